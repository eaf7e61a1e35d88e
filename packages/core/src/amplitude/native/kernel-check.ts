import { Quad } from '../../support/numeric/quad.js';
import { randomStream } from '../../support/numeric/random.js';
import type { Kernel } from '../kernels/arithmetic.js';
import { SLOT_SPAN } from '../routine/link.js';
import type { BatchEvaluator, Routine } from '../routine/routine.js';
import { Evaluator } from '../wasm/evaluator.js';
import { MOST_LANES } from './c-library.js';

/** Every lane, and a last batch that is not full. */
const POINTS = MOST_LANES + 3;
/** Fused multiply-adds round differently. */
const TOLERANCE = 1e-9;

/** Whether another back end gives what WebAssembly gives, with random numbers for all operands of a kernel. */
export function agreesWithWebAssembly(kernel: Kernel, compile: (routine: Routine) => BatchEvaluator): boolean {
  const random = randomStream(1, 'kernel');
  const inputs = SLOT_SPAN * kernel.operands.length;
  const rowLength = kernel.steps.reduce(
    (most, { operation, b }) => Math.max(most, operation === 'constant' ? b + 1 : 0),
    0,
  );
  const routine: Routine = {
    calls: [
      { kernel, operands: Int32Array.from(kernel.operands, (kind, k) => k * (kind === 'constants' ? 1 : SLOT_SPAN)) },
    ],
    constants: Array.from({ length: kernel.operands.length + rowLength }, () => new Quad(random())),
    workspaceSize: inputs,
    inputs,
    outputs: [...kernel.results.keys()],
  };
  const input = Float64Array.from({ length: POINTS * inputs }, () => 2 * random() - 1);
  const [expected, found] = [new Evaluator(routine, 'double'), compile(routine)].map((evaluator) => {
    const output = new Float64Array(POINTS * kernel.results.length);
    evaluator.run(input, POINTS, output);
    return output;
  });
  return expected.every(
    (value, k) => Object.is(value, found[k]) || Math.abs(found[k] - value) <= TOLERANCE * (1 + Math.abs(value)),
  );
}
