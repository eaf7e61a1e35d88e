import type { Iteration } from '@grace-susy/core';
import type { Grid } from './grid.js';
import type { Settings } from './settings.js';

export interface ChannelState {
  /** Its position in `PhaseSpace.channels`. */
  readonly index: number;
  /** The part of the sum that it belongs to; the first where left out. */
  readonly part?: number;
  /** That of `Inverse.channels`, in a mixture. */
  readonly kind?: number;
  /** Its weight in the partition, outside a mixture. */
  readonly strength: number;
  /** The share of the points that it gets. */
  readonly probability: number;
  /** Its own, outside a mixture. Uniform until the channel has had enough points to adapt to. */
  readonly grid?: Grid;
  /** Its points so far that passed the cuts. */
  readonly hits: number;
  /** Its share of the integral, or a fading memory of a larger one. */
  readonly share: number;
  /** For a minor channel of a mixture: the share of the integral that the others would sample badly without it. */
  readonly risk?: number;
}

/** The grids of one part of a mixture, each of one variable. See `Layout`. */
export interface PartState {
  /** Null for one that is still uniform. */
  readonly shared: readonly (Grid | null)[];
  /** Once the part is refined. Null for one that is still the shared one. */
  readonly own?: readonly (Grid | null)[];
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
  /** Where the phase space has an inverse, and the channels of each part are one mixture. */
  readonly parts?: readonly PartState[];
  /** Of the shifts of the next round's sequences, which run on from chunk to chunk. */
  readonly seed?: number;
  readonly iterations: readonly Iteration[];
  /** The last absolute integral of the grid step, which is the unit of the weight spectrum. */
  readonly scale: number;
  /** The share of the points that would pass the cuts without a grid, by the last grid iteration that had any. */
  readonly volume?: number;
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
  /** In its place, the sum of each sequence, where the points are quasi-random. */
  readonly sequences: number[];
  largest: number;
  /** What `hits` would be without a grid. */
  volume: number;
  /** What Σ |w| would be if the integrand were the sum of all profiles, within the cuts. */
  expected: number;
  /** Σ w² by variable and bin, in the grid step. */
  readonly importance: number[];
}

/** What the points of a mixture show in the grid step. */
export interface PartTally {
  readonly part: number;
  /** For each of its channels, the integrals of |w| and of w², within that channel's share of the density. */
  readonly integrals: readonly number[];
  readonly squares: readonly number[];
  /** See `ChannelState.risk`; in the unit of the result. */
  readonly risks: readonly number[];
  /** Those of its `Layout`. */
  readonly origins: readonly number[];
  /** See `Training`. Empty for a grid that no point has reached. */
  readonly grids: readonly (readonly number[])[];
}

export interface Tally {
  /** For the next round. */
  readonly seed?: number;
  readonly parts?: readonly PartTally[];
  readonly channels: readonly ChannelTally[];
  readonly spectrum: readonly number[];
}
