export type Precision = 'double' | 'quad';

/** One comparison at one point. */
export interface GaugeComparison {
  /** Such as `unitary against covariant gauge` or `Ward identity of leg 3 (photon)`. */
  readonly label: string;
  /** From 1. */
  readonly point: number;
  /** |M|² in unitary gauge, and what it is compared with: |M|² in covariant gauge, or with ε → p/E on one leg. */
  readonly value: number;
  readonly other: number;
  /** Relative: of the two |M|², or for a Ward identity the ratio of the amplitudes. */
  readonly difference: number;
  /** The largest difference that rounding explains at this point. */
  readonly allowed: number;
  readonly passed: boolean;
}

export interface GaugeCheck {
  /**
   * - `excused`: it differs, and `summary` gives the reason that the model names for it.
   * - `untested`: nothing in the process depends on the gauge, or its amplitude vanishes.
   */
  readonly verdict: 'passed' | 'failed' | 'excused' | 'untested';
  /** One sentence for people. */
  readonly summary: string;
  readonly precision: Precision;
  /** The largest relative difference. */
  readonly worst: number;
  /** The covariant gauge's ξ, by vector boson. */
  readonly xi: Readonly<Record<string, number>>;
  readonly comparisons: readonly GaugeComparison[];
}
