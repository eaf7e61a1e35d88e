import type { Observable } from '../contracts/cuts.js';
import type { Momenta } from '../contracts/process.js';

/** The leg with this place in pT among some legs. The hardest has the place 1. */
export interface Rank {
  readonly among: readonly number[];
  readonly place: number;
}

export function ordinal(place: number): string {
  return place === 1 ? 'hardest' : `${place}${['nd', 'rd'][place - 2] ?? 'th'} hardest`;
}

/** An observable of legs that are picked by their pT at each point. */
export class OfHardest implements Observable {
  readonly name: string;
  readonly unit: string;
  readonly boostInvariant?: boolean;
  private picked: Momenta = new Float64Array(0);

  constructor(
    readonly base: Observable,
    readonly ranks: readonly Rank[],
  ) {
    const isOneSet = ranks.every(({ among }) => `${among}` === `${ranks[0].among}`);
    const words = ranks.map(
      ({ among, place }) => ordinal(place) + (isOneSet ? '' : ` of ${among.map((leg) => leg + 1)}`),
    );
    this.name = `${base.name} of the ${words.join(' and ')} among `;
    this.unit = base.unit;
    this.boostInvariant = base.boostInvariant;
  }

  /** The base sees whole points, with the picked momenta once more at their end. */
  measure(momenta: Momenta, count: number, legsPerPoint: number, _: readonly number[], values: Float64Array): void {
    const { ranks } = this;
    const [size, longer] = [4 * legsPerPoint, 4 * (legsPerPoint + ranks.length)];
    if (this.picked.length < longer * count) this.picked = new Float64Array(longer * count);
    const { picked } = this;
    for (let i = 0; i < count; i++) {
      const point = size * i;
      for (let k = 0; k < size; k++) picked[longer * i + k] = momenta[point + k];
      for (let k = 0; k < ranks.length; k++) {
        const from = point + 4 * pick(momenta, point, ranks[k]);
        for (let axis = 0; axis < 4; axis++) picked[longer * i + size + 4 * k + axis] = momenta[from + axis];
      }
    }
    const legs = ranks.map((_, k) => legsPerPoint + k);
    this.base.measure(picked, count, longer / 4, legs, values);
  }
}

/** Two legs that balance each other have the same pT but for rounding, which then decides as a coin would. */
function pick(p: Momenta, point: number, { among, place }: Rank): number {
  for (const leg of among) {
    const own = p[point + 4 * leg + 1] ** 2 + p[point + 4 * leg + 2] ** 2;
    let harder = 0;
    for (const other of among) {
      const square = p[point + 4 * other + 1] ** 2 + p[point + 4 * other + 2] ** 2;
      if (square > own || (square === own && other !== leg && winsTie(p, point + 4 * other, point + 4 * leg))) harder++;
    }
    if (harder === place - 1) return leg;
  }
  return among[place - 1];
}

/** By azimuth, so that the order of the legs, which goes with their flavour, does not decide. */
function winsTie(p: Momenta, a: number, b: number): boolean {
  return p[a + 1] === p[b + 1] ? a < b : p[a + 1] > p[b + 1];
}
