import type { Iteration } from '@grace-susy/core';
import { SMALL_VOLUME } from './grid.js';
import type { State } from './state.js';
import { absoluteIntegral, combined, sumOf } from './statistics.js';
import { EXCESS_SHARE } from './weight-spectrum.js';

// When each step ends, and how many points the next iteration gets.

const DEFAULT_ITMX1 = 15;
const DEFAULT_ITMX2 = 100;
const MOST_CHUNKS = 512;
const GROWTH = 1.5;
/** Every grid gets this many iterations. In a mixture they may stay small, since all channels learn from each point. */
const FIRST_ITERATIONS = 5;
const FIRST_GROWTH = 1.25;
/** The grid step may cost this part of what the integration step is going to, and a tenth of it once it gains nothing. */
const GRID_BUDGET = 0.2;
/** The grid is made for this many events too, or for fewer if their statistical error is within the accuracy. */
const TYPICAL_EVENTS = 10_000;
/** An integrand that has been zero at this many points is taken to be zero. */
const CALLS_TO_SHOW_ZERO = 400_000;

/** Weights that cancel to less than this part of their sizes may leave a sum whose relative error is out of reach. */
const CANCELLING = 0.2;
const MOST_CALLS_WHERE_CANCELLING = 5e7;

/** Times the accuracy, the points that would pass without a grid. A region as large as the first then gets several. */
const EXPLORATION = 0.3;
const MOST_CALLS_TO_EXPLORE = 1e6;

type Plan = Pick<State, 'step' | 'calls'>;

const DONE: Plan = { step: 'done', calls: 0 };

export function iterationsOf({ iterations }: State, step: Iteration['step']): Iteration[] {
  return iterations.filter((iteration) => iteration.step === step);
}

export function callsOf(iterations: readonly Iteration[]): number {
  return sumOf(iterations, ({ calls }) => calls);
}

export function cancels(iterations: readonly Iteration[]): boolean {
  return Math.abs(combined(iterations).value) < CANCELLING * absoluteIntegral(iterations);
}

/** The points that the accuracy takes, going by these iterations. */
export function callsNeeded(iterations: readonly Iteration[], accuracy: number): number {
  const { value, uncertainty } = combined(iterations);
  const absolute = absoluteIntegral(iterations);
  if (!(absolute > 0 && uncertainty > 0)) return 0;
  const relativeTo = (size: number): number => callsOf(iterations) * (uncertainty / (accuracy * size)) ** 2;
  const needed = relativeTo(value);
  return needed > MOST_CALLS_WHERE_CANCELLING && cancels(iterations) ? relativeTo(CANCELLING * absolute) : needed;
}

/**
 * Cuts that leave one small region may leave another, which the grid has lost. The points that stay uniform must be
 * enough to find it, however small the error of the first is.
 */
function callsToExplore({ volume = 1, settings }: State): number {
  return volume < SMALL_VOLUME ? Math.min(MOST_CALLS_TO_EXPLORE, EXPLORATION / (volume * settings.accuracy)) : 0;
}

/** Whether a single point makes so much of the error that the error itself cannot be trusted. */
export function restsOnOnePoint({ weights }: State): boolean {
  return weights.largest ** 2 > 0.3 * weights.squares;
}

/** A point that sets the maximum weight by itself makes every event dearer. A few more iterations put it in its place. */
function oneSetsMaximum({ weights, settings }: State, iterations: readonly Iteration[]): boolean {
  if (settings.ncall !== undefined || settings.accuracy ** -2 < TYPICAL_EVENTS || iterations.length >= 4) return false;
  return weights.largest > EXCESS_SHARE * absoluteIntegral(iterations) * callsOf(iterations);
}

function next({ settings }: State, step: State['step'], calls: number): Plan {
  return { step, calls: settings.ncall ?? Math.ceil(Math.min(calls, MOST_CHUNKS * settings.chunkCalls)) };
}

/** The points that the result and the events will take, going by one iteration. */
function callsAhead(iteration: Iteration, accuracy: number): number {
  const size = absoluteIntegral([iteration]);
  if (size === 0) return 0;
  const variance = iteration.calls * (iteration.uncertainty / size) ** 2;
  // As measured on processes of three to six final legs.
  const trials = 1 + 6 * variance;
  return callsNeeded([iteration], accuracy) + trials * Math.min(TYPICAL_EVENTS, accuracy ** -2);
}

function gridIsReady(state: State): boolean {
  const { accuracy, gridAccuracy, adaptive, ncall, itmx1 } = state.settings;
  const iterations = iterationsOf(state, 'grid');
  if (iterations.length >= (itmx1 ?? DEFAULT_ITMX1)) return true;
  if (gridAccuracy !== undefined) return callsNeeded(iterations, gridAccuracy) <= callsOf(iterations);
  if (ncall !== undefined && itmx1 !== undefined) return false;
  if (
    iterations.length < Math.min(FIRST_ITERATIONS, 1 + 2 * adaptive.length) ||
    absoluteIntegral(iterations.slice(-1)) === 0
  )
    return false;
  const needs = iterations.map((iteration) => callsAhead(iteration, accuracy)).filter((need) => need > 0);
  const stalled = needs.length > 6 && Math.min(...needs.slice(-3)) > 0.85 * Math.min(...needs.slice(0, -3));
  return callsOf(iterations) >= GRID_BUDGET * (stalled ? 0.1 : 1) * Math.max(0, ...needs.slice(-2));
}

export function afterGridIteration(state: State): Plan {
  const { accuracy, firstCalls, itmx1 = DEFAULT_ITMX1 } = state.settings;
  const iterations = iterationsOf(state, 'grid');
  const last = iterations[iterations.length - 1];
  if (absoluteIntegral(iterations) === 0) {
    const searched = callsOf(iterations) >= CALLS_TO_SHOW_ZERO || iterations.length >= itmx1;
    return searched ? DONE : next(state, 'grid', Math.min(4 * state.calls, CALLS_TO_SHOW_ZERO));
  }
  // An iteration with a large error rests on a few points, and the grid learns little from it.
  const size = absoluteIntegral([last]);
  const starved = size === 0 || last.uncertainty > 0.1 * size;
  const growth = state.parts && iterations.length < FIRST_ITERATIONS ? FIRST_GROWTH : GROWTH;
  if (!gridIsReady(state))
    return next(state, 'grid', (starved && iterations.length > 1 ? (state.parts ? 2 : 4) : growth) * state.calls);
  const likely = Math.min(...iterations.slice(-2).map((iteration) => callsNeeded([iteration], accuracy)));
  return next(state, 'integration', Math.max(2 * firstCalls, Math.min(0.4 * likely, 8 * state.calls)));
}

export function afterIntegrationIteration(state: State): Plan {
  const { accuracy, ncall, itmx2, firstCalls, chunkCalls } = state.settings;
  const iterations = iterationsOf(state, 'integration');
  const [done, needed] = [
    callsOf(iterations),
    Math.max(callsNeeded(iterations, accuracy), ncall ? 0 : callsToExplore(state)),
  ];
  const left = (itmx2 ?? DEFAULT_ITMX2) - iterations.length;
  if (left <= 0) return DONE;
  if (state.weights.largest === 0 && done < callsOf(state.iterations) / 2) return next(state, 'integration', 4 * done);
  const hasOutlier = restsOnOnePoint(state) || oneSetsMaximum(state, iterations);
  const unsure = iterations.length < 2 || (hasOutlier && iterations.length < 8);
  if (needed <= done && !unsure) return DONE;
  const hopeless = needed > 10 * left * MOST_CHUNKS * chunkCalls && iterations.length >= 3;
  if (hopeless && ncall === undefined && itmx2 === undefined) return DONE;
  const least = hasOutlier ? done / 2 : Math.max(2 * firstCalls, done / 10);
  return next(state, 'integration', Math.max(least, Math.min(1.05 * needed - done, left > 1 ? 3 * done : Infinity)));
}
