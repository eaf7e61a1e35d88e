// What `--json` prints of a run.
import type { Generation, Integration } from '@grace-susy/core';
import { efficiencyOf } from './summary.js';

export function integrationAnswer(
  integration: Pick<Integration, 'estimate' | 'unit'> & Partial<Omit<Integration, 'plots'>>,
  folder: string,
): Record<string, unknown> {
  const { estimate, unit, graphs, sqrtS, kinematics, widthScheme, symmetryFactor } = integration;
  const { value, uncertainty, accuracyReached, calls } = estimate;
  const { subprocesses = [], variations = [], scaleBand, densityBand } = integration;
  return {
    value,
    uncertainty,
    unit,
    accuracyReached,
    calls,
    sqrtS,
    graphs,
    subprocesses: subprocesses.length || 1,
    ...(subprocesses.length > 1 && { shares: subprocesses }),
    ...(variations.length > 0 && { variations: variations.map(({ name, value }) => ({ name, value })) }),
    scaleBand,
    densityBand,
    absoluteValue: estimate.absolute,
    aboveMaximum: estimate.aboveMaximum,
    kinematics,
    widthScheme,
    symmetryFactor,
    folder,
  };
}

export function generationAnswer(
  generation: Pick<Generation, 'count' | 'file' | 'repeated' | 'trials'>,
): Record<string, unknown> {
  const { count, file, repeated } = generation;
  return { events: count, file, efficiency: efficiencyOf(generation), repeated };
}
