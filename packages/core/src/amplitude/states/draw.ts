import type { Random } from '../../support/numeric/random.js';

/** A position below `count`, drawn in proportion to its weight. */
export function draw(weights: Float64Array, count: number, random: Random): number {
  let total = 0;
  for (let k = 0; k < count; k++) total += weights[k];
  let rest = random() * total;
  for (let k = 0; k < count; k++) if ((rest -= weights[k]) < 0) return k;
  return 0;
}
