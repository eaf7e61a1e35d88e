import type { PhaseSpace } from '@grace-susy/core';
import type { Sample, Sharing } from '../bases/sharing.js';
import type { ChannelState, PartTally, State } from '../bases/state.js';
import { layoutOf } from './layout.js';
import { Mixture } from './mixture.js';

/** A mixture for each part, made once a point needs it. Only the points that pass the cuts are shared out. */
export class Mixtures implements Sharing {
  private readonly mixtures = new Map<number, Mixture>();
  private readonly partOf: Int32Array;
  private readonly channelsOf: ChannelState[][] = [];

  constructor(
    private readonly phaseSpace: PhaseSpace,
    private readonly state: State,
  ) {
    this.partOf = new Int32Array(phaseSpace.channels.length);
    for (const channel of state.channels) {
      const { index, part = 0 } = channel;
      this.partOf[index] = part;
      (this.channelsOf[part] ??= []).push(channel);
    }
  }

  applyGrids({ index, part = 0 }: ChannelState, sample: Sample, from: number, to: number): void {
    this.mixtureOf(part).map(index, sample, from, to);
  }

  before(): void {}

  after(sample: Sample, trains: boolean): void {
    const { partOf } = this;
    const { count, channels } = sample;
    for (let from = 0, to = 0; from < count; from = to) {
      const part = partOf[channels[from]];
      while (to < count && partOf[channels[to]] === part) to++;
      this.mixtureOf(part).share(sample, from, to, trains);
    }
  }

  train(): void {}

  takeTallies(): PartTally[] {
    return [...this.mixtures].flatMap(([part, mixture]) => mixture.takeTally(part) ?? []);
  }

  private mixtureOf(part: number): Mixture {
    const { phaseSpace, state, mixtures } = this;
    let mixture = mixtures.get(part);
    if (!mixture) {
      const layout = layoutOf(phaseSpace, part, state.settings.adaptive, state.parts![part].own !== undefined);
      mixtures.set(part, (mixture = new Mixture(layout, this.channelsOf[part], state.parts![part])));
    }
    return mixture;
  }
}
