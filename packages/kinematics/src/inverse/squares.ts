import { legsOf, type LegSet, type Momenta } from '@grace-susy/core';
import { Draws } from '../blocks/inverse-shapes.js';
import { PairProducts } from '../channels/invariants.js';
import type { Limits } from '../peaks/limits.js';

/** Points at a time. */
export const CAPACITY = 64;

/** (Σ ±p)² = (Σ ±m)² + Σ ±(2 p·k − 2 m_p m_k), with + for a final leg. */
interface Square {
  readonly values: Float64Array;
  readonly masses: readonly Term[];
  readonly products: readonly Term[];
}

interface Term {
  readonly sign: number;
  readonly values: Float64Array;
}

export type Filler = (arrays: readonly Float64Array[], count: number) => void;

function add(sum: Float64Array, terms: readonly Term[], count: number): void {
  for (const { sign, values } of terms) for (let i = 0; i < count; i++) sum[i] += sign * values[i];
}

/** The masses and momentum transfers of a batch of points. Each method gives an array that `update` fills from then on. */
export class Squares {
  /** Room for the work of one coordinate. */
  readonly draws = new Draws(CAPACITY);
  private readonly pairs: PairProducts;
  private readonly squares = new Map<LegSet, Square>();
  private readonly roots = new Map<Float64Array, Float64Array>();

  private readonly derivations = new Map<string, { readonly fill: Filler; readonly arrays: readonly Float64Array[] }>();
  private readonly longitudinal = new Map<LegSet, Float64Array>();

  constructor(private readonly limits: Limits) {
    this.pairs = new PairProducts(limits.masses, CAPACITY);
  }

  squared(legs: LegSet): Float64Array {
    let square = this.squares.get(legs);
    if (!square) {
      const { pairs, limits } = this;
      const members = legsOf(legs);
      const sign = (leg: number): number => ((limits.finalLegs >> leg) & 1 ? 1 : -1);
      square = {
        values: new Float64Array(CAPACITY),
        masses: members.map((leg) => ({ sign: sign(leg), values: pairs.legMasses[leg] })),
        products: members.flatMap((first, k) =>
          members.slice(k + 1).map((second) => ({ sign: sign(first) * sign(second), values: pairs.of(first, second) })),
        ),
      };
      this.squares.set(legs, square);
    }
    return square.values;
  }

  mass(legs: LegSet): Float64Array {
    const squared = this.squared(legs);
    const root = this.roots.get(squared) ?? new Float64Array(CAPACITY);
    this.roots.set(squared, root);
    return root;
  }

  sumOfMasses(sets: readonly LegSet[]): Float64Array {
    if (sets.length === 1) return this.mass(sets[0]);
    return this.derived(`masses ${sets.toSorted()}`, 1, () => {
      const terms = sets.map((legs) => ({ sign: 1, values: this.mass(legs) }));
      return ([sums], count) => add(sums.fill(0), terms, count);
    })[0];
  }

  /** The t from the first beam to these final legs. It is taken from the side with fewer legs, where less cancels. */
  transfer(legs: LegSet): Float64Array {
    const others = this.limits.finalLegs ^ legs;
    return this.squared(legsOf(legs).length <= legsOf(others).length ? legs | 1 : others | 2);
  }

  /** The pz of these legs together. */
  along(legs: LegSet): Float64Array {
    const values = this.longitudinal.get(legs) ?? new Float64Array(CAPACITY);
    this.longitudinal.set(legs, values);
    return values;
  }

  /**
   * Arrays that are computed from others, once for all who ask with the same key. `filler` asks for those others.
   */
  derived(key: string, size: number, filler: () => Filler): readonly Float64Array[] {
    let known = this.derivations.get(key);
    if (!known) {
      known = { fill: filler(), arrays: Array.from({ length: size }, () => new Float64Array(CAPACITY)) };
      this.derivations.set(key, known);
    }
    return known.arrays;
  }

  update(momenta: Momenta, count: number, legs: number): void {
    for (const leg of this.limits.varying) {
      for (let i = 0, at = 4 * leg; i < count; i++, at += 4 * legs) {
        const square = momenta[at] ** 2 - momenta[at + 1] ** 2 - momenta[at + 2] ** 2 - momenta[at + 3] ** 2;
        this.pairs.legMasses[leg][i] = Math.sqrt(Math.max(0, square));
      }
    }
    for (const [set, values] of this.longitudinal) {
      values.fill(0);
      for (const leg of legsOf(set)) for (let i = 0; i < count; i++) values[i] += momenta[4 * (legs * i + leg) + 3];
    }
    this.pairs.update(momenta, count, legs);
    for (const { values, masses, products } of this.squares.values()) {
      add(values.fill(0), masses, count);
      for (let i = 0; i < count; i++) values[i] *= values[i];
      add(values, products, count);
    }
    for (const [squared, root] of this.roots) for (let i = 0; i < count; i++) root[i] = Math.sqrt(squared[i]);
    for (const { fill, arrays } of this.derivations.values()) fill(arrays, count);
  }
}
