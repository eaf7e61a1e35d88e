import { InputError, type Integrand, type PhaseSpace } from '@grace-susy/core';
import { Mixtures } from '../mixture/mixtures.js';
import { Profiles } from './profiles.js';
import { BATCH, type Sample, type Sharing } from './sharing.js';
import type { ChannelState, State } from './state.js';

/** Points of several channels on their way from the unit hypercube to their weights. */
export class Batch implements Sample {
  count = 0;
  readonly dimensions: number;
  readonly variables: Float64Array;
  readonly momenta: Float64Array;
  readonly weights = new Float64Array(BATCH);
  readonly channels = new Int32Array(BATCH);
  readonly calls = new Float64Array(BATCH);
  readonly gridJacobians = new Float64Array(BATCH);
  readonly sharing: Sharing;

  constructor(
    private readonly phaseSpace: PhaseSpace,
    readonly legs: number,
    state: State,
  ) {
    this.dimensions = phaseSpace.dimensions;
    this.variables = new Float64Array(BATCH * phaseSpace.dimensions);
    this.momenta = new Float64Array(BATCH * 4 * legs);
    this.sharing = state.parts ? new Mixtures(phaseSpace, state) : new Profiles(phaseSpace, state);
  }

  /** The place for the variables of the next `count` points, to be filled before `add`. */
  room(count: number): Float64Array {
    return this.variables.subarray(this.count * this.dimensions, (this.count + count) * this.dimensions);
  }

  /** @param calls The number of points that the channel has in all. */
  add(channel: ChannelState, count: number, calls: number): void {
    const { weights, gridJacobians, legs } = this;
    const [from, to] = [this.count, this.count + count];
    this.sharing.applyGrids(channel, this, from, to);
    const momenta = this.momenta.subarray(4 * legs * from, 4 * legs * to);
    this.phaseSpace.channels[channel.index].generate(this.room(count), count, momenta, weights.subarray(from, to));
    for (let i = from; i < to; i++) weights[i] *= gridJacobians[i];
    this.channels.fill(channel.index, from, to);
    this.calls.fill(calls, from, to);
    this.count = to;
  }

  /** Multiplies by the integrand. `share` must follow, which can only make a weight smaller. */
  evaluate(integrand: Integrand): void {
    const { count, weights, legs, sharing } = this;
    sharing.before(this);
    integrand.evaluate(this.momenta, count, weights);
    for (let i = 0; i < count; i++) {
      if (Number.isFinite(weights[i])) continue;
      const point = this.momenta.subarray(4 * legs * i, 4 * legs * (i + 1)).join(', ');
      throw new InputError(`The integrand has a pole that needs a cut or a width, at the momenta [${point}].`);
    }
  }

  /** Leaves each channel its share of its points. */
  share(trains: boolean): void {
    this.sharing.after(this, trains);
  }
}

const batches = new WeakMap<PhaseSpace, { channels: State['channels']; batch: Batch }>();

/** An empty batch. The chunks of a round share one, since setting it up takes time for each channel. */
export function batchFor(state: State, { phaseSpace, legs }: Integrand): Batch {
  let known = batches.get(phaseSpace);
  if (known?.channels !== state.channels) {
    known = { channels: state.channels, batch: new Batch(phaseSpace, legs, state) };
    batches.set(phaseSpace, known);
  }
  known.batch.count = 0;
  known.batch.sharing.takeTallies();
  return known.batch;
}
