// What each subprocess and each line of the card adds to a result.
import type { Estimate } from '../../contracts/integrator.js';
import { describeProcess } from '../../process/legs.js';
import { append } from '../../support/numeric/lists.js';
import type { Sampling } from './sampling.js';
import type { Sums } from './tally.js';

export interface LineResult {
  /** That of the line, which its events carry. */
  readonly number: number;
  readonly value: number;
  readonly uncertainty: number;
}

export interface SubprocessResult extends LineResult {
  /** With the particle from beam 1 first. */
  readonly name: string;
}

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/**
 * A point counts for one member of its hard process, drawn at random. That adds the variance of a binomial to each
 * member, and none to their sum. One more point of the usual weight keeps a rare member from being 0 ± 0.
 */
function variancesOfDraws({ firstMembers }: Sampling, { subprocesses, squares }: Sums, calls: number): number[] {
  return firstMembers.slice(1).flatMap((end, k) => {
    const own = squares.slice(firstMembers[k], end);
    const sizes = subprocesses.slice(firstMembers[k], end).map(Math.abs);
    const all = sumOf(sizes);
    if (all === 0) return own.map(() => 0);
    const usual = Math.min(sumOf(own) / all, Math.sqrt(sumOf(own)));
    return own.map((square, member) => ((square + usual ** 2) * (1 - sizes[member] / all)) / calls ** 2);
  });
}

/** A subprocess with a chain is summed over all the combinations of its decays. */
export function sharesOf(
  sampling: Sampling,
  estimate: Estimate,
  sums: Sums | undefined,
): { subprocesses: SubprocessResult[]; lines: LineResult[] } {
  const members = sampling.plan.processes.flatMap(({ members, number, chain }) =>
    members.map(({ process: whole, swapped }, k) => {
      const process = chain?.productions[k] ?? whole;
      const name = describeProcess(swapped ? { ...process, initial: process.initial.toReversed() } : process);
      return { name, number, isChain: chain !== undefined };
    }),
  );
  const [bySubprocess, byLine] = [new Map<string | number, number[]>(), new Map<number, number[]>()];
  members.forEach(({ name, number, isChain }, k) => {
    append(bySubprocess, isChain ? `${number} ${name}` : k, k);
    append(byLine, number, k);
  });
  const allSquares = sumOf(sums?.squares ?? []) || 1;
  const resultOf = (own: readonly number[], drawn?: readonly number[]): LineResult => {
    const { number } = members[own[0]];
    if (own.length === members.length) return { number, value: estimate.value, uncertainty: estimate.uncertainty };
    const total = (values: readonly number[] = []): number => sumOf(own.map((k) => values[k] ?? 0));
    const variance = (estimate.uncertainty ** 2 * total(sums?.squares)) / allSquares + total(drawn);
    return { number, value: total(sums?.subprocesses) / estimate.calls, uncertainty: Math.sqrt(variance) };
  };
  const drawn = sums && variancesOfDraws(sampling, sums, estimate.calls);
  return {
    subprocesses: [...bySubprocess.values()].map((own) => ({ name: members[own[0]].name, ...resultOf(own, drawn) })),
    lines: [...byLine.values()].map((own) => resultOf(own)),
  };
}
