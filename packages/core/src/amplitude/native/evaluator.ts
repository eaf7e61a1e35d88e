import type { BatchEvaluator, Routine } from '../routine/routine.js';
import { HEADER, MOST_LANES } from './c-library.js';
import type { Addon } from './compiler.js';

/** Routines take turns in a thread's workspace. */
let workspace = new Float64Array(0);

/** Runs a routine in double precision through compiled kernels. */
export class NativeEvaluator implements BatchEvaluator {
  private readonly table: Int32Array;
  private readonly constants: Float64Array;
  private readonly workspaceSize: number;

  /** @param addresses Of the kernel of each call. */
  constructor(
    { calls, constants, inputs, outputs, workspaceSize }: Routine,
    private readonly addresses: BigUint64Array,
    private readonly driver: Addon,
  ) {
    let at = HEADER.size + outputs.length;
    this.table = new Int32Array(calls.reduce((sum, { operands }) => sum + 1 + operands.length, at));
    this.table.set([inputs, outputs.length, calls.length], HEADER.inputs);
    this.table.set(outputs, HEADER.size);
    for (const { operands } of calls) {
      this.table[at++] = operands.length;
      this.table.set(operands, at);
      at += operands.length;
    }
    this.constants = Float64Array.from(constants, ({ hi }) => hi);
    // One more number leaves room to align the first.
    this.workspaceSize = MOST_LANES * (workspaceSize + 1);
  }

  run(input: Float64Array, count: number, output: Float64Array): void {
    const { table } = this;
    if (count * table[HEADER.inputs] > input.length || count * table[HEADER.outputs] > output.length || count < 0)
      throw new RangeError(`The arrays do not hold ${count} points.`);
    if (workspace.length < this.workspaceSize) workspace = new Float64Array(this.workspaceSize);
    table[HEADER.count] = count;
    this.driver(table, this.addresses, this.constants, workspace, input, output);
  }
}
