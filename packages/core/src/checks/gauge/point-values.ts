import { compileAmplitude, compileQuadAmplitude } from '../../amplitude/index.js';
import type { AmplitudeOptions, GraphSet, Momenta, Process } from '../../contracts/index.js';
import { type Quad, quad, type Random } from '../../support/numeric/index.js';
import { exactPoint, randomPoints } from '../../process/index.js';
import type { Precision } from './gauge-check.js';

/** [E, px, py, pz] for each leg. */
export type Point = readonly (readonly Quad[])[];

/** A boost along x with γ = 5/4, which is exact in binary. */
function boosted([energy, x, y, z]: readonly Quad[]): Quad[] {
  return [energy.mul(1.25).add(x.mul(0.75)), x.mul(1.25).add(energy.mul(0.75)), y, z];
}

/** Points in a moving frame: with beams back to back, ε₁·p₂ = 0 would hide a vertex from their Ward identities. */
export function movingPoints(process: Process, momenta: Momenta, count: number): Point[] {
  return Array.from({ length: count }, (_, point) => exactPoint(process, momenta, point).map(boosted));
}

export function checkPoints(process: Process, sqrtS: number, count: number, random: Random): Point[] {
  // A single product is at rest, and the beams follow from that.
  const momenta =
    process.final.length === 1 ? new Float64Array(12 * count) : randomPoints(process, sqrtS, count, random);
  return movingPoints(process, momenta, count);
}

/** |M|² of some graphs at some points. Each precision is compiled only when it is asked for. */
export class PointValues {
  private readonly known: Partial<Record<Precision, Quad[]>> = {};

  constructor(
    private readonly graphs: GraphSet,
    private readonly points: readonly Point[],
    private readonly options: AmplitudeOptions = {},
  ) {}

  at(point: number, precision: Precision): Quad {
    return (this.known[precision] ??= this.compute(precision))[point];
  }

  private compute(precision: Precision): Quad[] {
    const { graphs, points, options } = this;
    if (precision === 'quad') return compileQuadAmplitude(graphs, options).evaluate(points);
    const momenta = Float64Array.from(points.flat(2), ({ hi }) => hi);
    const values = new Float64Array(points.length);
    compileAmplitude(graphs, options).evaluate(momenta, points.length, values);
    return Array.from(values, (value) => quad(value));
  }
}
