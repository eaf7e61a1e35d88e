import { InputError, type Integrand, type Random, type Remark, type UnweightedPoints } from '@grace-susy/core';
import type { Batch } from '../bases/batch.js';
import { estimate, eventMaximum } from '../bases/estimate.js';
import { BATCH } from '../bases/sharing.js';
import type { State } from '../bases/state.js';
import { drawTrials } from './trials.js';

/**
 * Events are drawn from a pool of at least this many. A run that stopped at its first accepted point could not repeat
 * it, and so would clip the weights above the maximum.
 */
const SMALLEST_POOL = 256;
/** The paper's `mxtry`, here in units of the mean number of trials. */
const DEFAULT_MXTRY = 50;

const FEWEST_TRIALS = 64;

interface Candidate {
  readonly variables: Float64Array;
  readonly momenta: Float64Array;
  /** In the unit of the result. */
  readonly weight: number;
  trials: number;
}

interface Pool {
  /** A point above the maximum weight is here more than once. */
  readonly candidates: Candidate[];
  readonly trials: number;
}

/** Puts a random choice of `count` items, in random order, at the front. */
function shuffleFront(items: unknown[], count: number, random: Random): void {
  for (let k = 0; k < count; k++) {
    const other = k + Math.floor(random() * (items.length - k));
    const item = items[other];
    items[other] = items[k];
    items[k] = item;
  }
}

/** Accepts each trial |weight|/maximum times on average, or once where there is no maximum. */
function fillPool(
  state: State,
  size: number,
  integrand: Integrand,
  random: Random,
  mxtry: number,
  maximum?: number,
): Pool {
  const { dimensions } = integrand.phaseSpace;
  const stride = 4 * integrand.legs;
  const candidates: Candidate[] = [];
  const chances = new Float64Array(BATCH);
  const take = (batch: Batch): void => {
    const { count, weights, variables, momenta } = batch;
    // A trial that fails with all of its weight fails with its share too, and the costly shares are spared.
    for (let i = 0; maximum !== undefined && i < count; i++) {
      if (weights[i] !== 0 && Math.abs(weights[i]) / maximum + (chances[i] = random()) < 1) weights[i] = 0;
    }
    batch.share(false);
    for (let i = 0; i < count; i++) {
      const weight = weights[i];
      if (weight === 0) continue;
      const copies = maximum === undefined ? 1 : Math.floor(Math.abs(weight) / maximum + chances[i]);
      if (copies === 0) continue;
      const candidate = {
        variables: variables.slice(dimensions * i, dimensions * (i + 1)),
        momenta: momenta.slice(stride * i, stride * (i + 1)),
        weight,
        trials: 1,
      };
      for (let copy = Math.min(copies, 100 * size); copy > 0; copy--) candidates.push(candidate);
    }
  };
  let trials = 0;
  let efficiency = maximum === undefined ? 1 : estimate(state).efficiency;
  while (candidates.length < size) {
    if (trials > size * mxtry) {
      const text = `An event takes more than mxtry = ${mxtry} trials on average. Raise it, or leave it out.`;
      throw new InputError(text, ['events', 'mxtry']);
    }
    const wanted = Math.min((size - candidates.length) / efficiency, size * mxtry + 1 - trials);
    const more = Math.max(FEWEST_TRIALS, Math.ceil(wanted));
    drawTrials(state, more, integrand, random, take);
    trials += more;
    efficiency = (candidates.length + 1) / trials;
  }
  return { candidates, trials };
}

/** Gives each point the trials since the one before it, as if the channels had been drawn in a random order. */
function countTrials({ candidates, trials }: Pool, random: Random): void {
  const points = [...new Set(candidates)];
  const failuresBefore = Float64Array.from(points, () => Math.floor(random() * (trials - points.length + 1))).sort();
  points.forEach((point, k) => (point.trials = 1 + failuresBefore[k] - (failuresBefore[k - 1] ?? 0)));
}

function remarksOn(events: readonly Candidate[], repeated: number, mxtry: number): Remark[] {
  const remarks: Remark[] = [];
  if (events.some(({ trials }) => trials > mxtry)) {
    remarks.push({ level: 'note', text: `Some events took more than mxtry = ${mxtry} trials; none was given up.` });
  }
  if (repeated > 5 + 0.05 * events.length) {
    const text =
      'Points far above the maximum weight were repeated many times. Integrate to a finer accuracy, which finds them.';
    remarks.push({ level: 'warning', text });
  }
  return remarks;
}

export function unweight(
  state: State,
  count: number,
  integrand: Integrand,
  random: Random,
  options: { mxtry?: number; weighted?: boolean },
): UnweightedPoints {
  const { efficiency, value, absolute = value } = estimate(state);
  if (!(efficiency > 0))
    throw new InputError('There are no events: the cuts leave nothing, or the amplitude vanishes.');
  const mxtry = options.mxtry ?? Math.ceil(DEFAULT_MXTRY / efficiency);
  const maximum = options.weighted ? undefined : eventMaximum(state);
  const pool = fillPool(state, Math.max(count, SMALLEST_POOL), integrand, random, mxtry, maximum);
  countTrials(pool, random);
  shuffleFront(pool.candidates, count, random);
  const events = pool.candidates.slice(0, count);
  // The points that failed the cuts are left out, so the mean of the others is larger than the integral.
  const meanSize = (absolute * pool.trials) / pool.candidates.length;
  const weights = events.map(({ weight }) => (options.weighted ? weight / meanSize : Math.sign(weight)));

  const variables = new Float64Array(count * integrand.phaseSpace.dimensions);
  const momenta = new Float64Array(count * 4 * integrand.legs);
  events.forEach((event, i) => {
    variables.set(event.variables, i * event.variables.length);
    momenta.set(event.momenta, i * event.momenta.length);
  });
  const repeated = count - new Set(events).size;
  const trials = events.map((event) => event.trials);
  return {
    count,
    variables,
    momenta,
    trials,
    repeated,
    ...(weights.some((weight) => weight !== 1) && { weights }),
    remarks: remarksOn(events, repeated, mxtry),
  };
}
