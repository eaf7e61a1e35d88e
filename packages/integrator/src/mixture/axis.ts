import { uniformGrid, type Grid } from '../bases/grid.js';

/** Equal cells of the unit interval, each of which knows the bin in which it starts. */
const CELLS = 256;

/** The grid of one variable, ready to be used in both directions. */
export class Axis {
  readonly bins: number;
  readonly edges: Float64Array;
  private readonly heights: Float64Array;
  private readonly firstBins = new Uint8Array(CELLS);

  constructor({ bins, edges }: Grid) {
    this.bins = bins;
    this.edges = Float64Array.from(edges);
    this.heights = new Float64Array(bins);
    for (let bin = 0; bin < bins; bin++) {
      this.heights[bin] = 1 / (bins * (edges[bin + 1] - edges[bin]));
      this.firstBins.fill(bin, Math.ceil(edges[bin] * CELLS), Math.ceil(edges[bin + 1] * CELLS));
    }
  }

  /** Moves every `stride`-th variable from `at` on, and multiplies the Jacobians from `from` to `to`. */
  map(variables: Float64Array, at: number, stride: number, jacobians: Float64Array, from: number, to: number): void {
    const { bins, edges } = this;
    for (let i = from; i < to; i++, at += stride) {
      const position = variables[at] * bins;
      const bin = Math.min(position | 0, bins - 1);
      const width = edges[bin + 1] - edges[bin];
      variables[at] = edges[bin] + (position - bin) * width;
      jacobians[i] *= width * bins;
    }
  }

  /** For `count` positions from `from` on, writes the bin and the density times that of the grid, from `to` on. */
  weigh(
    positions: Float64Array,
    densities: Float64Array,
    from: number,
    count: number,
    values: Float64Array,
    bins: Uint8Array,
    to: number,
  ): void {
    const { edges, heights, firstBins } = this;
    for (let i = 0; i < count; i++) {
      const position = positions[from + i];
      const x = position > 0 ? (position < 1 ? position : 1 - Number.EPSILON) : 0;
      let bin = firstBins[(x * CELLS) | 0];
      // Mostly there is one edge at most to pass, which takes no branch.
      bin += +(x >= edges[bin + 1]);
      while (x >= edges[bin + 1]) bin++;
      const density = densities[from + i];
      values[to + i] = density > 0 ? density * heights[bin] : 0;
      bins[to + i] = bin;
    }
  }
}

export const UNIFORM = new Axis(uniformGrid(1));

const axes = new WeakMap<Grid, Axis>();

export function axisOf(grid: Grid | null | undefined): Axis {
  return grid ? (axes.get(grid) ?? axes.set(grid, new Axis(grid)).get(grid)!) : UNIFORM;
}
