import type { ConservationLaw, Model, Particle } from '../../../contracts/index.js';

/** Quantum numbers are compared in units of this fraction. */
const RESOLUTION = 720_720;

/** The first half of some sets, with the second halves that complete it: `tails[from]` and all after it. */
interface Block {
  readonly start: number;
  readonly head: readonly Particle[];
  readonly tails: readonly (readonly Particle[])[];
  readonly from: number;
}

/** Half of a set of legs, in the order of the model, with its total for each law. */
interface Half {
  readonly legs: readonly Particle[];
  readonly totals: readonly number[];
}

/** The halves with the same totals, in the order of their first particles. */
interface Family {
  readonly totals: readonly number[];
  readonly members: (readonly Particle[])[];
}

function longer(halves: readonly Half[], singles: readonly Half[]): Half[] {
  return halves.flatMap(({ legs, totals }) =>
    singles
      .filter((single) => single.legs[0].id >= legs[legs.length - 1].id)
      .map((single) => ({
        legs: legs.concat(single.legs),
        totals: totals.map((total, k) => total + single.totals[k]),
      })),
  );
}

function keyOf(laws: readonly ConservationLaw[], totals: readonly number[]): string {
  return totals
    .map((total, k) => {
      const modulus = RESOLUTION * (laws[k].modulus ?? 0);
      return modulus ? ((total % modulus) + modulus) % modulus : total;
    })
    .join();
}

function familiesOf(laws: readonly ConservationLaw[], halves: readonly Half[]): Map<string, Family> {
  const families = new Map<string, Family>();
  for (const { legs, totals } of halves) {
    const key = keyOf(laws, totals);
    if (!families.get(key)?.members.push(legs)) families.set(key, { totals, members: [legs] });
  }
  return families;
}

/** The first position at which a condition holds that holds from there on. */
function firstWhere(length: number, holds: (position: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Every set of four to six incoming particles that keeps the model's laws, by number. Two halves are matched by their
 * quantum numbers, so the sets, of which there may be many millions, are never stored. Three legs are left out: they
 * have no propagator, and no point of phase space where a Ward identity could be tested.
 */
export class LegSets {
  readonly count: number = 0;
  private readonly blocks: Block[] = [];

  constructor({ particles, laws }: Model) {
    const singles = particles
      .filter(({ goldstoneOf }) => !goldstoneOf)
      .map((particle) => ({ legs: [particle], totals: laws.map((law) => Math.round(RESOLUTION * law.of(particle))) }));
    const twos = longer(singles, singles);
    const [pairs, triples] = [twos, longer(twos, singles)].map((halves) => familiesOf(laws, halves));
    for (const [fronts, backs] of [
      [pairs, pairs],
      [triples, pairs],
      [triples, triples],
    ]) {
      for (const { totals, members } of fronts.values()) {
        const opposite = totals.map((total) => -total);
        const tails = backs.get(keyOf(laws, opposite))?.members ?? [];
        for (const head of members) {
          const from = firstWhere(tails.length, (k) => tails[k][0].id >= head[head.length - 1].id);
          if (from < tails.length) this.blocks.push({ start: this.count, head, tails, from });
          this.count += tails.length - from;
        }
      }
    }
  }

  /** @param number From 0. */
  at(number: number): Particle[] {
    const next = firstWhere(this.blocks.length, (k) => this.blocks[k].start > number);
    const { start, head, tails, from } = this.blocks[next - 1];
    return [...head, ...tails[from + number - start]];
  }
}
