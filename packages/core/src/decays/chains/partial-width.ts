import { compileAmplitude } from '../../amplitude/index.js';
import type { AmplitudeOptions } from '../../contracts/amplitude.js';
import type { Cut } from '../../contracts/cuts.js';
import type { GraphSet } from '../../contracts/graphs.js';
import type { Kinematics } from '../../contracts/kinematics.js';
import type { Momenta } from '../../contracts/process.js';
import { applyCuts } from '../../cuts/index.js';
import { massOf } from '../../process/conservation.js';
import { randomStream } from '../../support/numeric/random.js';
import { channelShares } from '../channel-shares.js';

const POINTS = 256;

/** Points of a decay on its shell, each with its part of the width in GeV. */
function weightedDecays(
  graphs: GraphSet,
  options: Required<AmplitudeOptions>,
  cuts: readonly Cut[],
  kinematics: Kinematics,
): { momenta: Momenta; rate: number }[] {
  const { process } = graphs;
  const [mass, legs] = [massOf(process.initial), process.final.length + 1];
  if (massOf(process.final) >= mass) return [];
  const space = kinematics.create({ process, graphs, sqrtS: mass, widths: options.widths, cuts });
  const [amplitude, share] = [compileAmplitude(graphs, options), channelShares(space)];
  const [random, count] = [randomStream(0, 'partial width'), legs === 3 ? 1 : POINTS];
  const [weights, squared] = [new Float64Array(count), new Float64Array(count)];
  return space.channels.flatMap((channel, position) => {
    const momenta = new Float64Array(4 * legs * count);
    channel.generate(Float64Array.from({ length: space.dimensions * count }, random), count, momenta, weights);
    applyCuts(cuts, momenta, count, legs, weights);
    amplitude.evaluate(momenta, count, squared);
    share(position, momenta, count, legs, weights);
    return Array.from(weights, (weight, k) => ({
      momenta: momenta.subarray(4 * legs * k, 4 * legs * (k + 1)),
      rate: weight > 0 ? (weight * squared[k]) / (2 * mass * count) : 0,
    }));
  });
}

/** In GeV, on shell and without the factor for identical particles. It is exact for two products, and else a rough guess. */
export function roughPartialWidth(...decay: Parameters<typeof weightedDecays>): number {
  const sum = weightedDecays(...decay).reduce((total, { rate }) => total + rate, 0);
  return Number.isFinite(sum) ? sum : 0;
}

/** Points of equal weight, drawn from those of the rough width, so some may come twice. */
export function roughDecays(...decay: Parameters<typeof weightedDecays>): { momenta: Momenta; count: number } {
  const points = weightedDecays(...decay);
  const step = points.reduce((total, { rate }) => total + rate, 0) / POINTS;
  const drawn: Momenta[] = [];
  let sum = 0;
  for (const { momenta, rate } of points) for (sum += rate; (drawn.length + 0.5) * step < sum;) drawn.push(momenta);
  return { momenta: Float64Array.from(drawn.flatMap((momenta) => [...momenta])), count: drawn.length };
}
