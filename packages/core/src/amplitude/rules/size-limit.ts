import type { GraphSet } from '../../contracts/graphs.js';
import { InputError } from '../../support/errors/index.js';
import { describeProcess, externalParticles } from '../../process/legs.js';
import type { SpinChoices } from './external-legs.js';

/** Twice what g g → t t̄ g g g g comes to, which takes 400 MB to compile. */
const MAX_SIZE = 6e7;

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** Refuses an amplitude that would not fit in memory, from an estimate that costs nothing. */
export function refuseOversize({ process, closings }: GraphSet, spins: SpinChoices): void {
  const colours = externalParticles(process).map(({ colour }) => Math.abs(colour));
  const [octets, pairs] = [
    colours.filter((size) => size === 8).length,
    Math.ceil(colours.filter((size) => size === 3).length / 2) + colours.filter((size) => size === 6).length,
  ];
  const orderings = Math.max(1, pairs) * factorial(octets + pairs - 1);
  const choices = spins.states.reduce((product, { length }) => product * length, 1);
  if (choices * orderings * (closings.length + orderings / 16) <= MAX_SIZE) return;
  const size = `${choices} choices of spins in ${orderings} colour orderings`;
  throw new InputError(
    `The amplitude of ${describeProcess(process)} is too large: ${size}. Select helicities, or take fewer legs.`,
    ['process'],
  );
}
