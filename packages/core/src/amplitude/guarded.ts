import type { Amplitude, AmplitudeOptions } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import { propagatorsOf } from '../graphs/graph-set.js';
import { isMasslessVector, timelikeLegs } from '../process/legs.js';
import { GuardedEvaluator } from './guarded-evaluator.js';
import { squaredAmplitudeRoutine } from './squared-amplitude.js';

/** An amplitude in which quadruple precision takes over at the points where double is not enough. */
export function compileGuardedAmplitude(graphs: GraphSet, options: AmplitudeOptions = {}): Amplitude {
  const exchanged = propagatorsOf(graphs)
    .filter(({ legs, particle }) => isMasslessVector(particle) && timelikeLegs(graphs.process, legs) === undefined)
    .map(({ legs }) => legs);
  const evaluator = new GuardedEvaluator(squaredAmplitudeRoutine(graphs, options, exchanged), graphs, 1);
  return { evaluate: (momenta, count, values) => evaluator.run(momenta, count, values) };
}
