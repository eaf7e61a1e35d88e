import { InputError } from '../../support/errors/index.js';
import { append } from '../../support/numeric/lists.js';
import type { Quad } from '../../support/numeric/quad.js';
import type { Kernel } from '../kernels/arithmetic.js';
import type { Block } from '../kernels/blocks.js';
import { sumKernel, type Summand } from '../kernels/sum-kernel.js';
import { link, SLOT_SPAN, slotOf, type Instruction, type Reference } from './link.js';
import type { Routine } from './routine.js';

/** About 1.5 GB while the routine is built; g g → t t̄ g g g needs 30,000. */
const MAX_INSTRUCTIONS = 4_000_000;

/** A summand on particular blocks. Operands are references, or rows of constants as made by `constants`. */
export interface Application {
  readonly summand: Summand;
  readonly operands: readonly number[];
}

/** The kernels whose summands begin alike, by the block and the kind of their result, and by the next summand. */
interface KernelTree {
  readonly setting: Map<string, Kernel>;
  readonly adding: Map<string, Kernel>;
  readonly next: Map<Summand, KernelTree>;
}

const newTree = (): KernelTree => ({ setting: new Map(), adding: new Map(), next: new Map() });

/** Kernels depend on their names alone, so all routines of a thread share them. */
const kernels = newTree();

function kernelOf(result: Block, group: readonly Application[], accumulates: boolean): Kernel {
  let tree = kernels;
  for (const { summand } of group) tree = tree.next.get(summand) ?? tree.next.set(summand, newTree()).get(summand)!;
  const known = accumulates ? tree.adding : tree.setting;
  if (!known.has(result.name))
    known.set(
      result.name,
      sumKernel(
        result,
        group.map(({ summand }) => summand),
        accumulates,
      ),
    );
  return known.get(result.name)!;
}

/** Collects the instructions of a routine, each of which sets a slot of the workspace or adds to it. */
export class Assembler {
  private readonly instructions: Instruction[] = [];
  private readonly sizes: number[] = [];
  private readonly ranks: number[] = [];
  private readonly table: Quad[] = [];
  private readonly rows = new Map<number, { readonly values: readonly Quad[]; readonly operand: number }[]>();
  private stageRank = 0;
  private highestRank = 0;
  readonly momenta: readonly Reference[];

  constructor(legs: number) {
    this.momenta = Array.from({ length: legs }, () => this.slot(4, 0));
  }

  /** What follows runs after all that came before. Stages keep few slots alive at a time. */
  nextStage(): void {
    this.stageRank = this.highestRank;
  }

  /** The operand for a row of constants. */
  constants(values: readonly Quad[]): number {
    const digest = values.reduce((sum, { hi }) => sum * Math.SQRT1_2 + hi, 0);
    const isSame = (row: readonly Quad[]): boolean =>
      row.length === values.length && row.every(({ hi, lo }, k) => hi === values[k].hi && lo === values[k].lo);
    const known = this.rows.get(digest)?.find((row) => isSame(row.values));
    if (known) return known.operand;
    const operand = -1 - (this.table.push(...values) - values.length);
    append(this.rows, digest, { values, operand });
    return operand;
  }

  /** A new slot that holds the sum of all applications. Each group becomes one instruction. */
  sum(result: Block, groups: readonly (readonly Application[])[]): Reference {
    let rank = this.stageRank;
    for (const group of groups) {
      for (const { operands } of group)
        for (const operand of operands) if (operand >= 0) rank = Math.max(rank, this.ranks[slotOf(operand)]);
    }
    const target = this.slot(result.size, rank + 2);
    for (let position = 0; position < groups.length; position++) {
      const accumulates = position > 0;
      const operands = [target];
      for (const application of groups[position]) for (const operand of application.operands) operands.push(operand);
      const kernel = kernelOf(result, groups[position], accumulates);
      this.instructions.push({ kernel, operands, rank: rank + (accumulates ? 2 : 1) });
    }
    if (this.instructions.length > MAX_INSTRUCTIONS) {
      throw new InputError(
        `The amplitude is too large: it needs more than ${MAX_INSTRUCTIONS} operations. Select helicities or graphs.`,
        ['process'],
      );
    }
    return target;
  }

  routine(outputs: readonly Reference[]): Routine {
    return { ...link(this.instructions, this.sizes, this.momenta.length, outputs), constants: this.table };
  }

  private slot(size: number, rank: number): Reference {
    this.highestRank = Math.max(this.highestRank, rank);
    this.ranks.push(rank);
    return (this.sizes.push(size) - 1) * SLOT_SPAN;
  }
}
