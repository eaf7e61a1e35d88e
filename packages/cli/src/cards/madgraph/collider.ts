// What a run card says of beams, densities, scales and merging.
import { type BeamCard, type Card, InputError, type MergingCard, type Model, type ProcessCard } from '@grace-susy/core';
import type { CardLabels } from './labels.js';
import type { RunCard } from './run-card.js';
import { faultAt } from './statements.js';
import { itemsIn, numberIn } from './values.js';

const SIDES = [1, 2];

/** The sets that MadGraph5 has built in, under LHAPDF's names, with the αs at MZ that it runs at two loops for them. */
const BUILT_IN_SETS = new Map<string, { pdf: string; alphaS?: number }>([
  ['nn23lo1', { pdf: 'NNPDF23_lo_as_0130_qed', alphaS: 0.13 }],
  ['nn23lo', { pdf: 'NNPDF23_lo_as_0119_qed', alphaS: 0.119 }],
  ['nn23nlo', { pdf: 'NNPDF23_nlo_as_0119_qed', alphaS: 0.119 }],
  ['cteq6l1', { pdf: 'cteq6l1' }],
  ['cteq6_m', { pdf: 'cteq6' }],
]);

const SCALES = new Map([
  [-1, 'clustered'],
  [1, 'sumET'],
  [2, 'sumMT'],
  [3, 'halfSumMT'],
  [4, 'sqrtShat'],
]);

export interface Collider {
  readonly keys: Pick<Card, 'sqrtS' | 'beams' | 'runningCoupling'>;
  readonly hasProtons: boolean;
  readonly isAtRest: boolean;
  /** At MZ, where the densities put theirs in place of the parameter card's. */
  readonly alphaS?: number;
  /** Why the densities cannot be had, for the commands that need them. */
  readonly lack?: InputError;
}

const ofSide = (run: RunCard, key: string, side: number): string => (run.has(key + side) ? key + side : key);

function densitiesOf(run: RunCard, side: number): { pdf?: string | number; alphaS?: number; lack?: InputError } {
  const key = ofSide(run, 'pdlabel', side);
  const label = run.text(key).toLowerCase();
  if (label !== 'lhapdf') {
    const remedy = `we know ${[...BUILT_IN_SETS.keys(), 'lhapdf'].join(', ')}. --pdf names another set`;
    return BUILT_IN_SETS.get(label) ?? { lack: run.refusal(key, remedy) };
  }
  const [first = ''] = itemsIn(run.text('lhaid'));
  const pdf = numberIn(first);
  if (pdf !== undefined) return { pdf };
  const cause = `lhaid is the placeholder ${first}. Name a set of densities with --pdf, such as --pdf NNPDF31_lo_as_0118.`;
  return { lack: faultAt(run.statementOf('lhaid')!, cause) };
}

export function colliderOf(run: RunCard, { initial }: ProcessCard, model: Model, hasDensities = false): Collider {
  if (initial.length === 1) return { keys: {}, hasProtons: false, isAtRest: true };
  const sides = SIDES.map((side) => {
    const [kind, energy] = [run.number(`lpp${side}`), run.number(`ebeam${side}`)];
    if (![0, 1, -1].includes(kind)) {
      const remedy = 'A card of ours has beams with "photons" and "isr", which are defined in another way';
      throw run.refusal(`lpp${side}`, `a beam is 0 (the particle itself), 1 or -1 (a proton or antiproton). ${remedy}`);
    }
    if (!(energy >= 0)) throw run.refusal(`ebeam${side}`, 'an energy cannot be negative');
    const densities = kind === 0 || hasDensities ? {} : densitiesOf(run, side);
    const particle = kind === 0 ? initial[side - 1] : kind > 0 ? 'p' : 'p~';
    const mass = kind === 0 ? (model.particle(particle)?.mass.hi ?? 0) : 0;
    const beam: BeamCard = {
      particle,
      energy: energy <= (kind === 0 ? mass : 1) ? 'rest' : energy,
      pdf: densities.pdf,
    };
    return { ...densities, kind, mass, beam };
  });
  const [first, second] = sides;
  const hasProtons = sides.some(({ kind }) => kind !== 0);
  const isSymmetric = first.beam.energy === second.beam.energy && first.mass === second.mass;
  const beams = sides.map(({ beam }) => (isSymmetric ? { ...beam, energy: undefined } : beam));
  const alphaS = first.alphaS ?? second.alphaS;
  return {
    keys: {
      sqrtS: isSymmetric ? 2 * run.number('ebeam1') : undefined,
      beams:
        hasProtons || !isSymmetric
          ? beams.slice(0, JSON.stringify(beams[0]) === JSON.stringify(beams[1]) ? 1 : 2)
          : undefined,
      runningCoupling: alphaS === undefined ? undefined : 'model',
    },
    hasProtons,
    isAtRest: isSymmetric && !hasProtons,
    alphaS,
    lack: first.lack ?? second.lack,
  };
}

/** The line with the beams' polarisation. A neutrino has one helicity as it is. */
export function polarised(line: ProcessCard, run: RunCard, model: Model): ProcessCard {
  const entries = SIDES.slice(0, 2 * line.initial.length - 2).flatMap((side) => {
    const key = `polbeam${side}`;
    if (run.number(key) === 0 || model.particle(line.initial[side - 1])?.helicities.length === 1) return [];
    if (run.number(`lpp${side}`) !== 0) throw run.refusal(key, 'the densities are those of unpolarised protons');
    if (line.helicities?.[side]) throw run.refusal(key, 'the process gives this beam a helicity already');
    return [[side, run.number(key) / 100]];
  });
  return entries.length > 0 ? { ...line, polarisation: Object.fromEntries(entries) } : line;
}

/** @param hasChains Whether some decays are part of the hard process. */
export function scaleOf(
  run: RunCard,
  { initial }: ProcessCard,
  hasProtons: boolean,
  hasChains: boolean,
): Card['scale'] {
  const dynamic = (): string => {
    const name = initial.length === 1 ? 'sqrtShat' : SCALES.get(run.number('dynamical_scale_choice'));
    if (name) return name;
    throw run.refusal('dynamical_scale_choice', 'that is a function in Fortran. A plugin can bring a scale');
  };
  const renormalisation = run.flag('fixed_ren_scale') ? run.number('scale') : dynamic();
  const [factorisation = renormalisation, other = factorisation] = SIDES.filter(
    (side) => hasProtons && run.number(`lpp${side}`) !== 0,
  ).map((side) => (run.flag(ofSide(run, 'fixed_fac_scale', side)) ? run.number(`dsqrt_q2fact${side}`) : dynamic()));
  if (other !== factorisation) {
    const key = typeof other === typeof factorisation ? 'dsqrt_q2fact2' : ofSide(run, 'fixed_fac_scale', 2);
    throw run.refusal(key, 'both beams have one choice of the factorisation scale');
  }
  const factor = initial.length === 1 ? 1 : run.number('scalefact');
  const afterDecays =
    (hasChains && [renormalisation, factorisation].some((word) => /sum/i.test(`${word}`))) || undefined;
  if (factor === 1 && !afterDecays && renormalisation === factorisation) return renormalisation;
  return { renormalisation, factorisation, factor: factor === 1 ? undefined : factor, afterDecays };
}

const partonsUpTo = (flavour: number): number[] => [21, ...[1, 2, 3, 4, 5, 6].filter((pdg) => pdg <= flavour)];

function labelOf(name: string, wanted: readonly number[], model: Model, labels: CardLabels): string {
  const codes = model.particles.map(({ pdg }) => pdg).filter((pdg) => wanted.includes(Math.abs(pdg)));
  return labels.nameFor(name, codes);
}

/** Nothing where the run clusters no point. */
export function clusteringOf(
  run: RunCard,
  { scale, merging }: Pick<Card, 'scale' | 'merging'>,
  model: Model,
  labels: CardLabels,
): Card['clustering'] {
  const isMlm = merging?.scheme === 'mlm';
  const words = typeof scale === 'object' ? [scale.renormalisation, scale.factorisation] : [scale];
  if (!(isMlm || words.includes('clustered')) || !model.particle(21)) return undefined;
  const [strategy, jets, reweighted] = ['sde_strategy', 'maxjetflavor', 'asrwgtflavor'].map((key) => run.number(key));
  if (strategy !== 1 && strategy !== 2) throw run.refusal('sde_strategy', 'it is 1 or 2');
  return {
    partons: labelOf('jets', partonsUpTo(jets), model, labels),
    reweighted: isMlm && reweighted > jets ? labelOf('reweighted', partonsUpTo(reweighted), model, labels) : undefined,
    odds: strategy === 2 ? 'propagators' : undefined,
    followsGraph: run.flag('chcluster') || undefined,
  };
}

export function mergingOf(run: RunCard, model: Model, labels: CardLabels): MergingCard | undefined {
  const ickkw = run.number('ickkw');
  if (ickkw !== 0 && ickkw !== 1)
    throw run.refusal('ickkw', 'at leading order it is 0, or 1 for MLM merging with xqcut');
  const [key, rival] = ['xqcut', 'ktdurham', 'ptlund'].filter(
    (name) => run.number(name) > 0 || (name === 'xqcut' && ickkw === 1),
  );
  if (rival)
    throw run.refusal(
      rival,
      `${key === 'xqcut' ? 'MLM (xqcut and ickkw)' : key} is on too, and a sample has one scheme of merging`,
    );
  if (!key) return undefined;
  const scale = Math.max(0, run.number(key));
  if (key !== 'xqcut') {
    const partons = labelOf('merged', itemsIn(run.text('pdgs_for_merging_cut')).map(Number), model, labels);
    return key === 'ptlund'
      ? { scheme: 'lund', scale, partons }
      : { scheme: 'kt', scale, radius: run.number('dparameter'), partons };
  }
  const partons = labelOf('jets', partonsUpTo(run.number('maxjetflavor')), model, labels);
  const reweight = ickkw === 0 ? 'none' : run.flag('pdfwgt') ? 'all' : 'coupling';
  // MadGraph5 drops this factor where it varies the scales.
  const factor = run.flag('use_syst') ? 1 : run.number('alpsfact');
  return { scheme: 'mlm', scale, partons, reweight, emissionFactor: factor === 1 ? undefined : factor };
}
