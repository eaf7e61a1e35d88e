import { relative } from 'node:path';
import { type Generation, type Integration, type Iteration } from '@grace-susy/core';
import { columns } from '../../terminal/columns.js';
import { bandsText, measured, printed } from '../../terminal/wording.js';

/** So that a table fits one screen. */
const MOST_ITERATIONS = 14;
/** What building and writing one event costs beyond its trials, roughly. */
const SECONDS_PER_EVENT = 2e-5;
const TRIAL_BINS = [1, 2, 5, 10, 20, 50, 100, 1000, Infinity];

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`;
const plural = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export function shortPath(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith('..') ? path : near || '.';
}

function beamRows({ beams, setup: { card } }: Integration): [string, string][] {
  const sets = new Set(beams?.beams.flatMap(({ set }) => set?.name ?? []));
  if (sets.size === 0) return [];
  const { scale = 'halfSumMT' } = card;
  const factor = typeof scale === 'object' && (scale.factor ?? 1) !== 1 ? `${scale.factor} × ` : '';
  const word = (choice: string | number = 'halfSumMT'): string =>
    typeof choice === 'number' ? `${choice} GeV` : factor + choice;
  const scales =
    typeof scale === 'object'
      ? `μR = ${word(scale.renormalisation)}, μF = ${word(scale.factorisation)}`
      : `μR = μF = ${word(scale)}`;
  return [['Densities', `${[...sets].join(' and ')}; ${scales}`]];
}

export function processRows(integration: Integration): [string, string][] {
  const { setup, name, graphs, subprocesses, amplitudes, sqrtS, unit } = integration;
  const energy = unit === 'pb' ? ` at √s = ${Number(sqrtS.toPrecision(12))} GeV` : '';
  const sum = `${subprocesses.length.toLocaleString('en')}, with ${plural(amplitudes, 'distinct amplitude')}`;
  return [
    ['Process', `${name}${energy}`],
    ['Model', `${setup.model.name}, ${plural(graphs, 'graph')} in ${setup.graphs.gauge.kind} gauge`],
    ...(subprocesses.length > 1 ? [['Subprocesses', sum] as [string, string]] : []),
    ...beamRows(integration),
  ];
}

export function integrationRow({ estimate, kinematics, widthScheme }: Integration): [string, string] {
  const chiSquared = estimate.iterations.at(-1)?.cumulative.chiSquaredPerDof;
  const fit = chiSquared ? `, χ²/dof ${chiSquared.toFixed(2)}` : '';
  return ['Integration', `${plural(estimate.calls, 'point')}${fit}; kinematics ${kinematics}, widths ${widthScheme}`];
}

/** The value with its scale envelope and its density error, and then the other parameter points. */
export function resultRows({ estimate, unit, scaleBand, densityBand, variations }: Integration): [string, string][] {
  const { value, uncertainty, accuracyReached } = estimate;
  const size = Math.abs(value);
  const bands = bandsText(value, { scaleBand, densityBand });
  const shortfall = accuracyReached ? '' : `  (${percent(uncertainty / size)}: the accuracy asked for was NOT reached)`;
  const points = variations.filter(({ kind }) => kind === 'point');
  return [
    [unit === 'pb' ? 'Cross section' : 'Width', `${measured(value, uncertainty)} ${unit}${bands}${shortfall}`],
    ...points.map((point): [string, string] => [`  at ${point.name}`, `${printed(point.value, 4)} ${unit}`]),
  ];
}

/** At the pace of the integration. */
function expectedSeconds({ estimate, seconds }: Integration, events: number): number | undefined {
  const calls = estimate.iterations.reduce((sum, { calls }) => sum + calls, 0) || estimate.calls;
  return estimate.efficiency > 0 ? events * (seconds / calls / estimate.efficiency + SECONDS_PER_EVENT) : undefined;
}

export function expectationRows(integration: Integration, events: number): [string, string][] {
  const seconds = expectedSeconds(integration, events);
  if (seconds === undefined) return [];
  const time = `about ${Number(seconds.toPrecision(2))} s for ${plural(events, 'event')}`;
  return [['Generation', `expected efficiency ${percent(integration.estimate.efficiency)}, ${time}`]];
}

export function efficiencyOf({ count, trials }: Pick<Generation, 'count' | 'trials'>): number {
  return count / (trials.reduce((sum, [taken, events]) => sum + taken * events, 0) || 1);
}

export function eventRows(generation: Generation): [string, string][] {
  const { count, trials, repeated } = generation;
  const shares = TRIAL_BINS.flatMap((top, bin) => {
    const bottom = bin === 0 ? 0 : TRIAL_BINS[bin - 1] + 1;
    const inBin = trials.reduce((sum, [taken, events]) => sum + (taken >= bottom && taken <= top ? events : 0), 0);
    const range = top === Infinity ? `${bottom}+` : top <= 2 ? top : `${bottom}-${top}`;
    return inBin > 0 ? [`${range}: ${percent(inBin / count)}`] : [];
  });
  const repeats = repeated > 0 ? `; ${repeated} repeated to compensate for large weights` : '';
  return [
    ['Events', `${count.toLocaleString('en')}, efficiency ${percent(efficiencyOf(generation))}${repeats}`],
    ['Trials', shares.join(', ')],
  ];
}

/** The first and the last iterations; `integration.json` and the report have all. */
export function iterationTable(iterations: readonly Iteration[]): string {
  const rows = iterations.map(({ step, calls, value, uncertainty, cumulative }, k) => [
    String(k + 1),
    step,
    String(calls),
    measured(value, uncertainty),
    measured(cumulative.value, cumulative.uncertainty),
    cumulative.chiSquaredPerDof ? cumulative.chiSquaredPerDof.toFixed(2) : '-',
  ]);
  const hidden = rows.length - MOST_ITERATIONS;
  if (hidden > 1) rows.splice(MOST_ITERATIONS / 2, hidden, ['…', `${hidden} more`]);
  return columns([['', 'step', 'calls', 'this iteration', 'cumulative', 'χ²/dof'], ...rows]);
}
