// The functions of Python's cmath, on its principal branches, in quadruple precision: gauge cancellations need that.
import { Quad, quad, QuadComplex } from '@grace-susy/core';

const { ZERO, ONE, I } = QuadComplex;
const LN_2 = new Quad(Math.LN2, 2.3190468138462996e-17);

/** A sum below this share of its terms is rounding, so that couplings which cancel make no vertex. */
const ROUNDING = 1e-28;

export const real = (x: Quad | number): QuadComplex => new QuadComplex(quad(x));
export const isReal = (z: QuadComplex): boolean => z.im.hi === 0;
export const isZero = (z: QuadComplex): boolean => z.re.hi === 0 && z.im.hi === 0;
export const isFinite = (z: QuadComplex): boolean => Number.isFinite(z.re.hi) && Number.isFinite(z.im.hi);

export function sum(terms: readonly QuadComplex[]): QuadComplex {
  let [total, size] = [ZERO, 0];
  for (const term of terms) {
    total = total.add(term);
    size += Math.abs(term.re.hi) + Math.abs(term.im.hi);
  }
  const kept = (x: Quad): Quad => (Math.abs(x.hi) < ROUNDING * size ? Quad.ZERO : x);
  return new QuadComplex(kept(total.re), kept(total.im));
}

function realExp(x: Quad): Quad {
  if (!(Math.abs(x.hi) < 690)) return quad(Math.exp(x.hi));
  const doublings = Math.round(x.hi / Math.LN2);
  const rest = x.sub(LN_2.mul(doublings));
  let [term, total] = [Quad.ONE, Quad.ONE];
  for (let k = 1; Math.abs(term.hi) > 1e-35; k++) {
    term = term.mul(rest).div(k);
    total = total.add(term);
  }
  return total.mul(2 ** doublings);
}

/** One step of Newton's method doubles the digits of a double, here and in `phase`. */
function realLog(x: Quad): Quad {
  const guess = Math.log(x.hi);
  return x
    .mul(realExp(quad(-guess)))
    .sub(1)
    .add(guess);
}

const abs = (z: QuadComplex): Quad => (isReal(z) ? z.re.abs() : z.re.square().add(z.im.square()).sqrt());

function phase({ re, im }: QuadComplex): Quad {
  if (im.hi === 0) return re.hi < 0 ? Quad.PI : Quad.ZERO;
  const guess = quad(Math.atan2(im.hi, re.hi));
  const [sin, cos] = [guess.sin(), guess.cos()];
  return guess.add(
    im
      .mul(cos)
      .sub(re.mul(sin))
      .div(re.mul(cos).add(im.mul(sin))),
  );
}

export function exp(z: QuadComplex): QuadComplex {
  const modulus = realExp(z.re);
  return isReal(z) ? real(modulus) : sum([new QuadComplex(z.im.cos(), z.im.sin()).mul(modulus)]);
}

const log = (z: QuadComplex): QuadComplex => new QuadComplex(realLog(abs(z)), phase(z));

function sqrt(z: QuadComplex): QuadComplex {
  if (isReal(z)) return z.re.hi >= 0 ? real(z.re.sqrt()) : I.mul(z.re.neg().sqrt());
  const larger = abs(z).add(z.re.abs()).mul(0.5).sqrt();
  const smaller = z.im.div(larger.mul(2));
  return z.re.hi >= 0
    ? new QuadComplex(larger, smaller)
    : new QuadComplex(smaller.abs(), larger.mul(Math.sign(z.im.hi)));
}

export function power(base: QuadComplex, exponent: QuadComplex): QuadComplex {
  const n = exponent.re.hi;
  if (!isReal(exponent) || exponent.re.lo !== 0 || !Number.isSafeInteger(2 * n)) {
    return isZero(base) && n > 0 ? ZERO : exp(log(base).mul(exponent));
  }
  if (!Number.isInteger(n)) return power(sqrt(base), real(2 * n));
  let [result, square] = [ONE, base];
  for (let rest = Math.abs(n); rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = result.mul(square);
    if (rest > 1) square = square.mul(square);
  }
  return n < 0 ? ONE.div(result) : result;
}

const sinh = (z: QuadComplex): QuadComplex => exp(z).sub(exp(z.neg())).mul(0.5);
const cosh = (z: QuadComplex): QuadComplex => exp(z).add(exp(z.neg())).mul(0.5);

/** Next to a zero such as cos(π/2), what is left is the rounding of the argument. */
const snapped = (value: Quad, { re }: QuadComplex): QuadComplex =>
  Math.abs(value.hi) < ROUNDING * Math.abs(re.hi) ? ZERO : real(value);
const sin = (z: QuadComplex): QuadComplex => (isReal(z) ? snapped(z.re.sin(), z) : sinh(z.mul(I)).div(I));
const cos = (z: QuadComplex): QuadComplex => (isReal(z) ? snapped(z.re.cos(), z) : cosh(z.mul(I)));

function asin(z: QuadComplex): QuadComplex {
  const point = sqrt(ONE.sub(z.mul(z))).add(z.mul(I));
  if (!isReal(z)) return log(point).div(I);
  // On the cut, Python takes the value from above it.
  return new QuadComplex(phase(point), Math.abs(z.re.hi) <= 1 ? Quad.ZERO : realLog(abs(point)).abs());
}

const acos = (z: QuadComplex): QuadComplex => sum([real(Quad.PI.mul(0.5)), asin(z).neg()]);
const atanh = (z: QuadComplex): QuadComplex =>
  log(ONE.add(z))
    .sub(log(ONE.sub(z)))
    .mul(0.5);
const atan = (z: QuadComplex): QuadComplex =>
  isReal(z) ? real(phase(new QuadComplex(Quad.ONE, z.re))) : atanh(z.mul(I)).div(I);

/** By name, as functions of exactly their arguments. */
export const FUNCTIONS = new Map<string, (...args: QuadComplex[]) => QuadComplex>(
  Object.entries({
    sqrt,
    exp,
    log,
    sin,
    cos,
    sinh,
    cosh,
    asin,
    acos,
    atan,
    atanh,
    pow: power,
    tan: (z) => sin(z).div(cos(z)),
    tanh: (z) => sinh(z).div(cosh(z)),
    asinh: (z) => (isReal(z) ? log(sqrt(z.mul(z).add(1)).add(z)) : asin(z.mul(I)).div(I)),
    acosh: (z) => log(z.add(sqrt(z.add(1)).mul(sqrt(z.sub(1))))),
    atan2: (y, x) => real(phase(new QuadComplex(x.re, y.re))),
    log10: (z) => log(z).div(log(real(10))),
    abs: (z) => real(abs(z)),
    phase: (z) => real(phase(z)),
    conjugate: (z) => z.conj(),
    re: (z) => real(z.re),
    im: (z) => real(z.im),
    min: (a, b) => (a.re.hi <= b.re.hi ? a : b),
    max: (a, b) => (a.re.hi >= b.re.hi ? a : b),
  } satisfies Record<string, (...args: QuadComplex[]) => QuadComplex>),
);
