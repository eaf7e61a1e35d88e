import { join } from 'node:path';
import {
  type Card,
  describeProcess,
  type Estimate,
  InputError,
  type Plot,
  prepare,
  type Registry,
  type Remark,
  type Setup,
} from '@grace-susy/core';
import { readStoredRun, seedOf, type StoredRun, symmetryFactor } from '@grace-susy/core/host';
import { stringify } from 'yaml';
import type { RunReport } from '../../pages/report/input.js';
import { REPORT_FILE } from '../run/steps.js';
import { readResult, textsOnPage } from './read-result.js';

export type OpenedRun = RunReport &
  Pick<Partial<NonNullable<StoredRun['summary']>>, 'graphs' | 'symmetryFactor'> & { readonly name: string };

/** The legs and the graphs, where the card needs nothing but what is built in. No plugin is ever run. */
function setupOf({ card, program }: StoredRun, registry: Registry): Setup | undefined {
  if (card.slha || card.ufo || (program.code?.length ?? 0) > 1) return undefined;
  const { model, parameters, process, addProcesses, labels, graphs, gauge, xi, title } = card;
  try {
    return prepare(
      JSON.parse(JSON.stringify({ model, parameters, process, addProcesses, labels, graphs, gauge, xi, title })),
      registry,
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Version 1 keeps the iterations in the state of its integrator, which may be a plugin's. */
function estimateOf({ summary, card, stage, result }: StoredRun, registry: Registry): Estimate {
  if (summary) return summary.estimate;
  const { value, uncertainty } = result;
  const integrator = registry
    .all('integrators')
    .find(({ entry }) => entry.name === (card.integrator ?? 'bases'))?.entry;
  if (integrator) return { ...integrator.estimate(stage.state), value, uncertainty };
  const accuracyReached = uncertainty <= (card.integration?.accuracy ?? 0.001) * value;
  return { value, uncertainty, accuracyReached, calls: 0, iterations: [], efficiency: 0, progress: 1, remarks: [] };
}

function withoutEmpty(card: Card): Card {
  return Object.fromEntries(
    Object.entries(card).filter(([, value]) => typeof value !== 'object' || Object.keys(value).length > 0),
  );
}

/** What version 1 did not store, as far as its card and its page tell. */
function summaryOfCard(
  run: StoredRun,
  setup: Setup | undefined,
  page: string,
): Pick<OpenedRun, 'name' | 'graphs' | 'sqrtS' | 'kinematics' | 'widthScheme' | 'symmetryFactor'> {
  const { card, result } = run;
  const [onPage] = textsOnPage(page, /<dt>Widths<\/dt><dd>.*?</, /<dd>(.*)</g);
  return {
    name: setup
      ? describeProcess(setup.process)
      : `${card.process!.initial.join(' ')} → ${card.process!.final.join(' ')}`,
    graphs: setup?.graphs.count,
    sqrtS: result.unit === 'pb' ? (card.sqrtS ?? 1000) : setup?.process.initial[0].mass.hi,
    kinematics: String(card.kinematics ?? 'auto'),
    widthScheme: onPage ?? (card.widthScheme === 'auto' ? undefined : card.widthScheme),
    symmetryFactor: card.symmetryFactor === false ? 1 : setup && symmetryFactor(setup.process),
  };
}

/** Nothing if the folder holds no run. */
export function openRun(folder: string, registry: Registry): OpenedRun | undefined {
  const run = readStoredRun(folder);
  if (!run) return undefined;
  const { card, summary, events, program } = run;
  const page = join(folder, REPORT_FILE);
  const setup = setupOf(run, registry);
  const estimate = estimateOf(run, registry);
  const onPage = (['warning', 'note'] as const).flatMap((level) =>
    textsOnPage(page, new RegExp(`<ul class="${level}">.*?</ul>`, 's'), /<li>(.*?)<\/li>/gs).map((text): Remark => ({
      level,
      text,
    })),
  );
  const text =
    'This run was stored in format version 1, which keeps its warnings and notes only in the page of "grace run".';
  return {
    ...(summary ?? summaryOfCard(run, setup, page)),
    title: card.title,
    setup,
    estimate,
    unit: run.result.unit as 'pb' | 'GeV',
    plots: readResult<{ plots: Plot[] }>(join(folder, 'histograms.json'), 'plots', 2)?.plots,
    events: events && { ...events, count: events.trials.reduce((sum, [, count]) => sum + count, 0) },
    cardText: stringify(withoutEmpty(card)),
    isOutline: true,
    seed: seedOf(card),
    versions: { 'grace-susy': program.version },
    remarks: [
      ...(summary?.remarks ?? [...estimate.remarks, { level: 'note', text } as const]),
      ...(events?.remarks ?? []),
      ...onPage,
    ],
  };
}
