/** Numbers as all three formats write them: to a thousandth, with no exponent, and spaces between. */
export const spell = (...values: readonly number[]): string =>
  values.map((value) => Math.round(1000 * value) / 1000).join(' ');
