import type { Random } from '../support/numeric/random.js';

/** A position, in proportion to its weight. */
export function drawIndex(weights: ArrayLike<number>, random: Random): number {
  if (weights.length === 1) return 0;
  let [total, last] = [0, 0];
  for (let k = 0; k < weights.length; k++) if (weights[k] > 0) [total, last] = [total + weights[k], k];
  let rest = random() * total;
  for (let k = 0; k < last; k++) if (weights[k] > 0 && (rest -= weights[k]) < 0) return k;
  return last;
}

export const drawItem = <Item>(items: readonly Item[], random: Random): Item =>
  items.length === 1 ? items[0] : items[Math.floor(random() * items.length)];
