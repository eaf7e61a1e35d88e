import type { Momenta } from './process.js';

/** A function of some legs, for cuts and histograms. */
export interface Observable {
  readonly name: string;
  /** Empty for a pure number. */
  readonly unit: string;
  /** How many legs it takes, where that is fixed. */
  readonly legCount?: number;
  /** Whether a boost along the beams leaves it as it is. */
  readonly boostInvariant?: boolean;
  /** Whether it gives way to a later plugin's observable of the same name. */
  readonly yields?: boolean;
  /** What a histogram shows where the card gives no `min` or `max`. */
  range?(sqrtS: number): readonly [number, number];
  /** Writes one value a point. `legs` count from 0, and a point has `legsPerPoint` momenta. */
  measure(momenta: Momenta, count: number, legsPerPoint: number, legs: readonly number[], values: Float64Array): void;
}

/** A cut with its observable looked up, and its legs counted from 0. Its ends are included; an open one is infinite. */
export interface Cut {
  readonly observable: Observable;
  readonly legs: readonly number[];
  readonly min: number;
  readonly max: number;
}
