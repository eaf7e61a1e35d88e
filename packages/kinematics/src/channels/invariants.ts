import { legsOf, type Momenta } from '@grace-susy/core';
import type { Limits } from '../peaks/limits.js';
import type { Peak } from '../peaks/peak.js';

/** q² − M² of a line, as a constant and a signed sum over pairs of legs. */
export interface PairSum {
  readonly constant: number;
  readonly terms: readonly { readonly first: number; readonly second: number; readonly sign: number }[];
}

/** (Σ ±p)² = (Σ ±m)² + Σ ±(2 p·k − 2 m_p m_k). A spacelike line is taken from its side with fewer legs. */
export function pairSumOf({ kind, legs, mass }: Peak, { finalLegs, masses }: Limits): PairSum {
  const others = finalLegs ^ legs;
  const sides = legsOf(legs).length <= legsOf(others).length ? legs | 1 : others | 2;
  const members = legsOf(kind === 'spacelike' ? sides : legs);
  const sign = (leg: number): number => ((finalLegs >> leg) & 1 ? 1 : -1);
  const atRest = members.reduce((sum, leg) => sum + sign(leg) * masses[leg], 0);
  const terms = members.flatMap((first, k) =>
    members.slice(k + 1).map((second) => ({ first, second, sign: sign(first) * sign(second) })),
  );
  return { constant: (atRest - mass) * (atRest + mass), terms };
}

/** The products 2 p·k − 2 m_p m_k of a batch of points, each as a sum of squares, so that nothing cancels. */
export class PairProducts {
  /** By leg and point. They are the nominal ones until a caller writes others. */
  readonly legMasses: readonly Float64Array[];
  /** By leg and point: √p⁺, and px, py and m over it. */
  private readonly roots: Float64Array[];
  private readonly products = new Map<number, { first: number; second: number; values: Float64Array }>();

  constructor(
    private readonly masses: readonly number[],
    private readonly capacity: number,
  ) {
    this.legMasses = masses.map((mass) => new Float64Array(capacity).fill(mass));
    this.roots = masses.map(() => new Float64Array(4 * capacity));
  }

  /** The array that `update` fills for this pair from now on. */
  of(first: number, second: number): Float64Array {
    const key = first * this.masses.length + second;
    const product = this.products.get(key) ?? { first, second, values: new Float64Array(this.capacity) };
    this.products.set(key, product);
    return product.values;
  }

  update(momenta: Momenta, count: number, legs = this.masses.length): void {
    this.roots.forEach((roots, leg) => takeRoots(momenta, count, leg, legs, this.legMasses[leg], roots));
    for (const { first, second, values } of this.products.values()) {
      multiply(this.roots[first], this.roots[second], count, values);
    }
  }
}

function takeRoots(
  momenta: Momenta,
  count: number,
  leg: number,
  legs: number,
  masses: Float64Array,
  roots: Float64Array,
): void {
  for (let i = 0, at = 4 * leg; i < 4 * count; i += 4, at += 4 * legs) {
    const mass = masses[i >> 2];
    const x = momenta[at + 1];
    const y = momenta[at + 2];
    const z = momenta[at + 3];
    const larger = momenta[at] + Math.abs(z);
    const root = Math.sqrt(z >= 0 ? larger : (mass * mass + x * x + y * y) / larger);
    const inverse = root > 0 ? 1 / root : 0;
    roots[i] = root;
    // For a massless leg along −z, |pT|/√p⁺ has the limit √p⁻.
    roots[i + 1] = root > 0 ? x * inverse : Math.sqrt(larger);
    roots[i + 2] = y * inverse;
    roots[i + 3] = mass * inverse;
  }
}

function multiply(p: Float64Array, k: Float64Array, count: number, values: Float64Array): void {
  for (let i = 0, at = 0; i < count; i++, at += 4) {
    const x = p[at + 1] * k[at] - k[at + 1] * p[at];
    const y = p[at + 2] * k[at] - k[at + 2] * p[at];
    const m = p[at + 3] * k[at] - k[at + 3] * p[at];
    values[i] = x * x + y * y + m * m;
  }
}
