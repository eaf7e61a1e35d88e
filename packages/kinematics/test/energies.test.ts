import { randomStream } from '@grace-susy/core';
import { expect, test } from 'vitest';
import { phaseSpaceVolume } from '../src/verify/volume.js';
import { card, contextOf, ELECTRON, registry } from './cards.js';

const auto = registry.get('kinematics', 'auto');

function pointsAt(sqrtS, channel, dimensions, legs, count) {
  const variables = Float64Array.from({ length: count * dimensions }, randomStream(1));
  const [momenta, weights] = [new Float64Array(4 * legs * count), new Float64Array(count)];
  const energies = Float64Array.from({ length: count }, (_, i) => (i % 2 ? 0 : sqrtS));
  channel.generate(variables, count, momenta, weights, energies);
  return { momenta, weights: weights.filter((_, i) => i % 2 === 0), dropped: weights.filter((_, i) => i % 2) };
}

test.each([217, 400, 2e6])('each channel has the volume of a point’s own energy, %s GeV', (sqrtS) => {
  const context = { ...contextOf(card('12 -12 > 23 25 14 -14', 2e6)), energies: [0, 2e6], widths: () => 30 };
  const masses = context.process.final.map(({ mass }) => mass.hi);
  const { channels, dimensions, partition } = auto.create(context);
  const share = partition(channels.map(() => 1));
  let [volume, variance] = [0, 0];
  channels.forEach((channel, index) => {
    const count = 1000;
    const { momenta, weights, dropped } = pointsAt(sqrtS, channel, dimensions, 6, 2 * count);
    const [own, total] = [new Float64Array(2 * count), new Float64Array(2 * count)];
    share(momenta, 2 * count, new Int32Array(2 * count).fill(index), own, total);
    expect(Math.max(...dropped)).toBe(0);
    expect((momenta[0] + momenta[4]) / sqrtS).toBeCloseTo(1, 12);
    weights.forEach((weight, i) => {
      const term = weight && (weight * own[2 * i]) / total[2 * i] / count;
      [volume, variance] = [volume + term, variance + term * term];
    });
  });
  expect(Math.abs(volume - phaseSpaceVolume(sqrtS, masses))).toBeLessThan(4 * Math.sqrt(variance));
});

test('a decay takes its own mass and those of its products from each point', () => {
  const context = {
    ...contextOf(card('6 > 5 24')),
    sqrtS: 200,
    energies: [150, 200],
    masses: [undefined, undefined, [50, 110]],
  };
  const [momenta, weights] = [new Float64Array(12), new Float64Array(1)];
  const given = [Float64Array.of(160), Float64Array.of(0, 0, 100)];
  auto.create(context).channels[0].generate(Float64Array.of(0.3, 0.4), 1, momenta, weights, ...given);
  expect([momenta[0], momenta[4] + momenta[8]]).toEqual([160, expect.closeTo(160, 10)]);
  expect(weights[0]).toBeCloseTo(phaseSpaceVolume(160, [context.process.final[0].mass.hi, 100]), 12);
});

test('a fusion into one particle has no variables, and the weight 2π', () => {
  const pair = contextOf(card('11 -11 > 23 25', 500));
  const process = { ...pair.process, final: pair.process.final.slice(0, 1) };
  const { dimensions, channels } = auto.create({ ...pair, process, graphs: { closings: [] }, energies: [91, 91] });
  const { momenta, weights } = pointsAt(91, channels[0], dimensions, 3, 2);
  expect([dimensions, weights[0], ...momenta.subarray(8, 12)]).toEqual([0, 2 * Math.PI, 91, 0, 0, 0]);
});

test.each([1, -1])(
  'on a target at rest, a cut on the energy in the laboratory bounds the angle, for leg 1 along %i',
  (direction) => {
    const beam = 10;
    const sqrtS = Math.sqrt(2 * ELECTRON * (beam + ELECTRON));
    const rapidity = Math.acosh(sqrtS / (2 * ELECTRON));
    const observable = registry.get('observables', 'energy');
    const cuts = [2, 3].map((leg) => ({ observable, legs: [leg], min: leg === 2 ? 0.01 : 0.5, max: Infinity }));
    const moller = contextOf(card('11 11 > 11 11', sqrtS));
    const { channels } = auto.create({
      ...moller,
      laboratory: { rapidities: [rapidity, rapidity], cuts, directions: [direction] },
    });
    for (const channel of channels) {
      const momenta = new Float64Array(32);
      channel.generate(Float64Array.of(0, 0.3, 1, 0.3), 2, momenta, new Float64Array(2));
      const ends = [8, 24].map(
        (at) => momenta[at] * Math.cosh(rapidity) + direction * momenta[at + 3] * Math.sinh(rapidity),
      );
      expect(ends.sort((a, b) => a - b)).toEqual([expect.closeTo(0.01, 8), expect.closeTo(beam + ELECTRON - 0.5, 8)]);
    }
  },
);
