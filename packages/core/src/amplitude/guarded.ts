import type { Amplitude, AmplitudeTerms, TermOptions } from '../contracts/amplitude.js';
import type { GraphSet, Propagator } from '../contracts/graphs.js';
import { propagatorsOf } from '../graphs/graph-set.js';
import { externalParticles, isMasslessVector, timelikeLegs } from '../process/legs.js';
import { randomPoints } from '../process/random-points.js';
import { randomStream } from '../support/numeric/random.js';
import { GuardedEvaluator } from './guarded-evaluator.js';
import { isExchangedPhoton } from './rules/light-cone-gauge.js';
import { squaredAmplitudeRoutine, type SquaredRoutine } from './squared-amplitude.js';
import { Evaluator } from './wasm/evaluator.js';

const TRIAL_POINTS = 4;
/** Rounding, where a width or a choice of graphs that breaks the Ward identity shows in the first few digits. */
const SAME = 1e-10;

/** The lines between the beams that carry a photon or a gluon, near whose poles the graphs cancel. */
export function exchangedVectors(graphs: GraphSet): Propagator[] {
  return propagatorsOf(graphs).filter(
    ({ legs, particle }) => isMasslessVector(particle) && timelikeLegs(graphs.process, legs) === undefined,
  );
}

/** Whether the light-cone gauge of the exchanged photons leaves |M|² as it is, at points above every mass. */
function allowsLightConeGauge(graphs: GraphSet, options: TermOptions, usual: SquaredRoutine): boolean {
  const { process, currents } = graphs;
  if (!propagatorsOf(graphs).some((line) => isExchangedPhoton(process, line))) return false;
  const threshold = externalParticles(process).reduce((sum, { mass }) => sum + mass.hi, 1);
  const sqrtS = 3 * currents.reduce((most, { particle }) => Math.max(most, particle.mass.hi), threshold);
  const momenta = randomPoints(process, sqrtS, TRIAL_POINTS, randomStream(1, 'light-cone gauge'));
  const terms = usual.powers.length;
  const [before, after] = [usual, squaredAmplitudeRoutine(graphs, options, [], 1)].map((routine) => {
    const values = new Float64Array(terms * TRIAL_POINTS);
    new Evaluator({ ...routine, outputs: routine.outputs.slice(0, terms) }, 'double').run(
      momenta,
      TRIAL_POINTS,
      values,
    );
    return values;
  });
  return before.every((value, k) => Math.abs(after[k] - value) <= SAME * Math.abs(value));
}

/** |M|² by powers of g_s. Quadruple precision takes over at the points where double is not enough. */
export function compileTerms(graphs: GraphSet, options: TermOptions = {}): AmplitudeTerms {
  const watched = exchangedVectors(graphs);
  const routine = squaredAmplitudeRoutine(graphs, options, watched);
  const evaluator = new GuardedEvaluator(routine, graphs, {
    results: routine.powers.length,
    native: options.native,
    steadier: (below) =>
      allowsLightConeGauge(graphs, options, routine)
        ? squaredAmplitudeRoutine(graphs, options, watched, below)
        : undefined,
  });
  return { powers: routine.powers, evaluate: (momenta, count, values) => evaluator.run(momenta, count, values) };
}

/** The same as one term. */
export function compileGuardedAmplitude(graphs: GraphSet, options: TermOptions = {}): Amplitude {
  return compileTerms(graphs, { ...options, runningOrder: undefined });
}
