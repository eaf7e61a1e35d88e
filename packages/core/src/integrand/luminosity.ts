import type { Beams, Density } from '../contracts/beams.js';
import type { Member } from './hard-process.js';

/** The densities of the two beams' partons at one point. Those of a beam without a density are 1. */
export class PartonValues {
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly densities: readonly (Density | undefined)[];

  /** @param densities In place of the beams' own. */
  constructor(beams: Beams | undefined, densities?: readonly (Density | undefined)[]) {
    [this.first, this.second] = [0, 1].map((k) => new Float64Array(beams?.beams[k].partons.length ?? 1).fill(1));
    this.densities = densities ?? beams?.beams.map(({ density }) => density) ?? [];
  }

  /** @param needed For each beam, the positions of the partons that will be read. */
  at(x1: number, x2: number, scale: number, needed?: readonly Int32Array[]): void {
    this.densities[0]?.(x1, scale, this.first, needed?.[0]);
    this.densities[1]?.(x2, scale, this.second, needed?.[1]);
  }
}

/** The sum of f₁ f₂ over the subprocesses of a hard process. */
export class Luminosity {
  /** For each member, the positions of its partons among those of beam 1 and of beam 2. */
  readonly partons: readonly (readonly number[])[];
  /** For either orientation, and for each beam: the positions of the partons that some member has. */
  readonly needed: readonly (readonly Int32Array[])[];
  /** The member that `pick` took last. */
  picked = 0;
  /** The members whose leg 1 comes from beam 1, and the others. */
  private readonly byOrientation: readonly (readonly number[])[];
  private readonly terms: Float64Array;

  constructor(
    private readonly members: readonly Member[],
    beams: Beams | undefined,
  ) {
    this.partons = members.map(({ process: { initial }, swapped }) =>
      [0, 1].map((k) => beams?.beams[k].partons.indexOf(initial[swapped ? 1 - k : k].pdg) ?? 0),
    );
    this.byOrientation = [false, true].map((way) => [...members.keys()].filter((k) => members[k].swapped === way));
    this.needed = this.byOrientation.map((ones) =>
      [0, 1].map((k) => Int32Array.from(new Set(ones.map((member) => this.partons[member][k])))),
    );
    this.terms = new Float64Array(members.length);
  }

  of(member: number, { first, second }: PartonValues): number {
    const partons = this.partons[member];
    return first[partons[0]] * second[partons[1]];
  }

  /**
   * Picks a member by the size of its term, with a number from 0 to 1. It returns the sum of the sizes, with the sign
   * of that term: so a negative density biases neither the total nor the mixture of flavours.
   */
  pick(values: PartonValues, swapped: number, random: number): number {
    const { terms } = this;
    const candidates = this.byOrientation[swapped];
    let sum = 0;
    for (const member of candidates)
      sum += Math.abs((terms[member] = this.members[member].factor * this.of(member, values)));
    let rest = random * sum;
    for (const member of candidates) {
      if (terms[member] === 0) continue;
      this.picked = member;
      if ((rest -= Math.abs(terms[member])) < 0) break;
    }
    return terms[this.picked] < 0 ? -sum : sum;
  }
}
