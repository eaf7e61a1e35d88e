import type { ElementaryFunction } from '../../contracts/vertex.js';
import { ONE, ZERO } from './arithmetic.js';
import { conjugate, real, type ComplexArithmetic, type ComplexValue } from './complex.js';

// Kernels have only the four operations, roots and choices, so that every back end and precision has these functions.

type Elementary = (math: ComplexArithmetic, z: ComplexValue) => ComplexValue;

/** Keeps the root of zero from dividing by it. */
const NUDGE = 1e-280;

/** An argument is halved, or its root taken, this often before a series of so many terms gives the last digit. */
const [HALVINGS, SERIES_TERMS] = [20, 6];

const abs: Elementary = (math, { re, im }) =>
  real(math.sqrt(math.add(math.sumOfSquares([re, im]), math.literal(NUDGE))));

const sqrt: Elementary = (math, z) => {
  const { re, im } = z;
  const larger = math.sqrt(math.mul(math.add(abs(math, z).re, math.select(re, re, -re)), math.literal(0.5)));
  const smaller = math.div(math.select(im, im, -im), math.add(larger, larger));
  const size = math.select(re, smaller, larger);
  return { re: math.select(re, larger, smaller), im: math.select(im, size, -size) };
};

/** Σ coefficient(k) zᵏ from k = 1. */
function series(math: ComplexArithmetic, z: ComplexValue, coefficient: (k: number) => number): ComplexValue {
  let sum = real(ZERO);
  for (let k = SERIES_TERMS; k > 0; k--) sum = math.times(math.plus(sum, real(math.literal(coefficient(k)))), z);
  return sum;
}

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** Whole powers of two leave the real part; the rest is doubled up as e^z − 1, which keeps its relative accuracy. */
const exp: Elementary = (math, { re, im }) => {
  let [rest, factor] = [math.select(re, re, -re), ONE];
  for (const step of [256, 256, 128, 64, 32, 16, 8, 4, 2, 1]) {
    const lowered = math.sub(rest, math.literal(step));
    const power = math.select(re, math.literal(Math.exp(step)), math.literal(Math.exp(-step)));
    [rest, factor] = [math.select(lowered, lowered, rest), math.select(lowered, math.mul(factor, power), factor)];
  }
  // More than 1 is left only where the factor has already left the range of doubles.
  rest = math.select(math.sub(rest, ONE), ONE, rest);
  const small = math.times({ re: math.select(re, rest, -rest), im }, real(math.literal(2 ** -HALVINGS)));
  let excess = series(math, small, (k) => 1 / factorial(k));
  for (let k = 0; k < HALVINGS; k++) excess = math.times(excess, math.plus(excess, real(math.literal(2))));
  return math.times(math.plus(excess, real(ONE)), real(factor));
};

/** Briggs's method: √z − 1 = (z − 1)/(√z + 1), again and again. */
const log: Elementary = (math, z) => {
  let [root, divisor] = [z, real(ONE)];
  for (let k = 0; k < HALVINGS; k++) {
    root = sqrt(math, root);
    divisor = math.times(divisor, math.plus(root, real(ONE)));
  }
  const excess = math.times(math.minus(z, real(ONE)), math.inverse(divisor));
  return math.times(
    series(math, excess, (k) => -((-1) ** k) / k),
    real(math.literal(2 ** HALVINGS)),
  );
};

export const ELEMENTARY: Record<ElementaryFunction, Elementary> = {
  abs,
  sqrt,
  exp,
  log,
  re: (_, { re }) => real(re),
  im: (_, { im }) => real(im),
  conjugate: (_, z) => conjugate(z),
  step: (math, { re }) => real(math.select(re, ONE, ZERO)),
};

export function power(math: ComplexArithmetic, z: ComplexValue, exponent: number): ComplexValue {
  if (exponent < 0) return math.inverse(power(math, z, -exponent));
  if (exponent === 0) return real(ONE);
  if (!Number.isInteger(exponent)) {
    return Number.isInteger(4 * exponent)
      ? power(math, sqrt(math, z), 2 * exponent)
      : exp(math, math.times(log(math, z), real(math.literal(exponent))));
  }
  const half = power(math, z, Math.floor(exponent / 2));
  return math.times(math.times(half, half), exponent % 2 ? z : real(ONE));
}
