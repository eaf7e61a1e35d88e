import type { BatchEvaluator, Routine } from '../routine/routine.js';
import { machine, type Precision } from './machine.js';
import { CALL_WORDS, CONSTANT_BYTES, LANES, WORKSPACE_BYTES } from './modules.js';

const CACHE_LINE_BYTES = 64;
/** The workspaces of a batch should stay in the first two levels of cache. */
const BATCH_BYTES = 384 * 1024;
const MAX_WORKSPACES = 16;

/** An odd number of cache lines, so that the workspaces of a batch do not compete for the same cache sets. */
const oddLines = (bytes: number): number => (Math.ceil(bytes / CACHE_LINE_BYTES) | 1) * CACHE_LINE_BYTES;

/** Runs a routine on batches of points. In quadruple precision each number is its two halves, side by side. */
export class Evaluator implements BatchEvaluator {
  private readonly image: Uint8Array;
  private readonly callsEnd: number;
  private readonly firstWorkspace: number;
  private readonly stride: number;
  private readonly workspaces: number;
  private readonly inputs: number;
  private readonly outputs: Int32Array;

  /** The image holds the driver's calls, the kernels' entries and the constants; the workspaces follow it. */
  constructor(routine: Routine, precision: Precision) {
    const halves = precision === 'quad' ? 2 : 1;
    const words = routine.calls.reduce((sum, { operands }) => sum + CALL_WORDS + operands.length, 0);
    const firstConstant = oddLines(4 * words);
    const constants = routine.constants.flatMap(({ hi, lo }) => (halves === 2 ? [hi, lo] : [hi]));
    this.firstWorkspace = oddLines(firstConstant + CONSTANT_BYTES * constants.length);
    this.image = new Uint8Array(this.firstWorkspace);
    new Float64Array(this.image.buffer).set(constants, firstConstant / CONSTANT_BYTES);

    const table = new Int32Array(this.image.buffer);
    let word = CALL_WORDS * routine.calls.length;
    this.callsEnd = 4 * word;
    routine.calls.forEach(({ kernel, operands }, call) => {
      table.set([4 * word, 4 * (word + operands.length), machine().position(kernel, precision)], CALL_WORDS * call);
      operands.forEach((offset, k) => {
        const isConstant = kernel.operands[k % kernel.operands.length] === 'constants';
        table[word++] = isConstant
          ? firstConstant + offset * halves * CONSTANT_BYTES
          : offset * halves * WORKSPACE_BYTES;
      });
    });

    this.stride = oddLines(routine.workspaceSize * halves * WORKSPACE_BYTES);
    this.workspaces = Math.max(1, Math.min(MAX_WORKSPACES, Math.floor(BATCH_BYTES / this.stride)));
    this.inputs = routine.inputs * halves;
    this.outputs = Int32Array.from(
      routine.outputs.flatMap((offset) => (halves === 2 ? [2 * offset, 2 * offset + 1] : [offset])),
    );
  }

  run(input: Float64Array, count: number, output: Float64Array): void {
    const { firstWorkspace, stride, inputs, outputs } = this;
    const memory = machine().load(this.image, firstWorkspace + this.workspaces * stride);
    for (let first = 0; first < count; first += LANES * this.workspaces) {
      const end = Math.min(count, first + LANES * this.workspaces);
      for (let point = first, at = firstWorkspace / 8; point < end; point += LANES, at += stride / 8) {
        // A last odd point fills both lanes.
        const one = point * inputs;
        const other = Math.min(point + 1, end - 1) * inputs;
        for (let k = 0; k < inputs; k++) {
          memory[at + LANES * k] = input[one + k];
          memory[at + LANES * k + 1] = input[other + k];
        }
      }
      machine().run(
        0,
        this.callsEnd,
        firstWorkspace,
        firstWorkspace + Math.ceil((end - first) / LANES) * stride,
        stride,
      );
      for (let point = first; point < end; point++) {
        const at = (firstWorkspace + ((point - first) >> 1) * stride) / 8 + ((point - first) & 1);
        for (let k = 0; k < outputs.length; k++) output[point * outputs.length + k] = memory[at + LANES * outputs[k]];
      }
    }
  }
}
