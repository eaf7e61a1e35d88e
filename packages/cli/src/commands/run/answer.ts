// What `--json` prints of a run.
import type { Generation, Integration } from '@grace-susy/core';
import { efficiencyOf } from './summary.js';

export function integrationAnswer(integration: Integration, folder: string): Record<string, unknown> {
  const { estimate, unit, setup, sqrtS, kinematics, widthScheme, symmetryFactor } = integration;
  const { value, uncertainty, accuracyReached, calls } = estimate;
  const graphs = setup.graphs.count;
  return {
    value,
    uncertainty,
    unit,
    accuracyReached,
    calls,
    sqrtS,
    graphs,
    kinematics,
    widthScheme,
    symmetryFactor,
    folder,
  };
}

export function generationAnswer(generation: Generation): Record<string, unknown> {
  const { count, file, repeated } = generation;
  return { events: count, file, efficiency: efficiencyOf(generation), repeated };
}
