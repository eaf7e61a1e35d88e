import { refined, SMALL_VOLUME, uniformGrid, uniformShareAt } from '../bases/grid.js';
import { sumsByPart } from '../bases/parts.js';
import type { ChannelState, ChannelTally, PartState, PartTally, State, Tally } from '../bases/state.js';
import { absoluteOf, sumOf } from '../bases/statistics.js';
import { withMinorsMarked, withoutNeedless } from './pruning.js';

/** The largest factor by which a channel's probability falls within its part in one iteration. */
const LARGEST_STEP = 5;
/** The share of the points that is spread evenly, so that a channel that looks small can prove otherwise. */
const EVEN_SHARE = 0.03;
/** How fast the memory of a channel's larger risk fades. */
const FADING = 0.25;
const FEWEST_HITS_TO_ADAPT = 8;
const FEWEST_HITS_TO_JUDGE = 16;
/** Effective points of an iteration, (Σw)²/Σw², for each kind of channel. */
const POINTS_TO_REFINE = 30;

const added = (a: readonly number[], b: readonly number[]): readonly number[] =>
  a.length === 0 ? b : a.map((value, k) => value + (b[k] ?? 0));

function byPart(tallies: readonly Tally[]): PartTally[] {
  const merged: PartTally[] = [];
  for (const one of tallies.flatMap(({ parts = [] }) => parts)) {
    const sum = merged[one.part];
    merged[one.part] = !sum
      ? one
      : {
          ...one,
          integrals: added(sum.integrals, one.integrals),
          squares: added(sum.squares, one.squares),
          risks: added(sum.risks, one.risks),
          grids: sum.grids.map((grid, k) => added(grid, one.grids[k])),
        };
  }
  return merged;
}

function adaptedPart({ shared, own }: PartState, tally: PartTally, uniformShare: number): PartState {
  const grids = tally.grids.map(([sum, squares, hits, noise, ...importance], k) => {
    if (!(hits >= FEWEST_HITS_TO_ADAPT && importance.some((cell) => cell > 0))) return (own ?? shared)[k] ?? null;
    const grid = own?.[k] ?? shared[tally.origins[k]] ?? uniformGrid(1);
    return refined(grid, importance, { hits, effective: (sum * sum) / squares, noise }, uniformShare);
  });
  return own ? { shared, own: grids } : { shared: grids };
}

/** For each part, whether it has points enough to give each kind of channel grids of its own. */
function readyToRefine(channels: readonly ChannelState[], tallies: readonly ChannelTally[]): boolean[] {
  const sums = sumsByPart(channels, (k) => absoluteOf(tallies[k]));
  const squares = sumsByPart(channels, (k) => tallies[k].squares / tallies[k].calls ** 2);
  const kinds = sums.map(() => new Set<number | undefined>());
  for (const { part = 0, kind } of channels) kinds[part].add(kind);
  return kinds.map(({ size }, part) => size > 1 && sums[part] ** 2 > POINTS_TO_REFINE * size * squares[part]);
}

/** For each channel, the mean over its kind of one list of the tallies. */
function byKind(
  channels: readonly ChannelState[],
  parts: readonly PartTally[],
  list: 'integrals' | 'squares' | 'risks',
): number[] {
  const seen: number[] = [];
  const kinds = new Map<string, { sum: number; count: number }>();
  const totals = channels.map(({ part = 0, kind }) => {
    const position = (seen[part] = (seen[part] ?? -1) + 1);
    const total = kinds.get(`${part} ${kind}`) ?? { sum: 0, count: 0 };
    kinds.set(`${part} ${kind}`, total);
    total.sum += parts[part]?.[list][position] ?? 0;
    total.count++;
    return total;
  });
  return totals.map(({ sum, count }) => sum / count);
}

/**
 * One step of the grid optimisation. A probability goes as the root mean square of the weights in its channel's share
 * of the density (Kleiss and Pittau, hep-ph/9405257), and so does that of each bin of a grid.
 */
export function adaptedMixture(
  { channels, parts = [], settings, iterations }: State,
  merged: readonly ChannelTally[],
  tallies: readonly Tally[],
): Pick<State, 'channels' | 'parts'> {
  const trained = byPart(tallies);
  const [integrals, squares, risks] = (['integrals', 'squares', 'risks'] as const).map((list) =>
    byKind(channels, trained, list),
  );
  const value = sumOf(merged, absoluteOf);
  const counts = sumsByPart(channels, () => 1);
  const before = sumsByPart(channels, (k) => channels[k].probability);
  const partSquares = sumsByPart(channels, (k) => squares[k]);
  const wanted = channels.map(({ part = 0, probability }, k) =>
    Math.max(
      Math.sqrt(probability * squares[k]),
      (probability * Math.sqrt(partSquares[part] / before[part])) / LARGEST_STEP,
    ),
  );
  const total = sumOf(wanted, (one) => one);
  const [hits, calls] = (['hits', 'calls'] as const).map((count) => sumsByPart(channels, (k) => merged[k][count]));
  // A part of whose points hardly any pass may be large all the same, and points that fail cost little.
  const isUnknown = (part: number): boolean => hits[part] < Math.min(FEWEST_HITS_TO_JUDGE, SMALL_VOLUME * calls[part]);
  const evenShare = Math.max(EVEN_SHARE, 0.5 ** (iterations.length + 2));

  const next = channels.map((channel, k): ChannelState => {
    const even = 0.5 / channels.length + 0.5 / (counts.length * counts[channel.part ?? 0]);
    const probability = (1 - evenShare) * (total > 0 ? wanted[k] / total : channel.probability) + evenShare * even;
    return {
      ...channel,
      probability: Math.max(probability, isUnknown(channel.part ?? 0) ? channel.probability : 0),
      hits: channel.hits + merged[k].hits,
      share: integrals[k] / value,
      ...(channel.risk !== undefined && { risk: Math.max(risks[k] / value, FADING * channel.risk) }),
    };
  });
  const needed = withoutNeedless(next, settings.accuracy);
  const kept = withMinorsMarked(needed);
  const left = sumOf(kept, ({ probability }) => probability);
  const isReady = readyToRefine(channels, merged);
  const passing = sumsByPart(channels, (k) => (channels[k].probability * merged[k].volume) / merged[k].calls);
  return {
    channels: kept.map((channel) => ({ ...channel, probability: channel.probability / left })),
    parts: parts.map((part, k) => {
      const adapted = trained[k] ? adaptedPart(part, trained[k], uniformShareAt(passing[k] / before[k])) : part;
      return isReady[k] && !adapted.own ? { ...adapted, own: [] } : adapted;
    }),
  };
}
