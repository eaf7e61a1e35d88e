import type { Random } from '@grace-susy/core';
import type { State } from './state.js';

/** With finer strata a cut's edge would make most of the error, and be seen by too few points to estimate it. */
const MOST_DIVISIONS = 32;

/** The points of one channel in a round: pairs, which visit the hypercubes in turn, each equally often. */
export interface Strata {
  /** For each wild variable. */
  readonly divisions: Int32Array;
  readonly pairs: number;
  /** In place of hypercubes: the number of equally long sequences, each with shifts of its own, that the points are. */
  readonly sequences?: number;
}

/** The pairs of one channel that fall to one chunk. */
export interface Slice {
  /** A position in `State.channels`. */
  readonly channel: number;
  readonly strata: Strata;
  readonly from: number;
  readonly to: number;
}

/** The scatter between a channel's sequences gives its error. Fewer channels need more, for the error to be as sure. */
function sequenceCount({ channels }: State): number {
  return channels.length > 32 ? 8 : channels.length > 4 ? 16 : 32;
}

const SHORTEST_SEQUENCE = 16;

function strataOf(calls: number, state: State): Strata {
  const { nwild, sobol } = state.settings;
  const sequences = sequenceCount(state);
  if (sobol && calls >= sequences * SHORTEST_SEQUENCE) {
    return { divisions: new Int32Array(0), pairs: sequences * Math.round(calls / (2 * sequences)), sequences };
  }
  const wanted = Math.max(1, calls / 2);
  const divisions = new Int32Array(nwild).fill(1);
  let cubes = 1;
  for (let axis = 0; divisions[axis] < MOST_DIVISIONS; axis = (axis + 1) % nwild) {
    const finer = (cubes / divisions[axis]) * (divisions[axis] + 1);
    if (finer > wanted / 3) break;
    cubes = finer;
    divisions[axis]++;
  }
  return { divisions, pairs: cubes * Math.round(wanted / cubes) };
}

/** An even number, or a multiple of eight where there are many, so that threads finish together. */
export function chunkCount({ step, calls, settings }: State): number {
  if (step === 'done') return 0;
  const chunks = calls / settings.chunkCalls;
  if (chunks <= 0.5) return 1;
  const multiple = chunks > 16 ? 8 : 2;
  return multiple * Math.ceil(chunks / multiple);
}

/** All chunks of a round ask for the same. */
const strataOfRounds = new WeakMap<State, Strata[]>();

/** The channels' pairs are laid end to end, and each chunk takes an equal stretch. `calls` is that of the round. */
export function slicesOf(state: State, chunk: number): { slices: Slice[]; calls: number } {
  const all =
    strataOfRounds.get(state) ?? state.channels.map(({ probability }) => strataOf(probability * state.calls, state));
  strataOfRounds.set(state, all);
  const pairs = all.reduce((sum, strata) => sum + strata.pairs, 0);
  const [start, end] = [chunk, chunk + 1].map((k) => Math.floor((k * pairs) / chunkCount(state)));
  const slices: Slice[] = [];
  let offset = 0;
  all.forEach((strata, channel) => {
    const from = Math.max(0, start - offset);
    const to = Math.min(strata.pairs, end - offset);
    if (from < to) slices.push({ channel, strata, from, to });
    offset += strata.pairs;
  });
  return { slices, calls: 2 * pairs };
}

export function fillUniform(variables: Float64Array, random: Random): void {
  for (let k = 0; k < variables.length; k++) variables[k] = random();
}

/** Moves uniform points, two at a time, into the hypercubes of the pairs from `firstPair` on. */
export function stratify(variables: Float64Array, dimensions: number, { divisions }: Strata, firstPair: number): void {
  const cube = new Int32Array(divisions.length);
  for (let axis = 0, rest = firstPair; axis < cube.length; axis++) {
    cube[axis] = rest % divisions[axis];
    rest = Math.floor(rest / divisions[axis]);
  }
  for (let at = 0; at < variables.length; at += 2 * dimensions) {
    for (let axis = 0; axis < cube.length; axis++) {
      const width = 1 / divisions[axis];
      variables[at + axis] = (cube[axis] + variables[at + axis]) * width;
      variables[at + dimensions + axis] = (cube[axis] + variables[at + dimensions + axis]) * width;
    }
    for (let axis = 0; axis < cube.length && ++cube[axis] === divisions[axis]; axis++) cube[axis] = 0;
  }
}
