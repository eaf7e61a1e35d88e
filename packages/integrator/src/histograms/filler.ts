import type { PlotFiller, PlotPoints } from '@grace-susy/core';
import { type Axis, findBins, NO_BIN } from './axis.js';
import { binCount, type PlotDefinition } from './definitions.js';
import type { PlotSums, Sums } from './sums.js';

/** The many scatter plots of the integration variables would cost as much as the integrand, so they see one point in 8. */
const THINNING = 8;

/** Fills plots that see the same points. An axis is measured once, however many plots share it. */
class Group {
  /** For each axis, the bins of each of its values, and how many values the points in hand have. */
  private readonly axes = new Map<Axis, { readonly bins: Int32Array[]; count: number }>();
  private readonly cells: Int32Array[] = [];
  private values = new Float64Array(0);
  private live = new Int32Array(0);

  constructor(
    private readonly plots: readonly (readonly [PlotDefinition, PlotSums])[],
    private readonly thinning: number,
    private readonly dimensions: number,
  ) {}

  fill(points: PlotPoints, weights?: Float64Array): void {
    if (this.plots.length === 0) return;
    if (this.values.length < points.count) this.reserve(points.count);
    const { values, thinning } = this;
    const live = this.select(points, weights);
    if (live.length === 0) return;
    for (const [axis, found] of this.axes) {
      const measures = axis.measures(points.subprocess ?? 0);
      found.count = measures.length;
      measures.forEach((measure, k) => findBins(axis, measure(points, values), live, this.room(found.bins, k)));
    }
    for (let k = 0; k < live.length; k++) values[k] = weights ? thinning * weights[live[k]] : 1;
    for (const [plot, sums] of this.plots) {
      const entries = this.findCells(plot, live.length);
      for (let entry = 0; entry < entries; entry++) {
        const cells = this.cells[entry];
        accumulate(sums.moments, values, live.length, cells);
        for (let earlier = 0; earlier < entry; earlier++) {
          correlate(sums.moments, values, live.length, cells, this.cells[earlier]);
        }
        if (sums.counts) for (let k = 0; k < live.length; k++) sums.counts[cells[k]]++;
        if (sums.varied && points.varied) vary(sums.varied, points.varied, live, cells, binCount(plot) + 1);
      }
    }
  }

  /** Writes the cell of every entry of each point, and gives the number of entries. A point with no value is outside. */
  private findCells(plot: PlotDefinition, count: number): number {
    const { x, y } = plot;
    const [columns, rows] = [this.axes.get(x)!, this.axes.get(y ?? x)!];
    const outside = binCount(plot);
    // A histogram is a scatter plot whose rows all lie on top of each other.
    const [rowLength, arePaired] = [y ? x.bins : 0, !y || x.selection === y.selection];
    let entries = 0;
    for (let i = 0; i < columns.count; i++) {
      for (let j = 0; j < rows.count; j++) {
        if (arePaired && i !== j) continue;
        const [cells, column, row] = [this.room(this.cells, entries++), columns.bins[i], rows.bins[j]];
        for (let k = 0; k < count; k++) {
          cells[k] = (column[k] | row[k]) === NO_BIN ? outside : column[k] + rowLength * row[k];
        }
      }
    }
    if (entries === 0) this.room(this.cells, entries++).fill(outside, 0, count);
    return entries;
  }

  /** Thins by late digits of a variable, which are random even where the points come in the order of their strata. */
  private select({ count, variables }: PlotPoints, weights?: Float64Array): Int32Array {
    const { live, dimensions } = this;
    const mask = this.thinning - 1;
    let selected = 0;
    for (let i = 0; i < count; i++) {
      if (weights && weights[i] === 0) continue;
      if (mask === 0 || ((variables[dimensions * i] * 2 ** 30) & mask) === mask) live[selected++] = i;
    }
    return live.subarray(0, selected);
  }

  private room(arrays: Int32Array[], position: number): Int32Array {
    return (arrays[position] ??= new Int32Array(this.values.length));
  }

  private reserve(count: number): void {
    const size = Math.max(count, 2 * this.values.length);
    this.values = new Float64Array(size);
    this.live = new Int32Array(size);
    this.cells.length = 0;
    for (const [{ x, y }] of this.plots) for (const axis of [x, y ?? x]) this.axes.set(axis, { bins: [], count: 0 });
  }
}

function accumulate(moments: Float64Array, weights: Float64Array, count: number, cells: Int32Array): void {
  for (let k = 0; k < count; k++) {
    const weight = weights[k];
    moments[2 * cells[k]] += weight;
    moments[2 * cells[k] + 1] += weight * weight;
  }
}

/** Two entries of a point in one bin are one of twice the weight, and not two independent ones. */
function correlate(moments: Float64Array, weights: Float64Array, count: number, a: Int32Array, b: Int32Array): void {
  for (let k = 0; k < count; k++) if (a[k] === b[k]) moments[2 * a[k] + 1] += 2 * weights[k] * weights[k];
}

function vary(sums: Float64Array, varied: Float64Array, live: Int32Array, cells: Int32Array, bins: number): void {
  const variations = sums.length / bins;
  for (let k = 0; k < live.length; k++) {
    const [to, from] = [variations * cells[k], variations * live[k]];
    for (let v = 0; v < variations; v++) sums[to + v] += varied[from + v];
  }
}

export function fillerOf(sums: Sums, mayThin: boolean, dimensions: number): PlotFiller {
  const groups = [1, THINNING].map((thinning) => {
    const plots = [...sums.byPlot].filter(([{ isThinned }]) => (mayThin && isThinned ? THINNING : 1) === thinning);
    return new Group(plots, thinning, dimensions);
  });
  return {
    fill: (points, weights) => groups.forEach((group) => group.fill(points, weights)),
    tally: () => sums.tally(),
  };
}
