import type { PlotTally } from '@grace-susy/core';
import { binCount, type PlotDefinition } from './definitions.js';

/** The sums of one plot. It has one more bin at its end, for what falls outside. */
export interface PlotSums {
  /** Σw and Σw² side by side. */
  readonly moments: Float64Array;
  /** The number of entries, where Σw² is not that. */
  readonly counts?: Float64Array;
  /** Σw under each variation, bin after bin. */
  readonly varied?: Float64Array;
}

export interface Extras {
  readonly counts: boolean;
  readonly variations: number;
}

export class Sums {
  private readonly all: Float64Array;
  readonly byPlot = new Map<PlotDefinition, PlotSums>();

  constructor(plots: readonly PlotDefinition[], extrasOf: (plot: PlotDefinition) => Extras) {
    const sizes = plots.map((plot) => {
      const { counts, variations } = extrasOf(plot);
      return [2, Number(counts), variations].map((columns) => columns * (binCount(plot) + 1));
    });
    this.all = new Float64Array(sizes.flat().reduce((sum, size) => sum + size, 0));
    let start = 0;
    plots.forEach((plot, k) => {
      const [moments, counts, varied] = sizes[k].map((size) =>
        size ? this.all.subarray(start, (start += size)) : undefined,
      );
      this.byPlot.set(plot, { moments: moments!, counts, varied });
    });
  }

  tally(): PlotTally {
    return Buffer.from(this.all.buffer).toString('base64');
  }

  add(tally: PlotTally): this {
    const { all } = this;
    if (Buffer.byteLength(tally, 'base64') !== all.byteLength) throw new Error('The tally is of other plots.');
    const other = new Float64Array(all.length);
    Buffer.from(other.buffer).write(tally, 'base64');
    for (let i = 0; i < all.length; i++) all[i] += other[i];
    return this;
  }
}
