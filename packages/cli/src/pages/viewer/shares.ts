import {
  collisionEnergy,
  compileAmplitude,
  type GraphSet,
  InputError,
  type Momenta,
  randomStream,
  type Registry,
  type Setup,
} from '@grace-susy/core';
import { pickGraphs, randomPoints, ratePoints, seedOf } from '@grace-susy/core/host';

/** As many as cost little beside compiling an amplitude for each graph. */
const pointsFor = (graphs: number): number => (graphs <= 100 ? 4000 : 200);

export interface SharePoints {
  readonly count: number;
  readonly momenta: Momenta;
  /** What they are, after their number. */
  readonly words: string;
}

/** Points that follow the card's own rate, with its cuts and its peaks; or generic ones, where that cannot be integrated. */
export function sharePoints({ card, process, graphs }: Setup, registry: Registry): SharePoints {
  const count = pointsFor(graphs.count);
  let cause = 'This subprocess is too rare in the run.';
  try {
    const found = ratePoints({ ...card, graphs: undefined }, registry, process, count);
    if (found.count >= count / 10)
      return { ...found, words: 'points that are distributed as the events are, within the cuts' };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    cause = error.message;
  }
  const sqrtS = collisionEnergy(card, process);
  return {
    count,
    momenta: randomPoints(process, sqrtS, count, randomStream(seedOf(card), 'shares')),
    words: `generic points at ${Number(sqrtS.toPrecision(6))} GeV, which miss resonances and ignore the cuts. ${cause.replace(/\.$/, '')}`,
  };
}

export interface Shares {
  /** By graph. They add to 1. */
  readonly values: readonly number[];
  readonly definition: string;
}

/**
 * The mean over the points of |Mᵢ|² / Σⱼ|Mⱼ|². Interference belongs to no single graph, so it is left out, and
 * the definition says how large it is. Undefined where that sum is zero or infinite.
 */
export function sharesOf(
  graphs: GraphSet,
  { amplitudeOptions }: Setup,
  { count: points, momenta, words }: SharePoints,
  done: (part: number) => void,
): Shares | undefined {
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
      `A share is |Mᵢ|² / Σ|Mⱼ|², averaged over ${points} ${words}. ` +
      `With interference, |ΣMⱼ|² is ${coherence} times that sum.`,
  };
}
