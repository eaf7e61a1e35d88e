import { uniformGrid, type Grid } from '../bases/grid.js';

/** Equal cells of the unit interval. A share needs no more than the mean density in a point's cell. */
export const CELLS = 256;

/** The grid of one variable, ready to be used in both directions. */
export class Axis {
  readonly bins: number;
  /** By cell. */
  readonly heights = new Float32Array(CELLS);
  private readonly edges: Float64Array;
  private readonly firstBins = new Uint8Array(CELLS);

  constructor({ bins, edges }: Grid) {
    this.bins = bins;
    this.edges = Float64Array.from(edges);
    for (let cell = 0, bin = 0, below = 0; cell < CELLS; cell++) {
      this.firstBins[cell] = bin;
      const end = (cell + 1) / CELLS;
      while (bin < bins - 1 && edges[bin + 1] <= end) bin++;
      const upToEnd = (bin + (end - edges[bin]) / (edges[bin + 1] - edges[bin])) / bins;
      this.heights[cell] = CELLS * (upToEnd - below);
      below = upToEnd;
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

  binAt(position: number, cell: number): number {
    const { edges, bins } = this;
    let bin = this.firstBins[cell];
    while (bin < bins - 1 && position >= edges[bin + 1]) bin++;
    return bin;
  }
}

export const UNIFORM = new Axis(uniformGrid(1));

const axes = new WeakMap<Grid, Axis>();

export function axisOf(grid: Grid | null | undefined): Axis {
  return grid ? (axes.get(grid) ?? axes.set(grid, new Axis(grid)).get(grid)!) : UNIFORM;
}
