import type { Momenta } from '../../contracts/process.js';

/** Some consecutive legs of a batch of points. */
export interface LegRange {
  readonly momenta: Momenta;
  readonly count: number;
  /** How many momenta a point has, and the first that matters. */
  readonly legs: number;
  readonly first: number;
}

/**
 * Writes points of one piece of a chain, from those of its last products.
 * @param spans How many of the legs each leg of the piece stands for.
 * @param withTotal Whether their sum goes first, as the parent of a decay.
 */
export function sumLegs(
  { momenta, count, legs, first }: LegRange,
  spans: readonly number[],
  withTotal: boolean,
  out: Momenta,
): Momenta {
  for (let point = 0, to = 0; point < count; point++) {
    const total = to;
    if (withTotal) for (let axis = 0; axis < 4; axis++) out[to++] = 0;
    for (let leg = 0, from = 4 * (legs * point + first); leg < spans.length; from += 4 * spans[leg++]) {
      for (let axis = 0; axis < 4; axis++) {
        let sum = momenta[from + axis];
        for (let k = 1; k < spans[leg]; k++) sum += momenta[from + 4 * k + axis];
        out[to++] = sum;
        if (withTotal) out[total + axis] += sum;
      }
    }
  }
  return out;
}
