// The density of a lepton in itself after initial-state radiation, to third order: Kuraev and Fadin, Sov. J. Nucl.
// Phys. 41 (1985) 466; Skrzypek and Jadach, Z. Phys. C 49 (1991) 577; Cacciari, Deandrea, Montagna and Nicrosini,
// Europhys. Lett. 17 (1992) 123. With x̄ = 1 − x,  f(x) = ε x̄^(ε−1) [1 + Σₖ (gₖ ε^k − ε^(k−1) hₖ(x) / x̄^ε)].
import type { Effect, Fraction } from './fraction.js';

const PI_SQUARED = Math.PI ** 2;
const ZETA_3 = 1.2020569031595942;
const [G1, G2, G3] = [3 / 4, (27 - 8 * PI_SQUARED) / 96, (27 - 24 * PI_SQUARED + 128 * ZETA_3) / 384];
/** h₂ and h₃ are left out below this x, where their logarithms would take over. */
const LEAST_X_OF_HIGHER_ORDERS = 0.0071405333;
/** The hard terms vanish as x̄ ln²x̄. */
const SOFT = 1e-18;

/** B₂ₙ/(2n + 1)!, with Bernoulli's numbers. */
const BERNOULLI = [1 / 36, -1 / 3600, 1 / 211680, -1 / 10886400, 1 / 526901760];

/** Li₂(x) for x ≤ ½, from u = −ln(1 − x). */
const dilogarithmSeries = (u: number): number =>
  u - (u * u) / 4 + u * u * u * BERNOULLI.reduceRight((sum, term) => sum * u * u + term, 0);

/** h₁ + ε h₂ + ε² h₃. */
export function hardTerms(epsilon: number, logX: number): number {
  const rest = -Math.expm1(logX);
  if (rest < SOFT) return 0;
  const x = 1 - rest;
  const h1 = (rest * (1 + x)) / 2;
  if (x < LEAST_X_OF_HIGHER_ORDERS) return h1;
  const logRest = Math.log(rest);
  const dilogarithm =
    x < 0.5 ? dilogarithmSeries(-logRest) : PI_SQUARED / 6 - logX * logRest - dilogarithmSeries(-logX);
  const h2 = ((1 + 3 * x * x) * logX + rest * (4 * (1 + x) * logRest + 5 + x)) / 8;
  const h3 =
    (2 * h1 * (6 * dilogarithm + 12 * logRest * logRest - 3 * PI_SQUARED) +
      1.5 * (1 + 8 * x + 3 * x * x) * logX +
      6 * (x + 5) * rest * logRest +
      12 * (1 + x * x) * logX * logRest -
      0.5 * (1 + 7 * x * x) * logX * logX +
      (rest * (39 + 15 * x)) / 4) /
    48;
  return h1 + epsilon * (h2 + epsilon * h3);
}

/** Drawn evenly in x̄^ε, which takes out the peak at x = 1. */
class Radiated implements Fraction {
  readonly isWide = true;
  log = 0;
  weight = 0;
  /** x̄^ε, which is of order 1 even where x̄ underflows. */
  private power = 0;
  private rest = 0;
  private readonly largestPower: number;
  private readonly softTerms: number;

  constructor(
    readonly range: readonly [number, number],
    private readonly epsilon: number,
  ) {
    this.largestPower = (-Math.expm1(range[0])) ** epsilon;
    this.softTerms = 1 + epsilon * (G1 + epsilon * (G2 + epsilon * G3));
  }

  density(): number {
    const { epsilon, power, rest } = this;
    return rest > 0 ? (epsilon * power * Math.exp(this.log)) / (rest * this.largestPower) : Infinity;
  }

  draw(variable: number): void {
    this.power = variable * this.largestPower;
    this.rest = this.power ** (1 / this.epsilon);
    this.weigh(Math.log1p(-this.rest));
  }

  take(log: number): void {
    this.rest = -Math.expm1(log);
    this.power = this.rest ** this.epsilon;
    this.weigh(log);
  }

  private weigh(log: number): void {
    const hard = hardTerms(this.epsilon, log);
    this.log = log;
    this.weight = this.largestPower * (this.softTerms - (hard && hard / this.power));
  }
}

/** @param alpha The fine-structure constant times the square of the lepton's charge. */
export const radiationExponent = (alpha: number, mass: number, sqrtS: number): number =>
  (alpha / Math.PI) * (2 * Math.log(sqrtS / mass) - 1);

export const radiation = (epsilon: number): Effect => ({
  range: [-Infinity, 0],
  fraction: (least) => new Radiated([least, 0], epsilon),
});
