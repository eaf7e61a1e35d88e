import { InputError, type Integrand, type Partition, type PhaseSpace } from '@grace-susy/core';
import { uniformGrid, type Grid } from './grid.js';
import { sumsByPart } from './parts.js';
import type { ChannelState, State } from './state.js';

/** Even, since points come in pairs. Of these, the cuts should leave an amplitude some hundreds. */
export const BATCH = 1024;

function equalProfiles(states: readonly ChannelState[]): Partition {
  const sums = sumsByPart(states, (k) => states[k].strength);
  const totals = new Map(states.map(({ index, part = 0 }) => [index, sums[part]]));
  return (_momenta, count, channels, own, total) => {
    own.fill(1, 0, count);
    for (let i = 0; i < count; i++) total[i] = totals.get(channels[i])!;
  };
}

const batches = new WeakMap<PhaseSpace, { channels: State['channels']; batch: Batch }>();

/** An empty batch. The chunks of a round share one, since setting it up takes time for each channel. */
export function batchFor({ settings, channels }: State, { phaseSpace, legs }: Integrand): Batch {
  let known = batches.get(phaseSpace);
  if (known?.channels !== channels) {
    known = { channels, batch: new Batch(phaseSpace, legs, settings.adaptive, channels) };
    batches.set(phaseSpace, known);
  }
  known.batch.count = 0;
  return known.batch;
}

/** Points of several channels on their way from the unit hypercube to their weights. */
export class Batch {
  count = 0;
  /** After the grid. */
  readonly variables: Float64Array;
  readonly momenta: Float64Array;
  /** A channel's weights average to its part of the integral. */
  readonly weights = new Float64Array(BATCH);
  /** For each point and adaptive variable, the bin of the grid. */
  readonly bins: Uint8Array;
  /** The Jacobians of grid and channel, times the profile of the point's own channel. */
  readonly own = new Float64Array(BATCH);

  private readonly channels = new Int32Array(BATCH);
  private readonly total = new Float64Array(BATCH);
  private readonly gridJacobians = new Float64Array(BATCH);
  private readonly uniform: Grid;
  private readonly strengths: number[];
  private readonly partition: Partition;

  constructor(
    private readonly phaseSpace: PhaseSpace,
    private readonly legs: number,
    private readonly adaptive: readonly number[],
    channels: readonly ChannelState[],
  ) {
    this.variables = new Float64Array(BATCH * phaseSpace.dimensions);
    this.momenta = new Float64Array(BATCH * 4 * legs);
    this.bins = new Uint8Array(BATCH * adaptive.length);
    this.uniform = uniformGrid(adaptive.length);
    this.strengths = phaseSpace.channels.map(() => 0);
    for (const { index, strength } of channels) this.strengths[index] = strength;
    const shared = phaseSpace.channels.length > (phaseSpace.parts?.length ?? 1);
    this.partition = (shared && phaseSpace.partition?.(this.strengths)) || equalProfiles(channels);
  }

  /** The place for the variables of the next `count` points, to be filled before `add`. */
  room(count: number): Float64Array {
    const { dimensions } = this.phaseSpace;
    return this.variables.subarray(this.count * dimensions, (this.count + count) * dimensions);
  }

  add({ index, grid = this.uniform }: ChannelState, count: number): void {
    const { weights, gridJacobians, legs } = this;
    const [from, to] = [this.count, this.count + count];
    this.applyGrid(grid, from, to);
    const momenta = this.momenta.subarray(4 * legs * from, 4 * legs * to);
    this.phaseSpace.channels[index].generate(this.room(count), count, momenta, weights.subarray(from, to));
    for (let i = from; i < to; i++) weights[i] *= gridJacobians[i];
    this.channels.fill(index, from, to);
    this.count = to;
  }

  /** Leaves each channel its share of its points. */
  share(): void {
    const { count, weights, channels, own, total, strengths } = this;
    this.partition(this.momenta, count, channels, own, total);
    for (let i = 0; i < count; i++) {
      const jacobian = weights[i];
      if (jacobian !== 0) weights[i] *= (strengths[channels[i]] * own[i]) / total[i];
      own[i] = jacobian !== 0 ? Math.abs(jacobian) * own[i] : 0;
    }
  }

  evaluate(integrand: Integrand): void {
    const { count, weights, legs } = this;
    this.share();
    integrand.evaluate(this.momenta, count, weights);
    for (let i = 0; i < count; i++) {
      if (Number.isFinite(weights[i])) continue;
      const point = this.momenta.subarray(4 * legs * i, 4 * legs * (i + 1)).join(', ');
      throw new InputError(`The integrand has a pole that needs a cut or a width, at the momenta [${point}].`);
    }
  }

  private applyGrid({ bins, edges }: Grid, from: number, to: number): void {
    const { variables, adaptive, gridJacobians } = this;
    const { dimensions } = this.phaseSpace;
    for (let i = from; i < to; i++) {
      let jacobian = 1;
      for (let row = 0; row < adaptive.length; row++) {
        const at = i * dimensions + adaptive[row];
        const position = variables[at] * bins;
        const bin = Math.min(position | 0, bins - 1);
        const low = edges[row * (bins + 1) + bin];
        const width = edges[row * (bins + 1) + bin + 1] - low;
        variables[at] = low + (position - bin) * width;
        jacobian *= width * bins;
        this.bins[i * adaptive.length + row] = bin;
      }
      gridJacobians[i] = jacobian;
    }
  }
}
