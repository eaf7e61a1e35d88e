import type { Amplitude, AmplitudeTerms, TermOptions } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { LegSet } from '../contracts/process.js';
import { propagatorsOf } from '../graphs/graph-set.js';
import { isMasslessVector, timelikeLegs } from '../process/legs.js';
import { GuardedEvaluator } from './guarded-evaluator.js';
import { squaredAmplitudeRoutine } from './squared-amplitude.js';

/** The lines between the beams that carry a photon or a gluon, near whose poles the graphs cancel. */
export function exchangedVectors(graphs: GraphSet): LegSet[] {
  return propagatorsOf(graphs)
    .filter(({ legs, particle }) => isMasslessVector(particle) && timelikeLegs(graphs.process, legs) === undefined)
    .map(({ legs }) => legs);
}

/** |M|² by powers of g_s. Quadruple precision takes over at the points where double is not enough. */
export function compileTerms(graphs: GraphSet, options: TermOptions = {}): AmplitudeTerms {
  const routine = squaredAmplitudeRoutine(graphs, options, exchangedVectors(graphs));
  const evaluator = new GuardedEvaluator(routine, graphs, routine.powers.length);
  return { powers: routine.powers, evaluate: (momenta, count, values) => evaluator.run(momenta, count, values) };
}

/** The same as one term. */
export function compileGuardedAmplitude(graphs: GraphSet, options: TermOptions = {}): Amplitude {
  return compileTerms(graphs, { ...options, runningOrder: undefined });
}
