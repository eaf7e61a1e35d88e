const number = new Float64Array(1);
const words = new Int32Array(number.buffer);
/** The word with the exponent. */
const HIGH = new Int32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;
const INVERSE_POWERS = Float64Array.from({ length: 2048 }, (_, exponent) => 2 ** (1023 - exponent));

/** ln(1 + x) for x ≥ 0, to a relative 1e-5, at a fraction of the cost of `Math.log1p`. */
export function roughLog1p(x: number): number {
  number[0] = (1 + x) * Math.SQRT2;
  const exponent = (words[HIGH] >> 20) & 2047;
  const scale = INVERSE_POWERS[exponent];
  // What is left of 1 + x lies between 1/√2 and √2, and its logarithm is 2 artanh z.
  const excess = x * scale + (scale - 1);
  const z = excess / (2 + excess);
  const square = z * z;
  return (exponent - 1023) * Math.LN2 + z * (2 + square * (2 / 3 + square * 0.4));
}
