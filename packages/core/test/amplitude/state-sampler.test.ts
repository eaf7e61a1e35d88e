import { compileComplexAmplitudes, randomStream, type Setup } from '@grace-susy/core';
import { compileStateSampler } from '../../src/amplitude/index.js';
import { expect, it } from 'vitest';
import { invariant, MASSLESS, pointsOf, setupOf } from './setups.js';

const DRAWS = 4000;

function draw(setup: Setup, point: Float64Array) {
  const repeated = Float64Array.from({ length: DRAWS * point.length }, (_, at) => point[at % point.length]);
  return compileStateSampler(setup.graphs).sample(repeated, DRAWS, randomStream(3));
}

function expectShare(count: number, probability: number) {
  expect(Math.abs(count - DRAWS * probability)).toBeLessThan(4 * Math.sqrt(DRAWS * probability * (1 - probability)));
}

it('draws the helicities of e⁻e⁺ → μ⁻μ⁺ in QED as u² against t²', () => {
  const setup = setupOf('e- e+ > mu- mu+', { parameters: MASSLESS, graphs: { without: ['Z'] } });
  const p = pointsOf(setup, 10, 1);
  const [t, u] = [invariant(p, 0, 2), invariant(p, 0, 3)];
  const states = draw(setup, p);
  expect(states.every(({ helicities: h }) => h[0] === -h[1]! && h[2] === -h[3]!)).toBe(true);
  expectShare(states.filter(({ helicities: h }) => h[0] === h[2]).length, u ** 2 / (t ** 2 + u ** 2));
});

it('draws the two colour flows of g g → q q̄ as u² against t²', () => {
  const setup = setupOf('g g > u u-bar', { parameters: MASSLESS });
  const p = pointsOf(setup, 100, 1);
  const [t, u] = [invariant(p, 0, 2), invariant(p, 0, 3)];
  expectShare(
    draw(setup, p).filter(({ colours }) => colours[2][0] === colours[0][0]).length,
    u ** 2 / (t ** 2 + u ** 2),
  );
});

it('passes colour through an s-channel gluon, never through its 1/N part', () => {
  const setup = setupOf('u u-bar > t t-bar', { process: { orders: { QCD: 2 } } });
  for (const { colours } of draw(setup, pointsOf(setup, 500, 1)))
    expect([colours[2], colours[3]]).toEqual([colours[0], colours[1]]);
});

it.each([
  ['g g > t t~ g', 500],
  ['u d~ > W+ g g', 120],
  ['u u > u u g', 100],
])('draws helicities and flows of %s as their own amplitudes say', (text, sqrtS) => {
  const setup = setupOf(text, { parameters: MASSLESS, process: { orders: { ELWK: text.includes('W') ? 1 : 0 } } });
  const p = pointsOf(setup, sqrtS, 1);
  const { at, colourBasis, colourMatrix } = compileComplexAmplitudes(setup.graphs);
  const amplitudes = at(p);
  const squares = amplitudes.map(({ partials }) =>
    partials.reduce(
      (sum, a, i) => partials.reduce((s, b, j) => s + colourMatrix[i][j] * a.conjugate().mul(b).re, sum),
      0,
    ),
  );
  const total = squares.reduce((sum, square) => sum + square);
  const states = draw(setup, p);
  // With one quark line, each tensor is one flow, and is there at leading colour.
  const byFlow = !text.startsWith('u u');
  let [chiSquared, bins] = [0, 0];
  amplitudes.forEach(({ helicities, partials }, k) => {
    const own = states.filter((state) => `${state.helicities}` === `${helicities}`);
    const norm = partials.reduce((sum, partial) => sum + partial.abs() ** 2, 0);
    const cells = byFlow
      ? colourBasis.map(([{ colours }], c) => [
          own.filter((state) => `${state.colours}` === `${colours}`).length,
          partials[c].abs() ** 2 / norm,
        ])
      : [[own.length, 1]];
    for (const [count, share] of cells) {
      const expected = (DRAWS * share * squares[k]) / total;
      if (expected > 5) [chiSquared, bins] = [chiSquared + (count - expected) ** 2 / expected, bins + 1];
    }
  });
  expect(bins).toBeGreaterThanOrEqual(8);
  expect(chiSquared).toBeLessThan(bins + 4 * Math.sqrt(2 * bins));
});
