import { append } from '../../support/numeric/lists.js';
import type { Kernel } from '../kernels/arithmetic.js';
import type { Call, Routine } from './routine.js';

/** slot × SLOT_SPAN + an offset within the slot. */
export type Reference = number;

/** The size of the largest block. */
export const SLOT_SPAN = 32;

export const slotOf = (reference: Reference): number => Math.floor(reference / SLOT_SPAN);

export interface Instruction {
  readonly kernel: Kernel;
  /** References, the result first. A negative operand is −1 − an offset among the constants. */
  readonly operands: readonly number[];
  /** Instructions of one rank can run in any order. */
  readonly rank: number;
}

/** The instructions that the outputs need, as lists of one rank and one kernel, in the order in which they can run. */
function batches(instructions: readonly Instruction[], slots: number, outputs: readonly Reference[]): Instruction[][] {
  const needed = new Uint8Array(slots);
  for (const output of outputs) needed[slotOf(output)] = 1;
  for (let at = instructions.length - 1; at >= 0; at--) {
    const { operands } = instructions[at];
    if (needed[slotOf(operands[0])]) for (const operand of operands) if (operand >= 0) needed[slotOf(operand)] = 1;
  }
  const ranks: Map<Kernel, Instruction[]>[] = [];
  for (const instruction of instructions) {
    if (!needed[slotOf(instruction.operands[0])]) continue;
    append((ranks[instruction.rank] ??= new Map()), instruction.kernel, instruction);
  }
  return ranks.flatMap((byKernel) => [...byKernel.values()]);
}

/** Orders the instructions and gives each slot its place. A place is used again after the last read of its slot. */
export function link(
  instructions: readonly Instruction[],
  sizes: readonly number[],
  legs: number,
  outputs: readonly Reference[],
): Omit<Routine, 'constants'> {
  const lists = batches(instructions, sizes.length, outputs);
  const usesLeft = new Int32Array(sizes.length);
  for (const list of lists)
    for (const { operands } of list) for (const operand of operands) if (operand >= 0) usesLeft[slotOf(operand)]++;
  for (const output of outputs) usesLeft[slotOf(output)]++;

  const places = new Int32Array(sizes.length).fill(-1);
  const vacant = Array.from({ length: SLOT_SPAN + 1 }, (): number[] => []);
  let workspaceSize = 0;
  const offsetOf = (reference: Reference): number => {
    const slot = slotOf(reference);
    if (places[slot] < 0) places[slot] = vacant[sizes[slot]].pop() ?? (workspaceSize += sizes[slot]) - sizes[slot];
    return places[slot] + (reference % SLOT_SPAN);
  };
  for (let leg = 0; leg < legs; leg++) offsetOf(leg * SLOT_SPAN);
  const inputs = workspaceSize;

  const calls = lists.map((list): Call => {
    const { kernel } = list[0];
    const offsets = new Int32Array(list.length * kernel.operands.length);
    let at = 0;
    for (const { operands } of list) {
      for (const operand of operands) offsets[at++] = operand < 0 ? -1 - operand : offsetOf(operand);
      for (const operand of operands) {
        if (operand >= 0 && --usesLeft[slotOf(operand)] === 0)
          vacant[sizes[slotOf(operand)]].push(places[slotOf(operand)]);
      }
    }
    return { kernel, operands: offsets };
  });
  return { calls, workspaceSize, inputs, outputs: outputs.map(offsetOf) };
}
