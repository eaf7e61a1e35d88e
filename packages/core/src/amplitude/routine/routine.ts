import type { Quad } from '../../support/numeric/quad.js';
import type { Kernel } from '../kernels/arithmetic.js';

/** One kernel on a list of entries. An entry is a row of offsets, one for each operand of the kernel. */
export interface Call {
  readonly kernel: Kernel;
  readonly operands: Int32Array;
}

/** What is computed for one point, whatever runs it. Sizes and offsets count real numbers. */
export interface Routine {
  readonly calls: readonly Call[];
  readonly constants: readonly Quad[];
  readonly workspaceSize: number;
  /** The momenta, at the start of the workspace. */
  readonly inputs: number;
  readonly outputs: readonly number[];
}

/** A routine on some back end. */
export interface BatchEvaluator {
  /** Reads the inputs of `count` points, one point after another, and writes their outputs likewise. */
  run(input: Float64Array, count: number, output: Float64Array): void;
}
