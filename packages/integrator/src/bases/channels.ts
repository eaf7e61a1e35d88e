import { refined, uniformGrid, uniformShareAt, type Grid } from './grid.js';
import { sumsByPart } from './parts.js';
import type { ChannelState, ChannelTally, State } from './state.js';
import { absoluteOf, sumOf } from './statistics.js';

/** The largest factor by which a strength moves in one iteration. */
const LARGEST_STEP = 10;
/** The share of the points that is spread evenly, so that a channel that looks small can prove otherwise. */
const EVEN_SHARE = 0.05;
/** How fast the memory of a channel's larger share fades. */
const FADING = 0.25;
/** The channels dropped in one iteration carry at most this part of the error that is asked for. */
const NEGLIGIBLE = 0.03;
const FEWEST_HITS_TO_JUDGE = 32;
const FEWEST_HITS_TO_ADAPT = 16;

/** Gives every profile the same integral, as a start. */
export function surveyed(channels: readonly ChannelState[], tallies: readonly ChannelTally[]): ChannelState[] {
  const strengths = tallies.map(({ calls, expected }) => (expected > 0 ? calls / expected : Infinity));
  const weakest = strengths.reduce((least, strength) => Math.min(least, strength));
  const fallback = weakest < Infinity ? weakest : 1;
  return channels.map((channel, k) => ({ ...channel, strength: strengths[k] < Infinity ? strengths[k] : fallback }));
}

/** Which channels together carry a negligible share. Their regions pass to the others of their part. */
function negligible(channels: readonly ChannelState[], accuracy: number): Set<ChannelState> {
  let share = 0;
  const largest: ChannelState[] = [];
  for (const channel of channels) {
    const { part = 0 } = channel;
    if (!(largest[part]?.share >= channel.share)) largest[part] = channel;
  }
  const judged = channels
    .filter((channel) => channel.hits >= FEWEST_HITS_TO_JUDGE && channel !== largest[channel.part ?? 0])
    .sort((a, b) => a.share - b.share);
  return new Set(judged.filter((channel) => (share += channel.share) < NEGLIGIBLE * Math.min(accuracy, 0.01)));
}

/**
 * One step of the grid optimisation. A strength grows where the integrand exceeds the sum of the profiles, so that the
 * sum comes to resemble the integrand, and a channel's points go as the root mean square of its weights.
 */
export function adapted({ channels, settings, iterations }: State, tallies: readonly ChannelTally[]): ChannelState[] {
  const value = sumOf(tallies, absoluteOf);
  const values = sumsByPart(channels, (k) => absoluteOf(tallies[k]));
  const expectations = sumsByPart(channels, (k) => tallies[k].expected / tallies[k].calls);
  const counts = sumsByPart(channels, () => 1);
  const spreads = tallies.map(({ squares, calls }) => Math.sqrt(squares / calls));
  const spread = sumOf(spreads, (one) => one);
  const evenShare = Math.max(EVEN_SHARE, 0.5 ** (iterations.length + 1));

  const next = channels.map((channel, k): ChannelState => {
    const { calls, hits, squares, expected, volume, importance } = tallies[k];
    const { index, part = 0 } = channel;
    const sum = calls * absoluteOf(tallies[k]);
    // A channel whose points all fail the cuts would hide its share of those that pass, so it gives way to the others.
    const ratio = hits > 0 ? (sum / expected) * (expectations[part] / values[part]) : Number(values[part] === 0);
    const even = 0.5 / channels.length + 0.5 / (counts.length * counts[part]);
    const adapts = importance.length > 0 && hits >= FEWEST_HITS_TO_ADAPT && squares > 0;
    const grid = (): Grid => channel.grid ?? uniformGrid(settings.adaptive.length);
    return {
      index,
      part,
      strength: channel.strength * Math.min(Math.max(ratio, 1 / LARGEST_STEP), LARGEST_STEP),
      probability: ((1 - evenShare) * spreads[k]) / spread + evenShare * even,
      grid: adapts
        ? refined(grid(), importance, { hits, effective: (sum * sum) / squares }, uniformShareAt(volume / calls))
        : channel.grid,
      hits: channel.hits + hits,
      share: Math.max(sum / calls / value, FADING * channel.share),
    };
  });
  const dropped = negligible(iterations.length > 0 ? next : [], settings.accuracy);
  const kept = next.filter((channel) => !dropped.has(channel));
  const total = sumOf(kept, ({ probability }) => probability);
  return kept.map((channel) => ({ ...channel, probability: channel.probability / total }));
}
