/**
 * A map from the unit interval to a variable, such as a mass squared, that samples a peak of known form. Everything
 * is measured from the low end of the range, so that a value just above it keeps all its digits.
 */
export interface Shape {
  /** d(value)/dx at the last call of `map`. */
  readonly jacobian: number;
  /**
   * The distance of the value from the low end.
   *
   * @param low The low end minus the position of the peak.
   */
  map(x: number, low: number, range: number): number;
}

export class Flat implements Shape {
  jacobian = 0;

  map(x: number, _low: number, range: number): number {
    this.jacobian = range;
    return x * range;
  }
}

/** The density 1/(|distance from the peak| + softness), for a peak below, within or above the range. */
export class Pole implements Shape {
  jacobian = 0;

  constructor(private readonly softness: number) {}

  map(x: number, low: number, range: number): number {
    const { softness } = this;
    if (low >= 0) {
      const logarithm = Math.log1p(range / (low + softness));
      const value = (low + softness) * Math.expm1(x * logarithm);
      this.jacobian = logarithm * (low + softness + value);
      return value;
    }
    const high = low + range;
    const from = -Math.log1p(-low / softness);
    const logarithm = high < 0 ? Math.log1p(range / (softness - high)) : Math.log1p(high / softness) - from;
    const y = from + x * logarithm;
    const distance = softness * Math.expm1(Math.abs(y));
    this.jacobian = logarithm * (distance + softness);
    return Math.min(range, Math.max(0, (y < 0 ? -distance : distance) - low));
  }
}

/** The density 1/(distance from the peak + softness)^(3/2), for a peak below the range. */
export class SteepPole implements Shape {
  jacobian = 0;

  constructor(private readonly softness: number) {}

  map(x: number, low: number, range: number): number {
    const start = Math.max(low, 0) + this.softness;
    const fall = fallOfRoot(range / start);
    const left = 1 - x * fall;
    this.jacobian = (2 * start * fall) / (left * left * left);
    return Math.min(range, (start * x * fall * (1 + left)) / (left * left));
  }
}

/** 1 − 1/√(1 + x), without a difference. */
export function fallOfRoot(x: number): number {
  return x / (1 + x + Math.sqrt(1 + x));
}

/** A pole at the low end, as for `Pole`, times one that lies `highSoftness` beyond the high end. */
export class TwoPoles implements Shape {
  jacobian = 0;

  /** @param lowSoftness Infinite where only the high end peaks. */
  constructor(
    private readonly lowSoftness: number,
    private readonly highSoftness: number,
  ) {}

  map(x: number, low: number, range: number): number {
    const below = Math.min(Math.max(low, 0) + this.lowSoftness, 100 * range);
    const above = this.highSoftness;
    const logarithm = Math.log1p((range * (range + below + above)) / (below * above));
    const growth = Math.expm1(x * logarithm);
    const value = Math.min(range, (below * growth) / (1 + (below * (1 + growth)) / (range + above)));
    this.jacobian = (logarithm * (below + value) * (range - value + above)) / (range + below + above);
    return value;
  }
}

/**
 * The density 1/((s − M²)² + M²Γ²), with more points in its tails. There the numerators of an amplitude grow and other
 * graphs interfere, which would make rare, large weights; a grid takes the surplus back from the rest.
 */
export class BreitWigner implements Shape {
  jacobian = 0;

  constructor(private readonly massTimesWidth: number) {}

  map(x: number, low: number, range: number): number {
    const halfWidth = this.massTimesWidth;
    const start = low / halfWidth;
    const angle = Math.atan2(range / halfWidth, 1 + (start * (low + range)) / halfWidth);
    const tangent = Math.tan(x * x * (3 - 2 * x) * angle);
    // The addition theorem gives tan(atan(start) + …), and its difference from `start`, without subtracting angles.
    const denominator = 1 - start * tangent;
    const position = (start + tangent) / denominator;
    this.jacobian = 6 * x * (1 - x) * angle * halfWidth * (1 + position * position);
    return Math.min(range, Math.max(0, (halfWidth * (1 + start * start) * tangent) / denominator));
  }
}
