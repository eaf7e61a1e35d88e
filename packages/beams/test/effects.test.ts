import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rapiditiesOf } from '../../core/src/integrand/collider.js';
import { hardTerms, radiationExponent } from '../src/effects/radiation.js';
import { ALPHA, beamsOf, collisionsOf, ELECTRON, expectNear, folderWith, integral, MUON, quadrature } from './beams.js';
import { EDGES, spectrumText, WEIGHTS } from './written-files.js';

const PAIR = 'e- e+ > mu- mu+';
const at = (sqrtS, beams, line = PAIR) => beamsOf(line, beams, { sqrtS });
const spectrum = join(folderWith({ 'test.circe': spectrumText() }), 'test.circe');
const first = ([, , x]) => x;

describe('radiation', () => {
  test("has the terms of WHIZARD's own test, which multiplies them", () => {
    const epsilon = radiationExponent(ALPHA, ELECTRON, 500);
    expectNear(epsilon, 0.06177418616369, 1e-12);
    const [minus, h1, plus] = [-1, 0, 1].map((e) => hardTerms(e, Math.log(0.9)));
    const h = [h1, (plus - minus) / 2, (plus + minus) / 2 - h1];
    const g = [3 / 4, (27 - 8 * Math.PI ** 2) / 96, (27 - 24 * Math.PI ** 2 + 128 * 1.2020569031595942) / 384];
    const factors = h.map((hard, k) => (1 + g[k] * epsilon ** (k + 1)) * (1 - (epsilon ** k * hard) / 0.1 ** epsilon));
    expectNear(
      factors.reduce((product, factor) => product * factor, epsilon * 0.1 ** (epsilon - 1)),
      0.5047419703641,
      1e-9,
    );
  });

  // The evolution equation gives ⟨x^(n−1)⟩ = exp(ε/2 ∫ (z^(n−1) − 1)(1 + z²)/(1 − z) dz) to all orders.
  test.each([
    [PAIR, ELECTRON, 250],
    ['mu- mu+ > t t~', MUON, 3000],
    ['mu- mu+ > e- e+', MUON, 1],
  ])('in %s keeps the number of leptons, and has the moments of the evolution equation', (line, mass, sqrtS) => {
    const collisions = collisionsOf(at(sqrtS, [{ isr: true }, {}], line), {}, 60_000);
    const epsilon = (ALPHA / Math.PI) * (Math.log(sqrtS ** 2 / mass ** 2) - 1);
    expectNear(integral(collisions), 1, 3e-4);
    expectNear(integral(collisions, first), Math.exp((-2 / 3) * epsilon), 3e-4);
    expectNear(
      integral(collisions, ([, , x]) => x * x),
      Math.exp((-25 / 24) * epsilon),
      3e-4,
    );
  });
});

test('two spreads give √ŝ a Gaussian of their quadratic mean over √2', () => {
  const collisions = collisionsOf(at(100, [{ spread: 3e-4 }, { spread: 4e-4 }]));
  const moment = (power) => integral(collisions, ([energy]) => ((energy - 100) / 0.025) ** power);
  [1, 0, 1, 0, 3].forEach((value, power) => expect(moment(power)).toBeCloseTo(value, 2));
});

test('equivalent photons have the flux of their virtualities', () => {
  // dN = (α/2π) [(1 + (1 − x)²)/x − 2m²x/Q²] dx d ln Q².
  const flux = (x) =>
    quadrature(
      (log) => (1 + (1 - x) ** 2) / x - 2 * MUON ** 2 * x * Math.exp(-log),
      Math.log((MUON * x) ** 2 / (1 - x)),
      Math.log(2),
      200,
    );
  const collisions = collisionsOf(at(100, [{ particle: 'mu-', photons: { q2Max: 2 } }, {}], 'a e+ > a e+'), {
    energies: [10, 90],
  });
  expectNear(
    integral(collisions, first),
    (ALPHA / (2 * Math.PI)) * quadrature((x) => x * flux(x), 0.01, 0.81, 400),
    2e-3,
  );
});

test.each([4.8, 0.5, 1e-4])('laser photons at x = %d are one to a lepton, up to their edge', (x) => {
  const beams = at(500, [{ particle: 'e-', laser: { x } }, {}], 'a e+ > a e+');
  expectNear(integral(collisionsOf(beams)), 1, 1e-3);
  expectNear(beams.energies![1], 500 * Math.sqrt(x / (1 + x)), 1e-14);
});

describe('a spectrum', () => {
  const cells = WEIGHTS.map((weight, k) => ({
    weight: weight / 1.01,
    sides: [EDGES[0].slice(k % 3, (k % 3) + 2), EDGES[1].slice(Math.floor(k / 3), Math.floor(k / 3) + 2)],
  }));
  const mean = (of) =>
    cells.reduce((sum, { weight, sides }) => sum + weight * of(...sides.map(([a, b]) => (a + b) / 2)), 0);

  test('has the moments of its cells, also with the beams exchanged', () => {
    for (const [line, a, b] of [
      [PAIR, 2, 3],
      ['e+ e- > mu- mu+', 3, 2],
    ] as const) {
      const collisions = collisionsOf(at(250, { spectrum }, line));
      expectNear(integral(collisions), 1, 1e-3);
      expectNear(
        integral(collisions, (numbers) => 1 - numbers[a]),
        mean((x1) => 1 - x1),
        3e-3,
      );
      expectNear(
        integral(collisions, (numbers) => (1 - numbers[a]) * (1 - numbers[b])),
        mean((x1, x2) => (1 - x1) * (1 - x2)),
        0.01,
      );
    }
  });

  test('gives 2 → 1 the density of x₁x₂, of which much comes from one beam in its last bin', () => {
    const tau = 0.9;
    const density = cells.reduce((sum, { weight, sides: [[a, b], [c, d]] }) => {
      const reach = Math.log(Math.min(b, tau / c) / Math.max(a, tau / d));
      return sum + (weight * Math.max(reach, 0)) / ((b - a) * (d - c));
    }, 0);
    const collisions = collisionsOf(at(250, { spectrum }), { onShell: 250 * Math.sqrt(tau) });
    expectNear(integral(collisions), density / 250 ** 2, 0.005);
  });

  test('multiplies its x by those of spread and radiation', () => {
    const collisions = collisionsOf(
      at(250, { spectrum, spread: 0.01, isr: true }),
      { energies: [1, Infinity] },
      60_000,
    );
    const kept = Math.exp((-2 / 3) * radiationExponent(ALPHA, ELECTRON, 250));
    expectNear(
      integral(collisions, ([energy]) => (energy / 250) ** 2),
      mean((x1, x2) => x1 * x2) * kept ** 2,
      3e-3,
    );
  });
});

describe('a resonance', () => {
  const lineShape =
    (mass, width) =>
    ([energy]) =>
      (mass * width) / Math.PI / ((energy ** 2 - mass ** 2) ** 2 + (mass * width) ** 2);
  /** The integral of a normalised line shape, and the spread of its weights over their mean. */
  function across(beams, mass, width) {
    const collisions = collisionsOf(beams, { energies: [mass / 2, Infinity], resonances: [{ mass, width }] });
    const value = integral(collisions, lineShape(mass, width));
    const squares = collisions.reduce(
      (sum, { weight, numbers }) => sum + (weight * lineShape(mass, width)(numbers)) ** 2,
      0,
    );
    return { value, spread: Math.sqrt((30_000 * squares) / value ** 2 - 1) };
  }

  test('far narrower than the spread is met at the height of the Gaussian', () => {
    const beams = at(125.05, { spread: 1e-3 }, 'mu- mu+ > b b~');
    const sigma = (125.05 * 1e-3) / Math.SQRT2;
    const height = Math.exp(-((0.05 / sigma) ** 2) / 2) / (Math.sqrt(2 * Math.PI) * sigma * 2 * 125);
    expectNear(across(beams, 125, 1e-6).value, height, 0.01);
    expectNear(integral(collisionsOf(beams, { onShell: 125 })), height, 0.002);
  });

  test('that one beam returns to is met at the height of the structure function', () => {
    const [x, epsilon] = [0.25, radiationExponent(ALPHA, ELECTRON, 200)];
    const firstOrder = ((epsilon / 2) * (1 + x * x)) / (1 - x);
    expectNear(integral(collisionsOf(at(200, [{ isr: true }, {}]), { onShell: 100 })) * 200 ** 2, firstOrder, epsilon);
  });

  test.each([
    ['radiation', { isr: true }, 100],
    ['radiation and spread', { isr: true, spread: 1e-3 }, 100],
    ['radiation and spread, on the peak', { isr: true, spread: 1e-3 }, 250],
    ['a spectrum and radiation', { isr: true, spectrum }, 240],
    ['equivalent photons', { particle: 'e-', photons: { q2Max: 1 } }, 50],
    ['laser photons', { particle: 'e-', laser: { x: 4.8 } }, 125],
  ])('under %s has bounded weights, and tends to 2 → 1', (_, beam, mass) => {
    const beams = at(250, beam);
    const { value, spread } = across(beams, mass, 1e-6);
    // Unmapped, it would be about √(M/Γ) = 10⁴.
    expect(spread).toBeLessThan(5);
    expectNear(value, integral(collisionsOf(beams, { onShell: mass })), 0.03);
  });
});

test('against a radiating lepton, the weights leave the density of the proton to the run', () => {
  const beams = beamsOf('e- p > e- u', [{ energy: 27.5, isr: true }, { energy: 920 }]);
  const collisions = collisionsOf(beams, { energies: [1, Infinity] });
  const kept = Math.exp((-2 / 3) * radiationExponent(ALPHA, ELECTRON, 2 * Math.sqrt(27.5 * 920)));
  expectNear(
    integral(collisions, ([, , x1, x2]) => x1 * x2),
    kept / 2,
    0.005,
  );
  for (const {
    numbers: [energy, rapidity, x1, x2],
  } of collisions.slice(0, 20)) {
    expectNear(energy ** 2, 4 * x1 * 27.5 * x2 * 920, 1e-9);
    expect(rapidity).toBeCloseTo(Math.log((x1 * 27.5) / (x2 * 920)) / 2, 9);
  }
});

test("a parton's x is its share of its own proton, whatever the spread", () => {
  const collisions = collisionsOf(beamsOf('e- p > e- u', [{}, { spread: 0.1 }]), { energies: [10, Infinity] }, 4000);
  expect(Math.max(...collisions.map(({ numbers: [, , , x] }) => x))).toBeLessThanOrEqual(1);
  expect(Math.max(...collisions.map(({ numbers: [energy] }) => energy))).toBeGreaterThan(1000);
});

test.each([
  [[{}, { particle: 'e+', laser: { x: 1 } }]],
  [[{ spread: 0.05 }, { particle: 'e+', laser: { x: 4.8 } }]],
  [[{ spread: 0.05, isr: true }, {}]],
])('the rapidities that the run expects of %j hold every collision', (ofBeams) => {
  const beams = at(250, ofBeams);
  const [min, max] = rapiditiesOf(beams, 50);
  const rapidities = collisionsOf(beams, { energies: [50, Infinity] }, 2000).map(({ numbers }) => numbers[1]);
  expect(Math.min(...rapidities)).toBeGreaterThanOrEqual(min);
  expect(Math.max(...rapidities)).toBeLessThanOrEqual(max);
});

test('a target stays at rest under a beam with a spread, whose own mass is part of s', () => {
  const collisions = collisionsOf(
    beamsOf('mu- e- > mu- e-', [{ energy: 150, spread: 0.03 }, { energy: 'rest' }]),
    {},
    4000,
  );
  const beamEnergy = ([energy, rapidity]) => energy * Math.cosh(rapidity) - ELECTRON;
  expectNear(integral(collisions, beamEnergy), 150, 1e-4);
  expectNear(
    integral(collisions, (numbers) => (beamEnergy(numbers) - 150) ** 2),
    4.5 ** 2,
    1e-3,
  );
});
