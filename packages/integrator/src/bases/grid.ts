/** For each adaptive variable in turn, the `bins + 1` edges of bins that are sampled equally often. */
export interface Grid {
  readonly bins: number;
  readonly edges: readonly number[];
}

export const FEWEST_BINS = 16;
const MOST_BINS = 64;
const HITS_A_BIN = 64;
/** The part of the way to its optimum that a grid goes where only chance seems to speak for that. */
const SHORTEST_STEP = 0.2;
/** By the number of passes: the sum of the squares of the binomial weights. */
const NOISE_AFTER_SMOOTHING = [1, 6 / 16, 70 / 256];
/** This share of the points stays uniform, so that no region is given up for good. */
const UNIFORM_SHARE = 0.02;
/** So does this one where the cuts leave far less than `SMALL_VOLUME`: they may leave a second region as small. */
const SEARCHING_SHARE = 0.3;
export const SMALL_VOLUME = 0.05;

/** @param volume The share of the points that would pass the cuts without a grid. */
export function uniformShareAt(volume: number): number {
  return UNIFORM_SHARE + SEARCHING_SHARE / (1 + (volume / SMALL_VOLUME) ** 2);
}

export function uniformGrid(variables: number): Grid {
  const row = FEWEST_BINS + 1;
  return { bins: FEWEST_BINS, edges: Array.from({ length: variables * row }, (_, k) => (k % row) / FEWEST_BINS) };
}

function smoothed(values: readonly number[]): number[] {
  return values.map((value, k) => ((values[k - 1] ?? value) + 2 * value + (values[k + 1] ?? value)) / 4);
}

function normalised(values: readonly number[]): number[] {
  const total = values.reduce((sum, value) => sum + value, 0);
  return values.map((value) => value / total);
}

/** The edges of `bins` new bins, each with an equal part of the old bins' `shares`. */
function rebinned(edges: readonly number[], shares: readonly number[], bins: number): number[] {
  const result = [0];
  for (let k = 1, old = 0, below = 0; k < bins; k++) {
    while (below + shares[old] < k / bins) below += shares[old++];
    result.push(edges[old] + ((edges[old + 1] - edges[old]) * (k / bins - below)) / shares[old]);
  }
  return [...result, 1];
}

/** How much the points behind the sums of a grid's bins can tell. */
export interface Evidence {
  readonly hits: number;
  /** The effective number of points, (Σw)²/Σw². */
  readonly effective: number;
  /** The sum over the bins of the variances of their sums, where it is known. */
  readonly noise?: number;
}

/** The part of the differences between these sums that is more than chance (James and Stein), and at least a little. */
function significance(sums: readonly number[], noise: number): number {
  const mean = sums.reduce((total, sum) => total + sum) / sums.length;
  const scatter = sums.reduce((total, sum) => total + (sum - mean) ** 2, 0);
  return noise > 0 ? Math.max(SHORTEST_STEP, 1 - noise / scatter) : 1;
}

/**
 * The variance is least where a bin's share of the points goes as √Σw². The fewer the points behind `importance`, the
 * more it is smoothed and the shorter is the step towards that optimum.
 */
export function refined(grid: Grid, importance: readonly number[], evidence: Evidence, uniformShare: number): Grid {
  const { hits, effective, noise = 0 } = evidence;
  const confidence = Math.min(hits / (hits + 2 * grid.bins), (effective + grid.bins) / (effective + 3 * grid.bins));
  const bins = Math.max(grid.bins, Math.min(MOST_BINS, 2 * grid.bins, Math.floor(hits / HITS_A_BIN)));
  const passes = effective < 30 * grid.bins ? 2 : 1;
  const edges: number[] = [];
  for (let row = 0; row * grid.bins < importance.length; row++) {
    const old = grid.edges.slice(row * (grid.bins + 1), (row + 1) * (grid.bins + 1));
    let squares = importance.slice(row * grid.bins, (row + 1) * grid.bins);
    for (let pass = 0; pass < passes; pass++) squares = smoothed(squares);
    const length = Math.min(confidence, significance(squares, noise * NOISE_AFTER_SMOOTHING[passes]));
    const shares = normalised(squares.map(Math.sqrt)).map((optimum, k) => {
      const step = length * optimum + (1 - length) / grid.bins;
      return Math.max(step, uniformShare * (old[k + 1] - old[k]));
    });
    edges.push(...rebinned(old, normalised(shares), bins));
  }
  return { bins, edges };
}
