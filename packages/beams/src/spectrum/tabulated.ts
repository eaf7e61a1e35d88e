import { intervalOf } from '../densities/stencil.js';
import type { Effect, Fraction } from '../effects/fraction.js';
import type { SpectrumChannel } from './circe2.js';

/** The share of the probability below each edge, or all zeros if there is none. */
function cumulative(weights: readonly number[]): Float64Array {
  const sums = new Float64Array(weights.length + 1);
  weights.forEach((weight, bin) => (sums[bin + 1] = sums[bin] + weight));
  return sums.map((sum) => sum && sum / sums[weights.length]);
}

/** The histogram as one beam sees it. */
interface Axis {
  readonly edges: readonly number[];
  readonly range: readonly [number, number];
  /** Whatever the other beam does. */
  readonly marginal: Float64Array;
  /** By the bin of the other beam. */
  readonly conditional: readonly Float64Array[];
}

function axisOf({ edges, weights }: SpectrumChannel, side: number): Axis {
  const [own, other] = [edges[side], edges[1 - side]].map(({ length }) => [...Array(length - 1).keys()]);
  const stride = edges[0].length - 1;
  const weightOf = (bin: number, partner: number): number =>
    weights[side === 0 ? bin + stride * partner : partner + stride * bin];
  return {
    edges: edges[side],
    range: [Math.log(edges[side][0]), Math.log(edges[side].at(-1)!)],
    marginal: cumulative(own.map((bin) => other.reduce((sum, partner) => sum + weightOf(bin, partner), 0))),
    conditional: other.map((partner) => cumulative(own.map((bin) => weightOf(bin, partner)))),
  };
}

/** The bin of each beam at the point being made, or −1 while it has none. */
type Bins = [number, number];

/** The first of the two to be drawn follows its marginal density, and the second its density given the first. */
class Tabulated implements Fraction {
  readonly isWide = false;
  readonly weight = 1;
  readonly range: readonly [number, number];
  log = 0;

  constructor(
    private readonly axis: Axis,
    private readonly side: number,
    private readonly bins: Bins,
  ) {
    this.range = axis.range;
  }

  private sums(): Float64Array {
    const partner = this.bins[1 - this.side];
    return partner < 0 ? this.axis.marginal : this.axis.conditional[partner];
  }

  density(): number {
    const [sums, bin, { edges }] = [this.sums(), this.bins[this.side], this.axis];
    return ((sums[bin + 1] - sums[bin]) * Math.exp(this.log)) / (edges[bin + 1] - edges[bin]);
  }

  draw(variable: number): void {
    const [sums, { edges }] = [this.sums(), this.axis];
    const bin = (this.bins[this.side] = intervalOf(sums, variable));
    const within = (variable - sums[bin]) / (sums[bin + 1] - sums[bin]);
    this.log = Math.log(edges[bin] + within * (edges[bin + 1] - edges[bin]));
  }

  take(log: number): void {
    this.bins[this.side] = intervalOf(this.axis.edges, Math.exp(log));
    this.log = log;
  }

  release(): void {
    this.bins[this.side] = -1;
  }
}

/** The effect of a joint spectrum on each beam. */
export function tabulatedSpectrum(channel: SpectrumChannel): Effect[] {
  const bins: Bins = [-1, -1];
  return [0, 1].map((side) => {
    const axis = axisOf(channel, side);
    return { range: axis.range, fraction: () => new Tabulated(axis, side, bins) };
  });
}
