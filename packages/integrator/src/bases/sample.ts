import type { Integrand, Observer, Random } from '@grace-susy/core';
import { BATCH, batchFor, type Batch } from './batch.js';
import { FEWEST_BINS } from './grid.js';
import type { ChannelTally, State, Tally } from './state.js';
import { fillUniform, slicesOf, stratify, type Slice } from './strata.js';
import { countWeight } from './weight-spectrum.js';

/** Consecutive points of a batch that belong to one channel. */
interface Stretch {
  readonly slice: Slice;
  readonly tally: ChannelTally;
  readonly from: number;
  readonly to: number;
}

/** A channel with fewer points in a round has too few to adapt its grid to, and sends no histograms. */
const FEWEST_PAIRS_TO_ADAPT = 64;

function emptyTally(state: State, { channel, strata }: Slice): ChannelTally {
  const variables = state.settings.adaptive.length;
  const adapts = state.step === 'grid' && strata.pairs >= FEWEST_PAIRS_TO_ADAPT;
  const cells = adapts ? variables * (state.channels[channel].grid?.bins ?? FEWEST_BINS) : 0;
  const importance = Array.from(new Float64Array(cells));
  return {
    channel,
    calls: 0,
    hits: 0,
    sum: 0,
    negative: 0,
    squares: 0,
    scatter: 0,
    largest: 0,
    expected: 0,
    importance,
  };
}

function addWeights({ weights, own }: Batch, { tally, from, to }: Stretch, strength: number): void {
  let [hits, sum, negative, squares, scatter, largest, expected] = [0, 0, 0, 0, 0, tally.largest, 0];
  for (let i = from; i < to; i += 2) scatter += (weights[i] - weights[i + 1]) ** 2;
  for (let i = from; i < to; i++) {
    const weight = weights[i];
    if (weight === 0) continue;
    hits++;
    sum += weight;
    squares += weight * weight;
    expected += own[i];
    if (weight < 0) negative -= weight;
    largest = Math.max(largest, Math.abs(weight));
  }
  tally.calls += to - from;
  tally.hits += hits;
  tally.sum += sum;
  tally.negative += negative;
  tally.squares += squares;
  tally.scatter += scatter;
  tally.largest = largest;
  tally.expected += strength * expected;
}

function addImportance({ weights, bins }: Batch, { tally: { importance }, from, to }: Stretch, rows: number): void {
  if (importance.length === 0) return;
  const columns = importance.length / rows;
  for (let i = from; i < to; i++) {
    const square = weights[i] * weights[i];
    if (square === 0) continue;
    for (let row = 0; row < rows; row++) importance[row * columns + bins[i * rows + row]] += square;
  }
}

/** Evaluates one chunk of the round. */
export function sample(state: State, chunk: number, integrand: Integrand, random: Random, observe?: Observer): Tally {
  const { phaseSpace } = integrand;
  const { adaptive } = state.settings;
  const { slices, calls } = slicesOf(state, chunk);
  const batch = batchFor(state, integrand);
  const spectrum: number[] = [];
  let stretches: Stretch[] = [];

  /** Scales the weights so that, over all channels, they average to the integral. */
  const addToResult = ({ slice, from, to }: Stretch): void => {
    const { weights } = batch;
    const perUnit = 1 / (state.scale * state.channels[slice.channel].probability);
    const toRound = calls / (2 * slice.strata.pairs);
    for (let i = from; i < to; i++) {
      countWeight(spectrum, Math.abs(weights[i]) * perUnit);
      weights[i] *= toRound;
    }
  };

  const flush = (): void => {
    if (state.step === 'survey') batch.share();
    else batch.evaluate(integrand);
    for (const stretch of stretches) {
      addWeights(batch, stretch, state.channels[stretch.slice.channel].strength);
      if (state.step === 'integration') addToResult(stretch);
      else addImportance(batch, stretch, adaptive.length);
    }
    if (state.step === 'integration') observe?.(batch, batch.weights);
    batch.count = 0;
    stretches = [];
  };

  const channels = slices.map((slice) => {
    const tally = emptyTally(state, slice);
    for (let pair = slice.from; pair < slice.to;) {
      const count = Math.min(2 * (slice.to - pair), BATCH - batch.count);
      const variables = batch.room(count);
      fillUniform(variables, random);
      stratify(variables, phaseSpace.dimensions, slice.strata, pair);
      stretches.push({ slice, tally, from: batch.count, to: batch.count + count });
      batch.add(state.channels[slice.channel], count);
      if (batch.count === BATCH) flush();
      pair += count / 2;
    }
    return tally;
  });
  if (batch.count > 0) flush();
  return { channels, spectrum };
}
