import type { Random } from '@grace-susy/core';

const BITS = 30;

/**
 * For each variable after the first: the inner coefficients of its primitive polynomial, and as many initial direction
 * numbers as its degree. From S. Joe and F. Y. Kuo, SIAM J. Sci. Comput. 30 (2008) 2635, table new-joe-kuo-6.21201.
 */
const POLYNOMIALS: readonly (readonly [coefficients: number, ...initial: number[]])[] = [
  [0, 1],
  [1, 1, 3],
  [1, 1, 3, 1],
  [2, 1, 1, 1],
  [1, 1, 1, 3, 3],
  [4, 1, 3, 5, 13],
  [2, 1, 1, 5, 5, 17],
  [4, 1, 1, 5, 5, 5],
  [7, 1, 1, 7, 11, 19],
  [11, 1, 1, 5, 1, 1],
  [13, 1, 1, 1, 3, 11],
  [14, 1, 3, 5, 5, 31],
  [1, 1, 3, 3, 9, 7, 49],
  [13, 1, 1, 1, 15, 21, 21],
  [16, 1, 3, 1, 13, 27, 49],
  [19, 1, 1, 1, 15, 7, 5],
  [22, 1, 3, 1, 15, 13, 25],
];

function directionsOf([coefficients, ...initial]: readonly number[]): Int32Array {
  const degree = initial.length;
  const numbers = new Int32Array(BITS);
  for (let bit = 0; bit < BITS; bit++) {
    numbers[bit] =
      bit < degree ? initial[bit] << (BITS - 1 - bit) : numbers[bit - degree] ^ (numbers[bit - degree] >> degree);
    for (let k = 1; bit >= degree && k < degree; k++) {
      if ((coefficients >> (degree - 1 - k)) & 1) numbers[bit] ^= numbers[bit - k];
    }
  }
  return numbers;
}

const DIRECTIONS = [
  Int32Array.from({ length: BITS }, (_, bit) => 1 << (BITS - 1 - bit)),
  ...POLYNOMIALS.map(directionsOf),
];

/**
 * Writes points of Sobol's sequence from number `first` on, with the digits of each variable flipped by its shift. For
 * random shifts each point is uniform, while together they fill the cube far more evenly than independent ones.
 */
export function fillSobol(variables: Float64Array, shifts: ArrayLike<number>, first: number, random: Random): void {
  const dimensions = shifts.length;
  for (let variable = 0; variable < dimensions; variable++) {
    const directions = DIRECTIONS[variable];
    if (!directions) {
      for (let at = variable; at < variables.length; at += dimensions) variables[at] = random();
      continue;
    }
    let digits = Math.floor(shifts[variable] * 2 ** BITS);
    const rest = shifts[variable] - digits * 2 ** -BITS;
    for (let bit = 0, gray = first ^ (first >> 1); gray > 0; bit++, gray >>= 1) if (gray & 1) digits ^= directions[bit];
    for (let at = variable, next = first + 1; at < variables.length; at += dimensions, next++) {
      variables[at] = digits * 2 ** -BITS + rest;
      digits ^= directions[31 - Math.clz32(next & -next)];
    }
  }
}
