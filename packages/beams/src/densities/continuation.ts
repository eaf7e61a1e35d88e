import { interpolation, rangeOf, type Grid, type MomentumDensity } from './grid.js';
import type { Stencils } from './stencil.js';

// These are LHAPDF's, whose "continuation" this file follows.
const LEAST_FOR_POWER_LAW = 1e-3;
const LEAST_FOR_SLOPE = 1e-5;
const LEAST_ANOMALOUS_DIMENSION = -2.5;
const STEP_IN_SCALE_SQUARED = 0.01;

/** Replaces the values at the last knot by those `steps` intervals towards the knot before it. */
function extend(values: Float64Array, inner: Float64Array, steps: number): void {
  for (let f = 0; f < inner.length; f++) {
    const isPowerLaw = values[f] > LEAST_FOR_POWER_LAW && inner[f] > LEAST_FOR_POWER_LAW;
    if (isPowerLaw) values[f] *= (inner[f] / values[f]) ** steps;
    else values[f] += steps * (inner[f] - values[f]);
  }
}

/** The densities at any x and scale: interpolated on the grid, and continued beyond it. */
export function continuation(grid: Grid, stencils: Stencils): MomentumDensity {
  const inside = interpolation(grid, stencils);
  const { xMin, scaleMin, scaleMax } = rangeOf(grid);
  const { xs } = grid.subgrids[0];
  const [xInner, xMax] = [xs.find((x) => x > xMin)!, xs.at(-1)!];
  const scaleInner = grid.subgrids.at(-1)!.scales.at(-2)!;
  const [atScaleInner, atXInner, aboveScaleMin] = [0, 1, 2].map(() => new Float64Array(grid.flavours.length));

  const toLargeScales: MomentumDensity = (x, scale, values) => {
    inside(x, Math.min(scale, scaleMax), values);
    if (scale <= scaleMax) return;
    inside(x, scaleInner, atScaleInner);
    extend(values, atScaleInner, Math.log(scale / scaleMax) / Math.log(scaleInner / scaleMax));
  };

  const toSmallX: MomentumDensity = (x, scale, values) => {
    toLargeScales(Math.max(x, xMin), scale, values);
    if (x >= xMin) return;
    toLargeScales(xInner, scale, atXInner);
    extend(values, atXInner, Math.log(x / xMin) / Math.log(xInner / xMin));
  };

  /** The power of Q² goes from the anomalous dimension at the edge to 1, so the densities vanish with Q. */
  const toSmallScales: MomentumDensity = (x, scale, values) => {
    toSmallX(x, scaleMin, values);
    toSmallX(x, scaleMin * Math.sqrt(1 + STEP_IN_SCALE_SQUARED), aboveScaleMin);
    const r = (scale / scaleMin) ** 2;
    for (let f = 0; f < aboveScaleMin.length; f++) {
      const slope = (aboveScaleMin[f] / values[f] - 1) / STEP_IN_SCALE_SQUARED;
      const gamma = Math.abs(values[f]) < LEAST_FOR_SLOPE ? 1 : Math.max(slope, LEAST_ANOMALOUS_DIMENSION);
      values[f] *= r ** (gamma * r + 1 - r);
    }
  };

  return (x, scale, values, needed) => {
    if (!(x > 0 && x <= xMax)) values.fill(0, 0, atXInner.length);
    else if (scale < scaleMin) toSmallScales(x, scale, values);
    else if (x < xMin || scale > scaleMax) toSmallX(x, scale, values);
    else inside(x, scale, values, needed);
  };
}
