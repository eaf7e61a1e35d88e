import type { Amplitude } from '../../contracts/amplitude.js';
import type { PhaseSpace } from '../../contracts/kinematics.js';
import type { Momenta } from '../../contracts/process.js';
import { randomStream, type Random } from '../../support/numeric/random.js';
import { breakupMomentum } from '../../widths/rates/channel.js';
import { channelShares } from '../channel-shares.js';
import { drawIndex } from '../draw.js';
import { fromRestFrame, rotateAtRandom } from '../frames.js';

/** Draws the momenta of the products of a parent at rest, with its spin averaged and in no particular orientation. */
export type RestFrameSampler = (random: Random) => Momenta;

/** Writes a batch of points, with the parent as their first leg, and their weights. */
type Trials = (count: number, momenta: Momenta, weights: Float64Array, random: Random) => void;

const SURVEY_POINTS = 2048;
const BATCH = 16;
/** On the largest weight of the survey. */
const SAFETY = 1.2;
/** So that a singular channel of a file takes a bounded time. */
const LEAST_EFFICIENCY = 1e-3;

export function twoBodySampler(mass: number, [first, second]: readonly number[]): RestFrameSampler {
  const p = breakupMomentum(mass - first - second, first, second);
  return () => Float64Array.of(Math.hypot(first, p), 0, 0, p, Math.hypot(second, p), 0, 0, -p);
}

/** Hit or miss on a sum of channels. It keeps no points between calls, so an event owes nothing to those before it. */
function unweighted(channels: readonly Trials[], legs: number): RestFrameSampler {
  const survey = randomStream(0, 'decay survey');
  const [points, surveyed] = [new Float64Array(4 * legs * SURVEY_POINTS), new Float64Array(SURVEY_POINTS)];
  const maxima = channels.map((trials) => {
    trials(SURVEY_POINTS, points, surveyed, survey);
    const mean = surveyed.reduce((sum, weight) => sum + weight, 0) / SURVEY_POINTS;
    return Math.min(SAFETY * Math.max(...surveyed), mean / LEAST_EFFICIENCY);
  });
  if (!maxima.some((maximum) => maximum > 0)) throw new Error('A decay has a branching ratio, and no amplitude.');
  const [momenta, weights] = [new Float64Array(4 * legs * BATCH), new Float64Array(BATCH)];
  return (random) => {
    for (;;) {
      // Every trial has a channel of its own, and the first hit in their order counts.
      const drawn = Array.from({ length: BATCH }, () => drawIndex(maxima, random));
      let hit: { position: number; point: Momenta } | undefined;
      for (const channel of new Set(drawn)) {
        const positions = drawn.flatMap((own, k) => (own === channel && k < (hit?.position ?? BATCH) ? [k] : []));
        if (positions.length === 0) continue;
        channels[channel](positions.length, momenta, weights, random);
        const k = positions.findIndex((_, trial) => weights[trial] > random() * maxima[channel]);
        if (k >= 0) hit = { position: positions[k], point: momenta.slice(4 * legs * k + 4, 4 * legs * (k + 1)) };
      }
      if (hit) return hit.point;
    }
  };
}

export function amplitudeSampler(phaseSpace: PhaseSpace, amplitude: Amplitude, legs: number): RestFrameSampler {
  const { channels, dimensions } = phaseSpace;
  const share = channelShares(phaseSpace);
  const [squared, variables] = [1, dimensions].map((size) => new Float64Array(size * SURVEY_POINTS));
  const trials = channels.map((channel, position): Trials => (count, momenta, weights, random) => {
    for (let k = 0; k < dimensions * count; k++) variables[k] = random();
    channel.generate(variables, count, momenta, weights);
    amplitude.evaluate(momenta, count, squared);
    share(position, momenta, count, legs, weights);
    for (let k = 0; k < count; k++) {
      const weight = weights[k] * squared[k];
      weights[k] = weight > 0 && weight < Infinity ? weight : 0;
    }
  });
  return unweighted(trials, legs);
}

/** Even in phase space: the products are split off one by one, and the masses of what is left are drawn in order. */
export function phaseSpaceSampler(mass: number, masses: readonly number[]): RestFrameSampler {
  const release = masses.reduce((rest, own) => rest - own, mass);
  const legs = masses.length + 1;
  const trials: Trials = (count, momenta, weights, random) => {
    for (let point = 0; point < count; point++) {
      const shares = [1, ...Array.from({ length: masses.length - 2 }, random).sort((a, b) => b - a), 0];
      const massFrom = (k: number): number => masses.slice(k).reduce((sum, own) => sum + own, shares[k] * release);
      const rest = Float64Array.of(mass, 0, 0, 0, 0, 0, 0, 0);
      weights[point] = 1;
      for (let k = 0; k + 1 < masses.length; k++) {
        const pair = twoBodySampler(massFrom(k), [massFrom(k + 1), masses[k]])(random);
        weights[point] *= pair[3];
        rotateAtRandom(pair, random);
        fromRestFrame(rest.slice(), 0, massFrom(k), pair, 0, 2, rest, 0);
        momenta.set(rest.subarray(4), 4 * (legs * point + k + 1));
      }
      momenta.set(rest.subarray(0, 4), 4 * (legs * point + masses.length));
    }
  };
  return unweighted([trials], legs);
}
