import type { Iteration } from '@grace-susy/core';
import type { Grid } from './grid.js';
import type { Settings } from './settings.js';

export interface ChannelState {
  /** Its position in `PhaseSpace.channels`. */
  readonly index: number;
  /** The part of the sum that it belongs to; the first where left out. */
  readonly part?: number;
  /** Its weight in the partition. */
  readonly strength: number;
  /** The share of the points that it gets. */
  readonly probability: number;
  /** Uniform until the channel has had enough points to adapt to. */
  readonly grid?: Grid;
  /** Its points so far that passed the cuts. */
  readonly hits: number;
  /** Its share of the integral, or a fading memory of a larger one. */
  readonly share: number;
}

/** Sums over the weights of the integration step. */
export interface WeightSums {
  readonly squares: number;
  readonly largest: number;
  /** See `weight-spectrum.ts`. */
  readonly spectrum: readonly number[];
}

/** Everything between two rounds, as plain JSON. Once `step` is `done`, this is the stored grid. */
export interface State {
  readonly settings: Settings;
  /** The survey measures the profiles of the channels, and needs no amplitude. */
  readonly step: 'survey' | 'grid' | 'integration' | 'done';
  /** The number of points wanted in the next round. */
  readonly calls: number;
  /** Those that have not been dropped. */
  readonly channels: readonly ChannelState[];
  readonly iterations: readonly Iteration[];
  /** The last absolute integral of the grid step, which is the unit of the weight spectrum. */
  readonly scale: number;
  readonly weights: WeightSums;
}

/** Sums over the points of one channel, whose weights average to its part of the integral. */
export interface ChannelTally {
  /** Its position in `State.channels`. */
  readonly channel: number;
  calls: number;
  hits: number;
  sum: number;
  /** Σ |w| over the negative weights. */
  negative: number;
  squares: number;
  /** Σ (w₁ − w₂)² over the pairs of points that share a hypercube: the variance of `sum`. */
  scatter: number;
  largest: number;
  /** What Σ |w| would be if the integrand were the sum of all profiles, within the cuts. */
  expected: number;
  /** Σ w² by variable and bin, in the grid step. */
  readonly importance: number[];
}

export interface Tally {
  readonly channels: readonly ChannelTally[];
  readonly spectrum: readonly number[];
}
