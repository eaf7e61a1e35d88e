// From the cards of one `launch` to cards of ours.
import { type Card, InputError, type ProcessCard, type Remark, type VariationsCard } from '@grace-susy/core';
import { describeLine, type Place, writeProcessLine } from '@grace-susy/core/host';
import { clusteringOf, colliderOf, mergingOf, polarised, scaleOf } from './collider.js';
import { cutsOf, type KeyedCut } from './cuts.js';
import { asParameter } from './import-model.js';
import type { CardLabels } from './labels.js';
import type { ParameterCard } from './parameters.js';
import { withDecays } from './process-lines.js';
import type { RunCard } from './run-card.js';
import type { RunDirectory } from './run-directory.js';
import { axesIn, scanPoints } from './scans.js';
import type { Options, Statement } from './statements.js';
import { itemsIn } from './values.js';

export interface Translation {
  readonly content: Record<string, unknown>;
  /** The scanned values, where it is one point of a scan. */
  readonly point: string;
  readonly remarks: readonly Remark[];
  readonly lack?: InputError;
  /** The statement behind a place in the content. */
  statementOf(place: Place): Statement | undefined;
}

/** What a launch has beside its directory's cards. */
export interface Extras {
  readonly labels: CardLabels;
  readonly decays: readonly ProcessCard[];
  readonly points: VariationsCard['points'];
}

const NORMS = new Map([
  ['average', 'mean'],
  ['sum', 'sum'],
  ['unity', 'unit'],
] as const);
const DEFAULT_WINDOW = 15;

/** The run card's keys behind each of ours. */
const ORIGINS: Readonly<Record<string, readonly string[]>> = {
  beams: ['lhaid', 'pdlabel', 'lpp1', 'ebeam1'],
  sqrtS: ['ebeam1', 'ebeam2'],
  scale: ['dynamical_scale_choice', 'scale', 'scalefact'],
  merging: ['xqcut', 'ktdurham', 'ptlund'],
  events: ['nevents'],
  seed: ['iseed'],
  resonanceWindow: ['bwcutoff'],
};

const finalCount = ({ final, decays = [] }: ProcessCard): number =>
  decays.reduce((count, decay) => count + finalCount(decay) - 1, final.length);

/** Our helicities are those in the frame of the collision. */
function refuseOtherFrame(run: RunCard, lines: readonly ProcessCard[]): void {
  const legs = itemsIn(run.text('me_frame'))
    .map(Number)
    .sort((a, b) => a - b);
  const hasHelicities = ({ helicities, decays = [] }: ProcessCard): boolean =>
    Boolean(helicities) || decays.some(hasHelicities);
  const isOurs = (line: ProcessCard): boolean =>
    legs.every((leg, k) => leg === legs[0] + k) &&
    (legs[0] === 1
      ? legs.length >= line.initial.length && legs.length <= 2
      : legs[0] === line.initial.length + 1 && legs.length >= finalCount(line));
  if (lines.filter(hasHelicities).every(isOurs)) return;
  throw run.refusal(
    'me_frame',
    'helicities are those in the frame of the collision, which is that of legs 1 and 2 or of all others',
  );
}

function variationsOf(run: RunCard, hasProtons: boolean, points: Extras['points']): VariationsCard | undefined {
  const scale = hasProtons && run.flag('use_syst') && run.text('systematics_program').toLowerCase() !== 'none';
  const pdf = scale && /errorset/.test(run.text('systematics_arguments') + run.text('sys_pdf'));
  return scale || points ? { scale: scale || undefined, pdf: pdf || undefined, points } : undefined;
}

function eventsOf(run: RunCard): Card['events'] {
  const norm = NORMS.get(run.text('event_norm').toLowerCase() as 'sum');
  if (!norm) throw run.refusal('event_norm', `it is one of ${[...NORMS.keys()].join(', ')}`);
  return { count: run.number('nevents'), norm };
}

/** A card that was cut short, or written for another process, lacks keys whose defaults act. */
function defaultCutRemarks(run: RunCard, cuts: readonly KeyedCut[]): Remark[] {
  const keys = new Set(cuts.flatMap((cut) => cut.keys).filter((key) => !run.has(key) && run.number(key) > 0));
  const values = [...keys]
    .filter((key) => !(key === 'ptj' && run.number('xqcut') > 0))
    .map((key) => `${key} = ${run.number(key)}`);
  const start = run.file ? `Not in ${run.file}, so by default` : "MadGraph5's default cuts apply";
  return values.length > 0 ? [{ level: 'note', text: `${start}: ${values.join(', ')}.` }] : [];
}

function translatePoint(
  directory: RunDirectory,
  run: RunCard,
  parameters: ParameterCard,
  extras: Extras,
  options: Options,
): Omit<Translation, 'point'> {
  const { imported, keys, statements } = directory.generated;
  const { model } = imported;
  const labels = extras.labels.copy();
  const remarks = [...directory.remarks];
  run.check();
  const all = directory.generated.lines.map((line, k) =>
    withDecays(polarised({ ...line, number: line.number ?? k + 1 }, run, model), extras.decays, labels),
  );
  const decaysLater = extras.decays.length > 0;
  if (decaysLater && directory.generated.lines.some(({ decays }) => decays)) {
    throw new InputError(
      `${statements[0].where()}: A process with a decay chain cannot have MadSpin's decays too. Write all of them in the chain.`,
    );
  }
  refuseOtherFrame(run, directory.generated.lines);
  const collider = colliderOf(run, all[0], model, options.hasDensities);
  const { cuts, demands } = cutsOf({ run, model, labels, lines: all, isAtRest: collider.isAtRest, decaysLater });
  const lines = all.filter((line) => {
    const unmet = demands.find((demand) => !demand.isMetBy(line));
    if (unmet)
      remarks.push({
        level: 'note',
        text: `${describeLine(line)} lacks the particles that ${unmet.key} asks for, and is left out.`,
      });
    return !unmet;
  });
  if (lines.length === 0)
    throw run.refusal(
      demands.find((demand) => !demand.isMetBy(all[0]))!.key,
      'no process has the particles that it asks for',
    );
  if (decaysLater)
    remarks.push({
      level: 'note',
      text: "MadSpin's decays are a chain here, with their spin correlations and with parents exactly on shell.",
    });

  const ofModel = parameters.keys();
  const strong = imported.parameterOf('SMINPUTS 3');
  const hasWindows = lines.some(({ decays, offShell }) => decays ?? offShell) && !decaysLater;
  const window = run.number('bwcutoff');
  const scale = scaleOf(run, all[0], collider.hasProtons, !decaysLater && lines.some(({ decays }) => decays));
  const merging = all[0].initial.length === 2 ? mergingOf(run, model, labels) : undefined;
  const clustering = clusteringOf(run, { scale, merging }, model, labels);
  const card: Omit<Card, 'process' | 'cuts'> = {
    ...ofModel,
    parameters: { ...ofModel.parameters, ...(collider.alphaS && strong && { [strong]: collider.alphaS }) },
    widths: Object.keys(ofModel.widths!).length > 0 ? ofModel.widths : undefined,
    ...keys,
    allowOverlap: lines.length > 1 || undefined,
    resonances: decaysLater ? 'on-shell' : undefined,
    resonanceWindow: (hasWindows || clustering) && window !== DEFAULT_WINDOW ? window : undefined,
    ...collider.keys,
    scale,
    merging,
    clustering,
    variations: variationsOf(run, collider.hasProtons, extras.points),
    events: eventsOf(run),
    seed: run.number('iseed') || undefined,
    labels: Object.keys(labels.labels).length > 0 ? { ...labels.labels } : undefined,
  };
  const process = lines.map((line) => (line.polarisation ? line : writeProcessLine(line)));
  const statementOf = ([key, index]: Place): Statement | undefined => {
    if (key === 'process' || key === 'graphs' || key === 'addProcesses') {
      return statements[all.indexOf(lines[key === 'addProcesses' ? Number(index) + 1 : 0])];
    }
    if (key === 'parameters')
      return [...parameters.settings].find(([entry]) => imported.parameterOf(entry) === index)?.[1].statement;
    const own = key === 'cuts' ? cuts[Number(index)]?.keys : ORIGINS[key];
    return own?.map((each) => run.statementOf(each)).find(Boolean);
  };
  return {
    content: {
      process: process.length > 1 ? process : process[0],
      ...card,
      cuts: cuts.length > 0 ? cuts.map(({ cut }) => cut) : undefined,
    },
    remarks: [...remarks, ...defaultCutRemarks(run, cuts)],
    lack: collider.lack,
    statementOf,
  };
}

/** One card, or one for each point of a scan that our `scan` is not to hold. */
export function translate(directory: RunDirectory, extras: Extras, options: Options): Translation[] {
  const { imported } = directory.generated;
  const settings = [directory.parameters.settings, directory.run.settings];
  const axes = axesIn(settings);
  const isOurs =
    options.keepsScans && axes.length <= 2 && axes.every((axis) => axis.length === 1 && axis[0].card === 0);
  const scan = axes.map(([{ key, values }]) => ({
    over: imported.parameterOf(key),
    values: values.map((value) => asParameter(imported, key, value)),
  }));
  return scanPoints(settings)
    .slice(0, isOurs ? 1 : undefined)
    .map((setValues) => {
      const [parameters, run] = [directory.parameters.copy(), directory.run.copy()];
      const point = setValues([parameters.settings, run.settings]);
      const translation = translatePoint(directory, run, parameters, extras, options);
      return isOurs && axes.length > 0
        ? { ...translation, point: '', content: { ...translation.content, scan } }
        : { ...translation, point };
    });
}
