// What a run sums beside its result, over the points that the integrator lets it observe.
import type { Points } from '../../contracts/integrator.js';
import type { PlotFiller } from '../../contracts/plots.js';
import { TAIL } from '../../integrand/layout.js';
import type { Rate } from '../../integrand/rate.js';
import type { Sampling } from './sampling.js';

/** Sums of weights, as plain JSON. Over `Estimate.calls`, a sum is an integral. */
export interface Sums {
  /** By subprocess, in the order of the hard processes and their members: Σw and Σw². */
  readonly subprocesses: number[];
  readonly squares: number[];
  /** By variation, whose weight is r times the central one: Σwr. */
  readonly varied: number[];
  /** By other parameter point, and within that by hard process: Σ|wr| and Σ|w|r². */
  readonly variedSizes: number[];
  readonly variedSquares: number[];
  /** Σ|w| of all points, of those outside the densities' grid, and of those with a negative density. */
  readonly sizes: [all: number, outsideGrid: number, negative: number];
}

export function noSums({ plan, firstMembers, variations }: Sampling): Sums {
  const zeros = (length: number): number[] => new Array<number>(length).fill(0);
  const [members, varied] = [firstMembers.at(-1)!, variations?.list.length ?? 0];
  return {
    subprocesses: zeros(members),
    squares: zeros(members),
    varied: zeros(varied),
    variedSizes: zeros(plan.points.length * plan.processes.length),
    variedSquares: zeros(plan.points.length * plan.processes.length),
    sizes: [0, 0, 0],
  };
}

export function addSums(first: Sums, second: Sums): Sums {
  const keys = Object.keys(first) as (keyof Sums)[];
  return Object.fromEntries(
    keys.map((key) => [key, first[key].map((sum, k) => sum + second[key][k])]),
  ) as unknown as Sums;
}

/** Hands points, hard process by hard process, to the sums and the plots. */
export class Observation {
  private readonly sort: ReturnType<Sampling['integrand']['layout']['sorter']>;

  constructor(private readonly sampling: Sampling) {
    this.sort = sampling.integrand.layout.sorter(sampling.integrand.rates.length);
  }

  observe(all: Points, weights: Float64Array | undefined, filler?: PlotFiller, sums?: Sums): void {
    const { integrand, variations } = this.sampling;
    if (!integrand.layout.hasTail && !variations) return filler?.fill(all, weights);
    for (const [position, points] of this.sort(all.momenta, all.count, weights)) {
      const rate = integrand.rates[position];
      const ratios = sums && variations?.ratios(rate, all.momenta, points);
      if (sums && weights) this.add(sums, position, all, points, weights, ratios);
      if (filler) this.plot(filler, position, all, points, weights, ratios);
    }
  }

  private memberOf({ momenta }: Points, point: number): number {
    const { layout } = this.sampling.integrand;
    return layout.hasTail ? momenta[layout.tailOf(point) + TAIL.member] : 0;
  }

  private add(
    sums: Sums,
    position: number,
    all: Points,
    points: Int32Array,
    weights: Float64Array,
    ratios?: Float64Array,
  ): void {
    const first = this.sampling.firstMembers[position];
    const rate = this.sampling.integrand.rates[position];
    const { points: elsewhere, processes } = this.sampling.plan;
    const count = sums.varied.length;
    for (let k = 0; k < points.length; k++) {
      const weight = weights[points[k]];
      const size = Math.abs(weight);
      const member = first + this.memberOf(all, points[k]);
      sums.subprocesses[member] += weight;
      sums.squares[member] += weight * weight;
      sums.sizes[0] += size;
      if (this.isOutsideGrid(all, points[k])) sums.sizes[1] += size;
      if (weight < 0 && this.hasNegativeDensity(rate, all, points[k])) sums.sizes[2] += size;
      for (let v = 0; ratios && v < count; v++) {
        const ratio = ratios[count * k + v];
        sums.varied[v] += weight * ratio;
        // The parameter points are the last variations.
        const at = processes.length * (v - count + elsewhere.length) + position;
        if (at < 0) continue;
        sums.variedSizes[at] += size * Math.abs(ratio);
        sums.variedSquares[at] += size * ratio * ratio;
      }
    }
  }

  private isOutsideGrid({ momenta }: Points, point: number): boolean {
    const { integrand, plan } = this.sampling;
    const tail = integrand.layout.tailOf(point);
    for (let k = 0; k < 2; k++) {
      const range = plan.beams?.beams[k].set?.range;
      if (!range) continue;
      const scale = momenta[tail + TAIL.factorisation];
      if (momenta[tail + TAIL.x1 + k] < range.xMin || scale < range.scaleMin || scale > range.scaleMax) return true;
    }
    return false;
  }

  private hasNegativeDensity(rate: Rate, { momenta }: Points, point: number): boolean {
    return (
      this.sampling.integrand.layout.hasTail && rate.densitiesAt(momenta, point).reduce((product, f) => product * f) < 0
    );
  }

  private plot(
    filler: PlotFiller,
    position: number,
    all: Points,
    points: Int32Array,
    weights?: Float64Array,
    ratios?: Float64Array,
  ): void {
    const { integrand, variations, plotted, scaleVariations } = this.sampling;
    const { dimensions } = integrand.phaseSpace;
    const batches = new Map<number, number[]>();
    points.forEach((point, k) => {
      const subprocess = plotted.positions[position][this.memberOf(all, point)];
      (batches.get(subprocess) ?? batches.set(subprocess, []).get(subprocess)!).push(k);
    });
    for (const [subprocess, batch] of batches) {
      const count = batch.length;
      const chosen = new Int32Array(count);
      const variables = new Float64Array(dimensions * count);
      const own = weights && new Float64Array(count);
      const varied = ratios && scaleVariations > 0 ? new Float64Array(scaleVariations * count) : undefined;
      for (let i = 0; i < count; i++) {
        const point = (chosen[i] = points[batch[i]]);
        for (let d = 0; d < dimensions; d++) variables[dimensions * i + d] = all.variables[dimensions * point + d];
        if (own) own[i] = weights[point];
        for (let v = 0; varied && v < scaleVariations; v++)
          varied[scaleVariations * i + v] = own![i] * ratios![variations!.list.length * batch[i] + v];
      }
      const momenta = integrand.rates[position].laboratory(all.momenta, chosen);
      filler.fill({ count, variables, momenta, subprocess, varied }, own);
    }
  }
}
