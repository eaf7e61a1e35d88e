import { expect, test } from 'vitest';
import { applyCuts } from '../../core/src/cuts/index.js';
import { card, contextOf, expectAgreement, integral, pointsOf, registry } from './cards.js';

const isolated = [
  { on: 'pt', legs: [5], min: 10 },
  ...[3, 4].map((leg) => ({ on: 'deltaR', legs: [leg, 5], min: 0.4 })),
];

test.each([
  { on: 'pt', legs: [3], min: 20, max: 20.01 },
  { on: 'pt', legs: [3, 5], min: 20, max: 20.01 },
  { on: 'energy', legs: [3], min: 100, max: 100.01 },
  { on: 'mass', legs: [3, 5], min: 60, max: 60.01 },
  { on: 'mass', legs: [3, 4], min: 91, max: 91.01 },
  { on: 'cosTheta', legs: [4], min: 0.3, max: 0.3001 },
  { on: 'absEta', legs: [3], min: 1, max: 1.0001 },
])('a channel has all its points within a window in $on of $legs', (window) => {
  const context = contextOf(card('11 -11 > 13 -13 22', 250, { cuts: [...isolated, window] }));
  const cut = context.cuts.filter(({ min }) => min === window.min);
  const { channels, dimensions } = registry.get('kinematics', 'auto').create(context);
  const shares = channels.map((channel) => {
    const { momenta, weights } = pointsOf(channel, dimensions, 5, 100);
    const drawn = weights.filter(Boolean).length;
    applyCuts(cut, momenta, 100, 5, weights);
    return drawn > 20 ? weights.filter(Boolean).length / drawn : 0;
  });
  expect(Math.max(...shares)).toBe(1);
});

test('a window in pT is its two windows in cos θ, within the error of each seed', () => {
  const rate = (cut, accuracy, seed = 1) =>
    integral(card('11 -11 > 11 -11', 91.1876, { cuts: [{ legs: [3], ...cut }], seed }), { accuracy });
  const [inner, outer] = [20.5, 20].map((pt) => Math.sqrt(1 - (pt / (91.1876 / 2)) ** 2));
  const sides = [
    [inner, outer],
    [-outer, -inner],
  ].map(([min, max]) => rate({ on: 'cosTheta', min, max }, 1e-4).value);
  for (let seed = 1; seed <= 6; seed++)
    expectAgreement(rate({ on: 'pt', min: 20, max: 20.5 }, 0.01, seed), sides[0] + sides[1]);
});

test.each([
  [[{ on: 'deltaR', legs: [3, 4], max: 1.2 }]],
  [[{ on: 'deltaR', legs: [3, 4], min: 2.5 }, ...[3, 4].map((leg) => ({ on: 'pt', legs: [leg], min: 40 }))]],
])('the bounds that ΔR sets on a mass lose nothing', (cuts) => {
  const given = card('11 -11 > 14 -14 23', 250, { cuts, widths: { Z: 30, 'W+': 2, Higgs: 1, default: 0 } });
  const flat = integral({ ...given, kinematics: 'rambo' }, { accuracy: 0.03 });
  expectAgreement(flat, integral(given, { accuracy: 0.01 }).value, 0.02);
});
