import type { PlotAxis, Points } from '@grace-susy/core';

export interface Axis {
  readonly label: string;
  readonly unit: string;
  readonly min: number;
  readonly max: number;
  readonly bins: number;
  readonly log: boolean;
  /** One for each value that a point of a subprocess gives. */
  measures(subprocess: number): readonly Measure[];
  /** Equal for two axes whose values are of the same particles, one by one. */
  readonly selection?: string;
  /** Whether some point gives several values. */
  readonly isMultiple?: boolean;
}

/** May put the values into `room`, which holds one a point. */
export type Measure = (points: Points, room: Float64Array) => Measured;

/** One value a point, `stride` numbers apart. */
interface Measured {
  readonly values: Float64Array;
  readonly stride: number;
}

/** In bin widths. A value that lies on an end of the axis but for rounding, as a fixed energy can, is inside. */
const ROUNDING = 1e-9;

/** All its bits are set, so it survives an OR with any bin. */
export const NO_BIN = -1;

/** Writes the bin of each of the `live` points. A bin holds its lower edge, and the last one its upper edge too. */
export function findBins(axis: Axis, { values, stride }: Measured, live: Int32Array, found: Int32Array): void {
  const { bins, log } = axis;
  const start = log ? Math.log(axis.min) : axis.min;
  const scale = bins / ((log ? Math.log(axis.max) : axis.max) - start);
  for (let k = 0; k < live.length; k++) {
    const value = values[stride * live[k]];
    const position = ((log ? Math.log(value) : value) - start) * scale + ROUNDING;
    if (position >= 0 && position < bins) found[k] = position | 0;
    else found[k] = position >= bins && position < bins + 2 * ROUNDING ? bins - 1 : NO_BIN;
  }
}

export function describeAxis({ label, unit, min, max, bins, log }: Axis): PlotAxis {
  const edges = Array.from({ length: bins + 1 }, (_, k) => {
    const edge = log ? min * (max / min) ** (k / bins) : (min * (bins - k) + max * k) / bins;
    return Number(edge.toPrecision(14));
  });
  return { label, unit, edges, log };
}
