import type { Effect, Fraction } from './fraction.js';

/** In standard deviations. Beyond lies 10⁻¹⁵ of a Gaussian. */
const REACH = 8;
/** A logistic density of this scale has a Gaussian's peak, longer tails, and a closed inverse. */
const LOGISTIC = Math.sqrt(Math.PI / 8);
const TAIL = 1 / (1 + Math.exp(REACH / LOGISTIC));

class Gaussian implements Fraction {
  readonly isWide = false;
  log = 0;
  weight = 0;
  private logistic = 0;

  constructor(
    readonly range: readonly [number, number],
    private readonly spread: number,
  ) {}

  density(): number {
    return (this.logistic * Math.exp(this.log)) / this.spread;
  }

  draw(variable: number): void {
    const below = TAIL + variable * (1 - 2 * TAIL);
    this.take(Math.log1p(this.spread * LOGISTIC * Math.log(below / (1 - below))));
  }

  take(log: number): void {
    const deviations = Math.expm1(log) / this.spread;
    const odds = Math.exp(deviations / LOGISTIC);
    this.log = log;
    this.logistic = odds / (LOGISTIC * (1 + odds) ** 2 * (1 - 2 * TAIL));
    this.weight = Math.exp((-deviations * deviations) / 2) / (Math.sqrt(2 * Math.PI) * this.logistic);
  }
}

/** x is Gaussian around 1, with this standard deviation. */
export function energySpread(spread: number): Effect {
  const range = [Math.log1p(-REACH * spread), Math.log1p(REACH * spread)] as const;
  return { range, fraction: () => new Gaussian(range, spread) };
}
