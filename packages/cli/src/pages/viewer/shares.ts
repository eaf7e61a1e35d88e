import { collisionEnergy, compileAmplitude, type GraphSet, randomStream, type Setup } from '@grace-susy/core';
import { pickGraphs, randomPoints, seedOf } from '@grace-susy/core/host';

/** As many as cost little beside compiling an amplitude for each graph. */
const pointsFor = (graphs: number): number => (graphs <= 100 ? 4000 : 200);

export interface Shares {
  /** By graph. They add to 1. */
  readonly values: readonly number[];
  readonly definition: string;
}

/**
 * The mean over generic points of |Mᵢ|² / Σⱼ|Mⱼ|². Interference belongs to no single graph, so it is left out, and
 * the definition says how large it is. Undefined where that sum is zero or infinite.
 */
export function sharesOf(
  graphs: GraphSet,
  { card, process, amplitudeOptions }: Setup,
  done: (part: number) => void,
): Shares | undefined {
  const points = pointsFor(graphs.count);
  const sqrtS = collisionEnergy(card, process);
  const momenta = randomPoints(process, sqrtS, points, randomStream(seedOf(card), 'shares'));
  const squared = (set: GraphSet): Float64Array => {
    const values = new Float64Array(points);
    compileAmplitude(set, amplitudeOptions).evaluate(momenta, points, values);
    return values;
  };
  const single = Array.from({ length: graphs.count }, (_, k) => {
    done(k / graphs.count);
    return squared(pickGraphs(graphs, [k + 1]));
  });
  const sums = single.reduce((sum, values) => sum.map((value, point) => value + values[point]));
  if (!sums.every((sum) => sum > 0 && Number.isFinite(sum))) return undefined;
  const meanPart = (values: Float64Array): number =>
    values.reduce((sum, value, k) => sum + value / sums[k], 0) / points;
  const coherence = Number(meanPart(squared(graphs)).toPrecision(2));
  return {
    values: single.map((values) => Number(meanPart(values).toPrecision(6))),
    definition:
      `A share is |Mᵢ|² / Σ|Mⱼ|², averaged over ${points} generic points at ${Number(sqrtS.toPrecision(6))} GeV, ` +
      `with no cuts. With interference, |ΣMⱼ|² is ${coherence} times that sum.`,
  };
}
