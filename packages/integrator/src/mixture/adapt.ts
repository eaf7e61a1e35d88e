import { refined, uniformGrid, uniformShareAt } from '../bases/grid.js';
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

const added = (a: readonly number[], b: readonly number[]): readonly number[] =>
  a.length === 0 ? b : a.map((value, k) => value + (b[k] ?? 0));

function byPart(tallies: readonly Tally[]): PartTally[] {
  const merged: PartTally[] = [];
  for (const one of tallies.flatMap(({ parts = [] }) => parts)) {
    const sum = merged[one.part];
    merged[one.part] = !sum
      ? one
      : {
          part: one.part,
          integrals: added(sum.integrals, one.integrals),
          squares: added(sum.squares, one.squares),
          risks: added(sum.risks, one.risks),
          grids: sum.grids.map((grid, k) => added(grid, one.grids[k])),
        };
  }
  return merged;
}

function adaptedPart(state: PartState, tally: PartTally | undefined, uniformShare: number): PartState {
  if (!tally) return state;
  const grids = tally.grids.map(([sum, squares, hits, ...importance], k) => {
    const grid = state.grids[k] ?? null;
    if (!(hits >= FEWEST_HITS_TO_ADAPT && importance.some((cell) => cell > 0))) return grid;
    return refined(grid ?? uniformGrid(1), importance, hits, (sum * sum) / squares, uniformShare);
  });
  return { grids };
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
  const evenShare = Math.max(EVEN_SHARE, 0.5 ** (iterations.length + 2));

  const next = channels.map((channel, k): ChannelState => {
    const even = 0.5 / channels.length + 0.5 / (counts.length * counts[channel.part ?? 0]);
    return {
      ...channel,
      probability: ((1 - evenShare) * wanted[k]) / total + evenShare * even,
      hits: channel.hits + merged[k].hits,
      share: integrals[k] / value,
      ...(channel.risk !== undefined && { risk: Math.max(risks[k] / value, FADING * channel.risk) }),
    };
  });
  const needed = withoutNeedless(next, settings.accuracy);
  const kept = withMinorsMarked(
    needed,
    sumsByPart(needed, (k) => needed[k].probability),
  );
  const left = sumOf(kept, ({ probability }) => probability);
  const passing = sumsByPart(channels, (k) => (channels[k].probability * merged[k].volume) / merged[k].calls);
  return {
    channels: kept.map((channel) => ({ ...channel, probability: channel.probability / left })),
    parts: parts.map((part, k) => adaptedPart(part, trained[k], uniformShareAt(passing[k] / before[k]))),
  };
}
