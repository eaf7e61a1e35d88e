import type { Partition, PhaseSpace } from '@grace-susy/core';
import { uniformGrid, type Grid } from './grid.js';
import { sumsByPart } from './parts.js';
import { BATCH, type Sample, type Sharing } from './sharing.js';
import type { ChannelState, ChannelTally, PartTally, State } from './state.js';

function equalProfiles(states: readonly ChannelState[]): Partition {
  const sums = sumsByPart(states, (k) => states[k].strength);
  const totals = new Map(states.map(({ index, part = 0 }) => [index, sums[part]]));
  return (_momenta, count, channels, own, total) => {
    own.fill(1, 0, count);
    for (let i = 0; i < count; i++) total[i] = totals.get(channels[i])!;
  };
}

/** Each channel has a grid of its own, and the `partition` of the phase space shares out the points. */
export class Profiles implements Sharing {
  private readonly adaptive: readonly number[];
  /** For each point and adaptive variable, the bin of the grid. */
  private readonly bins: Uint8Array;
  /** The Jacobians of grid and channel, times the profile of the point's own channel. */
  private readonly own = new Float64Array(BATCH);
  private readonly total = new Float64Array(BATCH);
  private readonly uniform: Grid;
  private readonly strengths: number[];
  private readonly partition: Partition;

  constructor(phaseSpace: PhaseSpace, { settings: { adaptive }, channels }: State) {
    this.adaptive = adaptive;
    this.bins = new Uint8Array(BATCH * adaptive.length);
    this.uniform = uniformGrid(adaptive.length);
    this.strengths = phaseSpace.channels.map(() => 0);
    for (const { index, strength } of channels) this.strengths[index] = strength;
    const shared = phaseSpace.channels.length > (phaseSpace.parts?.length ?? 1);
    this.partition = (shared && phaseSpace.partition?.(this.strengths)) || equalProfiles(channels);
  }

  applyGrids({ grid = this.uniform }: ChannelState, sample: Sample, from: number, to: number): void {
    const { variables, dimensions, gridJacobians } = sample;
    const { bins, edges } = grid;
    const { adaptive } = this;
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

  before({ count, momenta, weights, channels }: Sample): void {
    const { own, total, strengths } = this;
    this.partition(momenta, count, channels, own, total);
    for (let i = 0; i < count; i++) {
      const jacobian = weights[i];
      if (jacobian !== 0) weights[i] *= (strengths[channels[i]] * own[i]) / total[i];
      own[i] = jacobian !== 0 ? Math.abs(jacobian) * own[i] : 0;
    }
  }

  after(): void {}

  train({ strength }: ChannelState, { weights }: Sample, from: number, to: number, tally: ChannelTally): void {
    const { bins, own } = this;
    const { importance } = tally;
    const rows = importance.length > 0 ? this.adaptive.length : 0;
    const columns = importance.length / rows;
    let expected = 0;
    for (let i = from; i < to; i++) {
      if (weights[i] === 0) continue;
      expected += own[i];
      for (let row = 0; row < rows; row++) importance[row * columns + bins[i * rows + row]] += weights[i] ** 2;
    }
    tally.expected += strength * expected;
  }

  takeTallies(): PartTally[] {
    return [];
  }
}
