import type { ChannelState, ChannelTally, PartTally } from './state.js';

/** Even, since points come in pairs. Of these, the cuts should leave an amplitude some hundreds. */
export const BATCH = 1024;

/** A batch of points, in the order of their channels. */
export interface Sample {
  readonly count: number;
  readonly legs: number;
  readonly dimensions: number;
  /** After the grid. */
  readonly variables: Float64Array;
  readonly momenta: Float64Array;
  /** A channel's weights average to its part of the integral. */
  readonly weights: Float64Array;
  readonly gridJacobians: Float64Array;
  /** The position of each point's channel in the phase space. */
  readonly channels: Int32Array;
  /** The number of points that this channel has in the round. */
  readonly calls: Float64Array;
}

/** How the channels get their grids, and how they share a point that all of them could have drawn. */
export interface Sharing {
  /** Moves the variables of some points of one channel, and writes `gridJacobians`. */
  applyGrids(channel: ChannelState, sample: Sample, from: number, to: number): void;
  /** One of these two multiplies each weight by its share: before the integrand has been evaluated, or after. */
  before(sample: Sample): void;
  after(sample: Sample, trains: boolean): void;
  /** Adds what some points of one channel show to its tally, in the grid step. */
  train(channel: ChannelState, sample: Sample, from: number, to: number, tally: ChannelTally): void;
  /** What the points since the last call show of whole parts. */
  takeTallies(): PartTally[];
}
