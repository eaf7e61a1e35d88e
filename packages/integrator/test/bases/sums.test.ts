import { randomStream } from '@grace-susy/core';
import { bases } from '@grace-susy/integrator';
import { describe, expect, test } from 'vitest';
import { run, toy } from './toys.js';

const mean = (values) => Array.from<number>(values).reduce((sum, value) => sum + value) / values.length;

describe('a sum of parts', () => {
  // Part k has the integral sizes[k], and notes its number as the second coordinate.
  const sizes = [1, -0.5, 1e-9, 0, 0.25];
  const parts = [2, 1, 3, 2, 1];
  const channelOf = (part) => ({
    generate(variables, count, momenta, weights) {
      for (let i = 0; i < count; i++) [momenta[4 * i], momenta[4 * i + 1], weights[i]] = [variables[i], part, 1];
    },
  });
  const channels = parts.flatMap((count, part) => Array(count).fill(channelOf(part)));
  const integrand = toy(1, (x, part) => 3 * x * x * sizes[part], { parts, channels });
  const seen = sizes.map(() => 0);
  const observe = ({ count, momenta }, weights) => {
    for (let i = 0; i < count; i++) seen[momenta[4 * i + 1]] += weights[i];
  };
  const { state, value, uncertainty, absolute, calls } = run(integrand, { accuracy: 1e-4 }, { observe });

  test('has each of them, however small, and with its sign', () => {
    expect(Math.abs(value - 0.75)).toBeLessThan(4 * uncertainty);
    expect(absolute).toBeCloseTo(1.75, 3);
    sizes.forEach((size, k) => expect(Math.abs(seen[k] / calls - size)).toBeLessThanOrEqual(0.02 * Math.abs(size)));
  });

  test('gives events by the absolute integrals, mixed', () => {
    const { momenta, weights } = bases.unweight(state, 7000, integrand, randomStream(1), {});
    const partOf = Array.from(weights, (_, i) => momenta[4 * i + 1]);
    expect(Array.from(weights)).toEqual(partOf.map((part) => Math.sign(sizes[part])));
    expect(mean(partOf.map((part) => Number(part === 1)))).toBeCloseTo(0.5 / 1.75, 1.5);
    expect(mean(partOf.slice(0, 1000).map((part) => Number(part === 4)))).toBeCloseTo(0.25 / 1.75, 1);
  });
});

test('weighted events have the integral as their mean, though cuts drop some', () => {
  const integrand = toy(2, (x, y) => (x > y ? 6 * y : 0));
  const { state } = run(integrand, { accuracy: 0.002 });
  const { momenta, weights } = bases.unweight(state, 20_000, integrand, randomStream(1), { weighted: true });
  expect(new Set(Array.from(weights)).size).toBeGreaterThan(10_000);
  expect(Math.abs(mean(weights) - 1)).toBeLessThan(0.02);
  expect(Math.abs(mean(Array.from(weights, (weight, i) => weight * momenta[4 * i])) - 0.75)).toBeLessThan(0.02);
});

test('weights that cancel end the integration, and a warning says so', () => {
  const odd = toy(2, (x, y) => x - y);
  const { value, uncertainty, absolute, accuracyReached, remarks } = run(odd, { accuracy: 0.01 });
  expect(Math.abs(value)).toBeLessThan(4 * uncertainty);
  expect([absolute, accuracyReached]).toEqual([expect.closeTo(1 / 3, 2), false]);
  expect(remarks[0].text).toMatch(/weights cancel/);
});
