import type { Stencils } from './stencil.js';

/** A range of scales within which the densities are smooth. */
export interface Subgrid {
  readonly xs: readonly number[];
  /** In GeV. */
  readonly scales: readonly number[];
  /** x f(x), by x, then by scale, then by flavour. */
  readonly values: Float64Array;
}

export interface Grid {
  /** PDG codes. */
  readonly flavours: readonly number[];
  /** By rising scale. Each starts where the last one ends. */
  readonly subgrids: readonly Subgrid[];
}

/** Writes x f(x) of each flavour of a grid, or at least of those at the `needed` positions. */
export type MomentumDensity = (x: number, scale: number, values: Float64Array, needed?: Int32Array) => void;

export interface Range {
  readonly xMin: number;
  readonly scaleMin: number;
  readonly scaleMax: number;
}

export const rangeOf = ({ subgrids }: Grid): Range => ({
  xMin: Math.max(...subgrids.map(({ xs }) => xs[0])),
  scaleMin: subgrids[0].scales[0],
  scaleMax: subgrids.at(-1)!.scales.at(-1)!,
});

function subgridInterpolation({ xs, scales, values }: Subgrid, flavours: number, stencils: Stencils): MomentumDensity {
  // As in LHAPDF, a subgrid of only two scales is linear in ln x too.
  const inX = stencils.of(xs, scales.length === 2);
  const inScale = stencils.of(scales, false);
  const rowLength = scales.length * flavours;
  const all = Int32Array.from({ length: flavours }, (_, f) => f);
  return (x, scale, result, needed = all) => {
    inX.moveTo(x);
    inScale.moveTo(scale);
    const { indices, weights } = inScale;
    const a = indices[0] * flavours;
    const b = indices[1] * flavours;
    const c = indices[2] * flavours;
    const d = indices[3] * flavours;
    for (let k = 0; k < needed.length; k++) {
      let sum = 0;
      for (let i = 0; i < 4; i++) {
        const at = inX.indices[i] * rowLength + needed[k];
        sum +=
          inX.weights[i] *
          (weights[0] * values[at + a] +
            weights[1] * values[at + b] +
            weights[2] * values[at + c] +
            weights[3] * values[at + d]);
      }
      result[needed[k]] = sum;
    }
  };
}

/** Within the range of the grid. A scale on the edge between two subgrids belongs to the upper one. */
export function interpolation({ flavours, subgrids }: Grid, stencils: Stencils): MomentumDensity {
  const parts = subgrids.map((subgrid) => subgridInterpolation(subgrid, flavours.length, stencils));
  const starts = Float64Array.from(subgrids, ({ scales }) => scales[0]);
  return (x, scale, values, needed) => {
    let part = parts.length - 1;
    while (part > 0 && scale < starts[part]) part--;
    parts[part](x, scale, values, needed);
  };
}
