import { expect, test } from 'vitest';
import { runningAlphaS } from '../src/index.js';

const alphaS = runningAlphaS(0.118, 91.188);

test.each([
  [1000, 5],
  [20, 5],
  [3, 4],
  [1.2, 3],
])('at %d GeV αs obeys the two-loop equation of %d flavours', (scale, flavours) => {
  const step = 1e-4;
  const slope = (alphaS(scale * Math.exp(step / 2)) - alphaS(scale * Math.exp(-step / 2))) / (2 * step);
  const a = alphaS(scale) / (4 * Math.PI);
  const beta = -4 * Math.PI * ((11 - (2 * flavours) / 3) * a ** 2 + (102 - (38 * flavours) / 3) * a ** 3);
  expect(slope / beta).toBeCloseTo(1, 5);
});

test('αs starts from its value on the Z, and is continuous at the thresholds', () => {
  expect(alphaS(91.188)).toBeCloseTo(0.118, 12);
  for (const mass of [4.7, 1.42]) expect(alphaS(mass - 1e-9)).toBeCloseTo(alphaS(mass + 1e-9), 7);
});
