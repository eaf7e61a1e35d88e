import { randomStream } from '@grace-susy/core';
import { bases } from '@grace-susy/integrator';
import { describe, expect, test } from 'vitest';
import { fillSobol } from '../../src/bases/sobol.js';
import { channelsFor, lorentzian, meanAndWidth, run, toy } from './toys.js';

/** A channel for each peak in x. The other variables are the same coordinates in all. `distort` spoils the densities. */
function mixtureOf(dimensions, peaks, distort = (density) => density) {
  const others = Array.from({ length: dimensions - 1 }, (_, k) => peaks.length + k);
  const inverse = {
    common: 0,
    channels: peaks.map((_, kind) => ({ coordinates: [kind, ...others], kind })),
    kinds: [...peaks.keys(), ...others],
    locator: (coordinates) => (momenta, count, _legs, positions, densities) =>
      coordinates.forEach((coordinate, k) => {
        const peak = peaks[coordinate];
        for (let i = 0; i < count; i++) {
          const x = momenta[4 * i];
          positions[k * count + i] = peak ? peak.below(x) : momenta[4 * i + 1 + coordinate - peaks.length];
          densities[k * count + i] = peak ? distort(peak.density(x), x) : 1;
        }
      }),
  };
  return { channels: channelsFor(dimensions, peaks).channels, inverse: () => inverse };
}

const peaks = [lorentzian(0.3, 0.01), lorentzian(0.7, 0.003)];
const twoPeaks = (x, y, z) => (peaks[0].density(x) * 2 * y + peaks[1].density(x) * 3 * z * z) / 2;

describe('a mixture', () => {
  test('has honest errors', () => {
    const integrand = toy(3, twoPeaks, mixtureOf(3, peaks));
    const results = Array.from({ length: 40 }, (_, seed) => run(integrand, { accuracy: 0.01, itmx1: 2 }, { seed }));
    const { mean, width } = meanAndWidth(results.map(({ value, uncertainty }) => (value - 1) / uncertainty));
    expect(Math.abs(mean)).toBeLessThan(0.5);
    expect(Math.abs(width - 1)).toBeLessThan(0.35);
  });

  test.each([
    ['wrong', (density, x) => density ** 0.8 * (1 + x)],
    ['not a number', (density, x) => (x < 0.5 ? NaN : density)],
  ])('is right where the densities of its inverse are %s', (_name, distort) => {
    const { value, uncertainty } = run(toy(3, twoPeaks, mixtureOf(3, peaks, distort)), { accuracy: 0.005 });
    expect(Math.abs(value - 1)).toBeLessThan(4 * uncertainty);
  });

  test('gives events of the right distribution, from a state that went through JSON', () => {
    const integrand = toy(3, twoPeaks, mixtureOf(3, peaks));
    const carry = (value) => JSON.parse(JSON.stringify(value));
    const { state, efficiency, aboveMaximum } = run(integrand, {}, { carry });
    const { momenta, repeated } = bases.unweight(state, 10_000, integrand, randomStream(1), {});
    const meanOf = (k) => momenta.reduce((sum, value, at) => sum + (at % 4 === k ? value : 0), 0) / 10_000;
    expect(Math.abs(meanOf(1) - (2 / 3 + 1 / 2) / 2)).toBeLessThan(0.011);
    expect(Math.abs(meanOf(2) - (1 / 2 + 3 / 4) / 2)).toBeLessThan(0.011);
    expect(efficiency).toBeGreaterThan(0.5);
    expect(Math.max(aboveMaximum, repeated / 10_000)).toBeLessThan(0.01);
  });

  test('drops the channels that others cover, and keeps that of a small peak', () => {
    const small = lorentzian(0.9, 1e-7);
    const needless = Array.from({ length: 40 }, (_, k) => lorentzian(0.5, 0.2 + 0.01 * k));
    const integrand = toy(
      1,
      (x) => peaks[0].density(x) + 0.002 * small.density(x),
      mixtureOf(1, [small, peaks[0], ...needless]),
    );
    const { state, value, uncertainty } = run(integrand, { ncall: 3000, itmx1: 8, itmx2: 2, accuracy: 0.005 });
    expect(state.channels.length).toBeLessThan(25);
    expect(state.channels.slice(0, 2)).toMatchObject([{ index: 0 }, { index: 1 }]);
    expect(Math.abs(value - 1.002)).toBeLessThan(4 * uncertainty);
  });
});

test('of 2ⁿ points of Sobol’s sequence, each 2⁻ⁿ of a variable has one, wherever a stretch starts', () => {
  const random = randomStream(1);
  const shifts = Array.from({ length: 18 }, random);
  const points = new Float64Array(18 * 512);
  fillSobol(points.subarray(0, 18 * 78), shifts, 0, random);
  fillSobol(points.subarray(18 * 78), shifts, 78, random);
  for (let variable = 0; variable < 18; variable++) {
    expect(new Set(points.filter((_, at) => at % 18 === variable).map((x) => Math.floor(512 * x))).size).toBe(512);
  }
});

test('a second small region is not lost to the grid of the first', () => {
  const windows = toy(1, (x) => (Math.abs(x - 0.1) < 2e-3 ? 245 : Math.abs(x - 0.8123) < 1e-4 ? 100 : 0));
  for (let seed = 0; seed < 12; seed++) {
    const { value, uncertainty } = run(windows, { accuracy: 0.002 }, { seed });
    expect(Math.abs(value - 1)).toBeLessThan(4 * uncertainty);
  }
});
