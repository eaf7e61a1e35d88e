import { sumsByPart } from '../bases/parts.js';
import type { ChannelState } from '../bases/state.js';

// Every channel adds to the cost of every point. The least used of a part are first marked as minor, and dropped once
// an iteration has shown that the others would cover their regions.

/** The minor channels together have at most this share of the points of their part. */
const MINOR_SHARE = 0.15;
/** The risks of the channels dropped in one iteration add up to at most this part of the error that is asked for. */
const TOLERATED = 0.05;
const COARSEST_ACCURACY = 0.01;
/** So few cost less than the rest of a point does. */
const FEWEST_CHANNELS = 12;
const FEWEST_HITS = 6;
/** A risk that rests on this many points counts twice. */
const DOUBTFUL_HITS = 32;

export function withoutNeedless(channels: readonly ChannelState[], accuracy: number): ChannelState[] {
  const feared = ({ risk = Infinity, hits }: ChannelState): number =>
    hits >= FEWEST_HITS ? risk * (1 + DOUBTFUL_HITS / hits) : Infinity;
  let sum = 0;
  const judged = channels.filter((channel) => feared(channel) < Infinity).sort((a, b) => feared(a) - feared(b));
  const tolerated = TOLERATED * Math.min(accuracy, COARSEST_ACCURACY);
  const dropped = new Set(judged.filter((channel) => (sum += feared(channel)) < tolerated));
  return channels.filter((channel) => !dropped.has(channel));
}

export function withMinorsMarked(channels: readonly ChannelState[]): ChannelState[] {
  const totals = sumsByPart(channels, (k) => channels[k].probability);
  const counts = sumsByPart(channels, () => 1);
  const sums = totals.map(() => 0);
  const minors = new Set(
    channels
      .toSorted((a, b) => a.probability - b.probability)
      .filter(
        ({ part = 0, probability }) =>
          (sums[part] += probability) < MINOR_SHARE * totals[part] && counts[part]-- > FEWEST_CHANNELS,
      ),
  );
  return channels.map((channel) => {
    const { risk = 0, ...rest } = channel;
    return minors.has(channel) ? { ...rest, risk } : rest;
  });
}
