import { randomStream, type Integrand, type Observer, type Random } from '@grace-susy/core';
import { batchFor, type Batch } from './batch.js';
import { FEWEST_BINS } from './grid.js';
import { BATCH } from './sharing.js';
import { fillSobol } from './sobol.js';
import type { ChannelTally, State, Tally } from './state.js';
import { fillUniform, slicesOf, stratify, type Slice } from './strata.js';
import { countWeight } from './weight-spectrum.js';

/** Consecutive points of a batch that belong to one channel. */
interface Stretch {
  readonly slice: Slice;
  readonly tally: ChannelTally;
  /** Which of the channel's sequences they are of, if it has any. */
  readonly sequence: number;
  readonly from: number;
  readonly to: number;
}

/** A channel with fewer points in a round has too few to adapt its grid to, and sends no histograms. */
const FEWEST_PAIRS_TO_ADAPT = 64;

function emptyTally(state: State, { channel, strata }: Slice): ChannelTally {
  const variables = state.settings.adaptive.length;
  const adapts = state.step === 'grid' && !state.parts && strata.pairs >= FEWEST_PAIRS_TO_ADAPT;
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
    sequences: new Array<number>(strata.sequences ?? 0).fill(0),
    largest: 0,
    volume: 0,
    expected: 0,
    importance,
  };
}

function addWeights({ weights, gridJacobians }: Batch, { tally, sequence, from, to }: Stretch): void {
  let [hits, sum, negative, squares, scatter, largest, volume] = [0, 0, 0, 0, 0, tally.largest, 0];
  for (let i = from; i < to; i += 2) scatter += (weights[i] - weights[i + 1]) ** 2;
  for (let i = from; i < to; i++) {
    const weight = weights[i];
    if (weight === 0) continue;
    hits++;
    sum += weight;
    squares += weight * weight;
    volume += gridJacobians[i];
    if (weight < 0) negative -= weight;
    largest = Math.max(largest, Math.abs(weight));
  }
  tally.calls += to - from;
  tally.hits += hits;
  tally.sum += sum;
  if (tally.sequences.length > 0) tally.sequences[sequence] += sum;
  tally.negative += negative;
  tally.squares += squares;
  tally.scatter += scatter;
  tally.largest = largest;
  tally.volume += volume;
}

/** By sequence and variable. The first round has no seed yet, so there each chunk shifts its own stretch. */
function shiftsOf({ seed }: State, { channel, strata }: Slice, dimensions: number, random: Random): number[][] {
  const draw = seed === undefined ? random : randomStream(seed, channel);
  return Array.from({ length: strata.sequences! }, () => Array.from({ length: dimensions }, draw));
}

/** Evaluates one chunk of the round. */
export function sample(state: State, chunk: number, integrand: Integrand, random: Random, observe?: Observer): Tally {
  const { phaseSpace } = integrand;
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
    if (state.step === 'survey') batch.sharing.before(batch);
    else {
      batch.evaluate(integrand);
      batch.share(state.step === 'grid');
    }
    for (const stretch of stretches) {
      const { slice, from, to, tally } = stretch;
      addWeights(batch, stretch);
      if (state.step === 'integration') addToResult(stretch);
      else batch.sharing.train(state.channels[slice.channel], batch, from, to, tally);
    }
    if (state.step === 'integration') observe?.(batch, batch.weights);
    batch.count = 0;
    stretches = [];
  };

  const channels = slices.map((slice) => {
    const tally = emptyTally(state, slice);
    const { pairs, sequences } = slice.strata;
    const length = pairs / (sequences ?? 1);
    const shifts = sequences ? shiftsOf(state, slice, phaseSpace.dimensions, random) : undefined;
    for (let pair = slice.from; pair < slice.to;) {
      const sequence = Math.floor(pair / length);
      const count = Math.min(2 * (Math.min(slice.to, (sequence + 1) * length) - pair), BATCH - batch.count);
      const variables = batch.room(count);
      if (shifts) fillSobol(variables, shifts[sequence], 2 * (pair % length), random);
      else {
        fillUniform(variables, random);
        stratify(variables, phaseSpace.dimensions, slice.strata, pair);
      }
      stretches.push({ slice, tally, sequence, from: batch.count, to: batch.count + count });
      batch.add(state.channels[slice.channel], count, 2 * slice.strata.pairs);
      if (batch.count === BATCH) flush();
      pair += count / 2;
    }
    return tally;
  });
  if (batch.count > 0) flush();
  return { channels, spectrum, seed: random(), parts: batch.sharing.takeTallies() };
}
