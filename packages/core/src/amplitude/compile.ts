import type { Amplitude, AmplitudeOptions, CompileOptions, QuadAmplitude } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import { Quad } from '../support/numeric/quad.js';
import { argumentsOf, schedule, type Step } from './kernels/arithmetic.js';
import { doubleEvaluator } from './native/machine.js';
import type { Routine } from './routine/routine.js';
import { squaredAmplitudeRoutine } from './squared-amplitude.js';
import { Evaluator } from './wasm/evaluator.js';

/** With the terms that count as one output. */
export function wholeRoutine(graphs: GraphSet, options: AmplitudeOptions): Routine {
  return squaredAmplitudeRoutine(graphs, { ...options, runningOrder: undefined });
}

/** The input of a routine in quadruple precision. */
export function halvesOf(points: readonly (readonly (readonly Quad[])[])[]): Float64Array {
  const halves = new Float64Array(8 * points.length * (points[0]?.length ?? 0));
  let at = 0;
  for (const point of points) {
    for (const momentum of point) {
      for (const { hi, lo } of momentum) {
        halves[at++] = hi;
        halves[at++] = lo;
      }
    }
  }
  return halves;
}

export function compileAmplitude(graphs: GraphSet, options: CompileOptions = {}): Amplitude {
  const evaluator = doubleEvaluator(wholeRoutine(graphs, options), options.native);
  return { evaluate: (momenta, count, values) => evaluator.run(momenta, count, values) };
}

export function compileQuadAmplitude(graphs: GraphSet, options: AmplitudeOptions = {}): QuadAmplitude {
  const evaluator = new Evaluator(wholeRoutine(graphs, options), 'quad');
  return {
    evaluate(points) {
      const halves = new Float64Array(2 * points.length);
      evaluator.run(halvesOf(points), points.length, halves);
      return points.map((_, point) => new Quad(halves[2 * point], halves[2 * point + 1]));
    },
  };
}

/** The additions, multiplications, divisions and roots that one point takes. */
export function operationCount(graphs: GraphSet, options: AmplitudeOptions = {}): number {
  const isArithmetic = (step: Step): boolean => step.operation !== 'select' && argumentsOf(step).length > 0;
  const counts = wholeRoutine(graphs, options).calls.map(({ kernel, operands }) => {
    const perEntry = schedule(kernel).filter((at) => isArithmetic(kernel.steps[at])).length;
    return (perEntry * operands.length) / kernel.operands.length;
  });
  return counts.reduce((sum, count) => sum + count, 0);
}
