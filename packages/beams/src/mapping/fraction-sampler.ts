import type { Fraction } from '../effects/fraction.js';
import type { Channel, Window } from './channels.js';

/**
 * Gives values to all fractions, by several channels. In one, each fraction is drawn from its own density, which maps
 * the peak at x = 1. In each other one, ŝ comes from a peak of the cross section and one fraction is solved for it. A
 * point is weighted by the sum of all channels' densities, so the weight is bounded wherever one of them fits.
 */
export class FractionSampler {
  readonly dimensions: number;
  /** ln(ŝ/s) of the last point. */
  log = 0;
  private readonly ownShare: number;

  /** @param isOnShell Whether the channels' peak is a δ function, which the own densities never meet. */
  constructor(
    private readonly fractions: readonly Fraction[],
    private readonly channels: readonly Channel[],
    private readonly window: Window,
    private readonly isOnShell: boolean,
  ) {
    this.dimensions = fractions.length + Number(channels.length > 0);
    this.ownShare = isOnShell ? 0 : channels.reduce((rest, { share }) => rest - share, 1);
  }

  /** The weight of the point whose variables start at `first`: 0 outside the window. */
  sample(variables: Float64Array, first: number): number {
    const { fractions, channels, window } = this;
    let channel: Channel | undefined;
    let choice = channels.length > 0 ? variables[first + fractions.length] - this.ownShare : -1;
    for (let c = 0; c < channels.length && choice >= 0; c++) choice -= (channel = channels[c]).share;

    for (const fraction of fractions) fraction.release?.();
    let log = 0;
    for (let k = 0; k < fractions.length; k++) {
      if (k === channel?.solved) continue;
      fractions[k].draw(variables[first + k]);
      log += fractions[k].log;
    }
    if (channel) {
      const solved = fractions[channel.solved];
      const from = Math.max(window[0], log + solved.range[0]);
      const to = Math.min(window[1], log + solved.range[1]);
      if (!(from <= to)) return 0;
      const others = log;
      log = channel.peak.draw(from, to, 1 + choice / channel.share);
      solved.take(Math.min(Math.max(log - others, solved.range[0]), solved.range[1]));
    } else if (this.isOnShell) return 0;
    this.log = log;
    if (!(log >= window[0] && log <= window[1])) return 0;

    let weight = 1 / this.relativeDensity(log);
    for (const fraction of fractions) weight *= fraction.weight;
    return Number.isFinite(weight) ? weight : 0;
  }

  /** The density of all channels over that of the own one. */
  private relativeDensity(log: number): number {
    const { fractions, window } = this;
    let sum = this.ownShare;
    for (const { peak, solved, share } of this.channels) {
      const fraction = fractions[solved];
      const from = Math.max(window[0], log - fraction.log + fraction.range[0]);
      const to = Math.min(window[1], log - fraction.log + fraction.range[1]);
      sum += (share * peak.density(from, to, log)) / fraction.density();
    }
    return sum;
  }
}
