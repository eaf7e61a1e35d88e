import { expect, test } from 'vitest';
import { beamsOf, expectNear, protonWith, quadrature, xf } from './beams.js';
import published from './mstw2008lo.json';

const proton = protonWith();
const overLogX = (of) => quadrature((log) => of(Math.exp(log)), Math.log(1e-9), 0, 1000);

test.each([1, 1.3, 4.75, 91, 1e4, 1e5])('at %d GeV the sum rules hold to one in a thousand', (scale) => {
  const valence = (pdg) => overLogX((x) => xf(proton, pdg, x, scale) - xf(proton, -pdg, x, scale));
  expectNear(valence(2), 2, 1e-3);
  expectNear(valence(1), 1, 1e-3);
  // x (s − s̄) falls only as x^0.2, so what lies below the grid counts.
  const belowGrid = (xf(proton, 3, 1e-9, scale) - xf(proton, -3, 1e-9, scale)) / 0.2;
  expect(Math.abs(valence(3) + belowGrid)).toBeLessThan(1e-3);
  expectNear(
    overLogX((x) => x * proton.partons.reduce((sum, pdg) => sum + xf(proton, pdg, x, scale), 0)),
    1,
    1e-3,
  );
});

// The authors' b grows 14 % faster than the evolution equation allows between mb and the first knot, Q² = 26 GeV², and
// follows the equation from there on. At Q = 10 GeV that leaves 1.4 %, so there the next two tests take the equation.
const isNearThreshold = ([pdg, , scale]) => pdg === 5 && scale <= 10;

test("the densities and αs are those of the authors' grid", () => {
  for (const [pdg, x, scale, value] of published.values.filter((row) => !isNearThreshold(row as never))) {
    expectNear(xf(proton, pdg, x, scale), value, 0.005);
  }
  expectNear(proton.set!.alphaS!(91.1876), 0.13939, 5e-5);
});

test("the b is what the authors' gluon makes of it", () => {
  // The equation of the b alone, solved with SciPy's Runge–Kutta method on splines through the gluon of the authors' grid.
  // Begun from their b at Q² = 40 GeV² and not from zero at mb, it gives their 0.0029280.
  expectNear(xf(proton, 5, 0.2, 10), 0.0028878, 0.003);
});

test('the b starts from zero at its mass, and grows as the gluon splits', () => {
  const [x, mass, scale] = [0.2, 4.75, 4.76];
  expect([4, mass].map((below) => xf(proton, 5, x, below))).toEqual([0, 0]);
  const splitting = quadrature((z) => ((z * z + (1 - z) ** 2) / 2) * xf(proton, 21, x / z, mass), x, 1, 400);
  const expected = (proton.set!.alphaS!(mass) / Math.PI) * Math.log(scale / mass) * splitting;
  expectNear(xf(proton, 5, x, scale), expected, 0.02);
});

test('a run is told of them, once', () => {
  expect(beamsOf('p p > t t~').remarks).toEqual([
    { level: 'note', text: expect.stringMatching(/built-in.*MSTW.*modern set.*"pdf"/) },
  ]);
});
