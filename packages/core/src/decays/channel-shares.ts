import type { PhaseSpace } from '../contracts/kinematics.js';
import type { Momenta } from '../contracts/process.js';
import { Scratch } from '../integrand/layout.js';

/** Multiplies the weights of one channel's points by the share of each point that this channel answers for. */
export type ChannelShares = (
  channel: number,
  momenta: Momenta,
  count: number,
  legs: number,
  weights: Float64Array,
) => void;

const [ofPositions, ofDensities] = [new Scratch(), new Scratch()];

/**
 * The shares go as the channels' densities. Those are normalised, so each channel has its own peak without any
 * adaptation, however narrow the peak is. Without them, all channels have equal shares.
 */
export function channelShares(space: PhaseSpace): ChannelShares {
  const { length } = space.channels;
  const inverse = length > 1 ? space.inverse?.(0) : undefined;
  const lists = inverse?.channels.map(({ coordinates }) => coordinates.filter((coordinate) => coordinate >= 0)) ?? [];
  const locate = inverse?.locator([...inverse.kinds.keys()]);
  return (channel, momenta, count, legs, weights) => {
    const size = (inverse?.kinds.length ?? 0) * count;
    const densities = ofDensities.of(size);
    locate?.(momenta, count, legs, ofPositions.of(size), densities);
    for (let point = 0; point < count; point++) {
      let own = 0;
      let total = 0;
      for (let other = 0; other < lists.length; other++) {
        let density = 1;
        for (const coordinate of lists[other]) density *= densities[coordinate * count + point];
        if (!(density > 0)) continue;
        total += density;
        if (other === channel) own = density;
      }
      weights[point] *= total > 0 && total < Infinity ? own / total : 1 / length;
    }
  };
}
