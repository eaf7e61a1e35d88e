import { compileAmplitude } from '../../amplitude/index.js';
import type { AmplitudeOptions } from '../../contracts/amplitude.js';
import type { Cut } from '../../contracts/cuts.js';
import type { GraphSet } from '../../contracts/graphs.js';
import type { Kinematics } from '../../contracts/kinematics.js';
import { applyCuts } from '../../cuts/index.js';
import { massOf } from '../../process/conservation.js';
import { randomStream } from '../../support/numeric/random.js';
import { channelShares } from '../channel-shares.js';

const POINTS = 256;

/** In GeV, on shell and without the factor for identical particles. It is exact for two products, and else a rough guess. */
export function roughPartialWidth(
  graphs: GraphSet,
  options: Required<AmplitudeOptions>,
  cuts: readonly Cut[],
  kinematics: Kinematics,
): number {
  const { process } = graphs;
  const [mass, legs] = [massOf(process.initial), process.final.length + 1];
  if (massOf(process.final) >= mass) return 0;
  const space = kinematics.create({ process, graphs, sqrtS: mass, widths: options.widths, cuts });
  const [amplitude, share] = [compileAmplitude(graphs, options), channelShares(space)];
  const [random, count] = [randomStream(0, 'partial width'), legs === 3 ? 1 : POINTS];
  const momenta = new Float64Array(4 * legs * count);
  const [weights, squared] = [new Float64Array(count), new Float64Array(count)];
  let sum = 0;
  space.channels.forEach((channel, position) => {
    channel.generate(Float64Array.from({ length: space.dimensions * count }, random), count, momenta, weights);
    applyCuts(cuts, momenta, count, legs, weights);
    amplitude.evaluate(momenta, count, squared);
    share(position, momenta, count, legs, weights);
    for (let k = 0; k < count; k++) if (weights[k] > 0) sum += weights[k] * squared[k];
  });
  return Number.isFinite(sum) ? sum / (2 * mass * count) : 0;
}
