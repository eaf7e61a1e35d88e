import { randomStream } from '@grace-susy/core';
import { expect, test } from 'vitest';
import { card, contextOf, registry } from './cards.js';

const auto = registry.get('kinematics', 'auto');
const jets = (...legs) => legs.map((leg) => ({ on: 'pt', legs: [leg], min: 20 }));
const COUNT = 70;

test.each([
  ['gluons', card('21 21 > 6 -6 21 21', 1000, { cuts: jets(5, 6) })],
  ['resonances', card('11 -11 > 13 -14 2 -1', 500)],
  ['real electrons', card('11 -11 > 11 -11 13 -13', 200)],
  ['a window', card('11 -11 > 13 -13 22', 250, { cuts: [{ on: 'pt', legs: [5], min: 20, max: 21 }] })],
  ['a decay', card('25 > -11 12 13 -14')],
])('the inverse finds the variables and the Jacobian of each channel, for %s', (_name, given) => {
  const { channels, dimensions, inverse } = auto.create(contextOf(given));
  const legs = given.process.initial.length + given.process.final.length;
  const random = randomStream(1);
  let [worst, compared] = [0, 0];
  channels.forEach((channel, index) => {
    const variables = Float64Array.from({ length: COUNT * dimensions }, () => 0.05 + 0.9 * random());
    const [momenta, weights] = [new Float64Array(4 * legs * COUNT), new Float64Array(COUNT)];
    channel.generate(variables, COUNT, momenta, weights);
    const { coordinates } = inverse(0).channels[index];
    const mapped = coordinates.flatMap((coordinate, variable) => (coordinate < 0 ? [] : [variable]));
    const [positions, densities] = [0, 1].map(() => new Float64Array(mapped.length * COUNT));
    inverse(0).locator(mapped.map((variable) => coordinates[variable]))(momenta, COUNT, legs, positions, densities);
    weights.forEach((weight, i) => {
      if (weight === 0) return;
      const product = mapped.reduce((product, _, k) => product * densities[k * COUNT + i], weight);
      const shifts = mapped.map((variable, k) =>
        Math.abs(positions[k * COUNT + i] - variables[i * dimensions + variable]),
      );
      [worst, compared] = [Math.max(worst, Math.abs(product - 1), ...shifts), compared + 1];
    });
  });
  expect(compared).toBeGreaterThan(COUNT);
  expect(worst).toBeLessThan(1e-3);
});

test('channels that differ by an exchange of gluons are of one kind, unless a cut tells the gluons apart', () => {
  const kinds = (cuts) => {
    const { channels } = auto.create(contextOf(card('11 -11 > 6 -6 21 21', 1000, { cuts }))).inverse(0);
    return new Set(channels.map(({ kind }) => kind)).size / channels.length;
  };
  expect(kinds(jets(5, 6))).toBeLessThan(0.8);
  expect(kinds([...jets(5), { on: 'pt', legs: [6], min: 21 }])).toBe(1);
});
