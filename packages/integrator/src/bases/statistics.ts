import type { Iteration } from '@grace-susy/core';
import type { ChannelTally, Tally } from './state.js';

/** Differences below this, relative to the value, are rounding. */
const ROUNDING = 1e-12;

/** With fewer points, a channel has so few hypercubes that the scatter within them covers an edge. */
const FEWEST_CALLS_TO_HIDE_EDGE = 64;

type Measurement = Pick<Iteration, 'calls' | 'value' | 'uncertainty' | 'absolute'>;

export function sumOf<T>(items: readonly T[], term: (item: T) => number): number {
  return items.reduce((sum, item) => sum + term(item), 0);
}

/** One tally a channel, in the order of the channels, from those of a round's chunks. */
export function byChannel(tallies: readonly Tally[]): ChannelTally[] {
  const merged: ChannelTally[] = [];
  for (const part of tallies.flatMap(({ channels }) => channels)) {
    const whole = merged[part.channel];
    merged[part.channel] = !whole
      ? part
      : {
          channel: part.channel,
          calls: whole.calls + part.calls,
          hits: whole.hits + part.hits,
          sum: whole.sum + part.sum,
          negative: whole.negative + part.negative,
          squares: whole.squares + part.squares,
          scatter: whole.scatter + part.scatter,
          sequences: whole.sequences.map((sum, k) => sum + part.sequences[k]),
          largest: Math.max(whole.largest, part.largest),
          volume: whole.volume + part.volume,
          expected: whole.expected + part.expected,
          importance: whole.importance.map((cell, k) => cell + part.importance[k]),
        };
  }
  return merged;
}

/** A channel's part of the integral of |w|. */
export function absoluteOf({ sum, negative, calls }: ChannelTally): number {
  return (sum + 2 * negative) / calls;
}

/** The integral of |w|, going by these iterations. */
export function absoluteIntegral(measurements: readonly Measurement[]): number {
  const calls = sumOf(measurements, (one) => one.calls);
  return calls > 0 ? sumOf(measurements, (one) => one.calls * (one.absolute ?? one.value)) / calls : 0;
}

function varianceOfSum({ sum, scatter, sequences }: ChannelTally): number {
  const count = sequences.length;
  return count === 0 ? scatter : (sumOf(sequences, (one) => (one - sum / count) ** 2) * count) / (count - 1);
}

export function measurementOf(tallies: readonly ChannelTally[]): Measurement {
  // The edge of a cut can hide inside a hypercube, where no pair happened to straddle it: allow for one such pair.
  const unseenEdge = ({ calls, hits, squares }: ChannelTally): number =>
    hits > 0 && hits < calls && calls >= FEWEST_CALLS_TO_HIDE_EDGE ? squares / hits : 0;
  return {
    calls: sumOf(tallies, ({ calls }) => calls),
    value: sumOf(tallies, ({ sum, calls }) => sum / calls),
    uncertainty: Math.sqrt(sumOf(tallies, (tally) => (varianceOfSum(tally) + unseenEdge(tally)) / tally.calls ** 2)),
    ...(tallies.some(({ negative }) => negative > 0) && { absolute: sumOf(tallies, absoluteOf) }),
  };
}

/**
 * Iterations count by their points. Weighting by their estimated errors would favour those that missed a rare large
 * weight, which are too low and too confident at once.
 */
export function combined(measurements: readonly Measurement[]): Iteration['cumulative'] {
  const calls = Math.max(
    1,
    sumOf(measurements, (one) => one.calls),
  );
  const value = sumOf(measurements, (one) => one.calls * one.value) / calls;
  const uncertainty = Math.sqrt(sumOf(measurements, (one) => (one.calls * one.uncertainty) ** 2)) / calls;
  const chiSquared = sumOf(measurements, (one) => {
    const error = Math.max(one.uncertainty, uncertainty, ROUNDING * Math.abs(value));
    return error > 0 ? ((one.value - value) / error) ** 2 : 0;
  });
  return { value, uncertainty, chiSquaredPerDof: chiSquared / Math.max(1, measurements.length - 1) };
}
