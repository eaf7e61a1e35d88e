// Whole runs, against closed formulas and conservation laws. test/reference has the cross sections of real colliders.
import { join } from 'node:path';
import beams from '@grace-susy/beams';
import { eventsOf, integrate, observablesPlugin, Registry } from '@grace-susy/core';
import integrator from '@grace-susy/integrator';
import kinematics from '@grace-susy/kinematics';
import sm from '@grace-susy/model-sm';
import { describe, expect, test } from 'vitest';
import {
  ALPHA,
  ELECTRON,
  expectNear,
  folderWith,
  MUON,
  protonWith,
  quadrature,
  xf,
} from '../../packages/beams/test/beams.js';
import { spectrumText } from '../../packages/beams/test/written-files.js';

const registry = new Registry([sm, kinematics, integrator, observablesPlugin, beams]);
const PICOBARN_GEV2 = 0.3893793721e9;
const spectrum = join(folderWith({ 'test.circe': spectrumText() }), 'test.circe');

const run = (process, ofBeams, more = {}, accuracy = 0.003) =>
  integrate(
    {
      model: 'sm',
      parameters: { alpha: ALPHA, 'amlp(1)': ELECTRON, 'amlp(2)': MUON },
      widths: { Z: 2.4952, h: 0.004, default: 0 },
      process,
      beams: ofBeams,
      integration: { accuracy },
      events: { count: 200 },
      ...more,
    },
    registry,
  );

function expectValue({ estimate: { value, uncertainty } }, wanted) {
  expect(Math.abs(value - wanted), `${value} ± ${uncertainty} is not ${wanted}`).toBeLessThan(4 * uncertainty);
}

const total = (particles, status) =>
  [0, 1, 2, 3].map((k) =>
    particles.reduce((sum, particle) => sum + (particle.status === status ? particle.momentum[k] : 0), 0),
  );

// The second has a boost of 10⁴.
test.each([
  [0.01, 0.002],
  [1e5, 1000],
])("%d GeV on electrons at rest gives Møller's cross section above %d GeV", async (energy, least) => {
  const cuts = [{ on: 'energy', each: 'e-', min: least }];
  const graphs = { without: ['Z'] };
  const integration = await run('e- e- > e- e-', [{ energy }, { energy: 'rest' }], { cuts, graphs }, 0.001);
  // In the share ε of the kinetic energy T that the slower electron has.
  const [gamma, kinetic] = [energy / ELECTRON, energy - ELECTRON];
  const from = (least - ELECTRON) / kinetic;
  const shape =
    ((gamma - 1) / gamma) ** 2 * (0.5 - from) +
    1 / from -
    1 / (1 - from) -
    ((2 * gamma - 1) / gamma ** 2) * Math.log((1 - from) / from);
  expectValue(
    integration,
    (PICOBARN_GEV2 * 2 * Math.PI * ALPHA ** 2 * shape) / (ELECTRON * (1 - gamma ** -2) * kinetic),
  );

  for (const { particles } of eventsOf(integration)) {
    const [beam, target, ...scattered] = particles.map(({ momentum }) => momentum);
    expectNear(beam[0], energy, 1e-13);
    expect(Math.abs(target[3])).toBeLessThan(1e-13 * ELECTRON);
    expectNear(total(particles, 'outgoing')[0], energy + ELECTRON, 1e-13);
    for (const [own, px, py] of scattered) {
      expect(own).toBeGreaterThanOrEqual(least);
      // Elastic scattering ties the angle to the energy.
      expectNear(px ** 2 + py ** 2, (2 * ELECTRON * (own - ELECTRON) * (energy - own)) / kinetic, 1e-9);
    }
  }
});

test('polarised beams with radiation and a spectrum give the helicity factors of a vector current', async () => {
  const at = (polarisation) =>
    run(
      { initial: ['e-', 'e+'], final: ['mu-', 'mu+'], polarisation },
      { isr: true, spread: 0.001, spectrum },
      {
        sqrtS: 250,
        graphs: { with: ['photon'] },
        cuts: [{ on: 'mass', legs: [3, 4], min: 100 }],
      },
      0.01,
    );
  const [plain, polarised] = [await at({}), await at({ 1: -0.8, 2: 0.3 })];
  expectNear(polarised.estimate.value / plain.estimate.value, 1 + 0.8 * 0.3, 1e-4);
});

describe('events', () => {
  const heavy = { sqrtS: 250, cuts: [{ on: 'mass', legs: [3, 4], min: 20 }] };
  const photons = (source) => ['e-', 'e+'].map((particle) => ({ particle, ...source }));

  test.each([
    ['radiation', 'e- e+ > mu- mu+', { isr: true }, heavy, [125, 125], 22],
    ['a spectrum and radiation', 'e- e+ > mu- mu+', { isr: true, spectrum }, heavy, [125, 125], 22],
    [
      'radiation from unequal beams',
      'e- e+ > mu- mu+',
      [70, 40].map((energy) => ({ energy, isr: true })),
      { cuts: heavy.cuts },
      [70, 40],
      22,
    ],
    ['equivalent photons', 'a a > ta- ta+', photons({ photons: { q2Max: 1 } }), heavy, [125, 125], -11],
    ['laser photons', 'a a > ta- ta+', photons({ laser: { x: 4.8 } }), heavy, [125, 125], -11],
  ])('with %s hold the beams, and all that leaves them', async (_, process, ofBeams, more, energies, remnant) => {
    const events = [...eventsOf(await run(process, ofBeams, more, 0.05))];
    for (const { particles } of events) {
      const [incoming, outgoing] = [total(particles, 'incoming'), total(particles, 'outgoing')];
      incoming.forEach((component, k) => expect(outgoing[k]).toBeCloseTo(component, 10));
      expect(particles.slice(0, 2).map(({ pdg }) => pdg)).toEqual([11, -11]);
      // The masses of scattered electrons are neglected in the hard process.
      energies.forEach((energy, k) => expectNear(particles[k].momentum[0], energy, remnant === 22 ? 1e-11 : 1e-6));
      for (const {
        momentum: [energy, ...p],
        mass,
      } of particles)
        expect(Math.hypot(mass, ...p)).toBeCloseTo(energy, 9);
    }
    expect(events.filter(({ particles }) => particles.at(-1)!.pdg === remnant).length).toBeGreaterThan(100);
  });

  test('on a proton at rest keep the energy of the beam', async () => {
    const more = { cuts: [{ on: 'pt', legs: [3], min: 2 }] };
    for (const { particles, partons } of eventsOf(
      await run('vm p > mu- j', [{ energy: 200 }, { energy: 'rest' }], more, 0.05),
    )) {
      expectNear(particles[0].momentum[0], 200, 1e-13);
      expectNear(particles[1].momentum[0], (partons![1].x * 0.938272) / 2, 1e-6);
    }
  });
});

test('gluons of the built-in densities make top quarks by the closed formula', async () => {
  const [mass, s, proton] = [173, 13600 ** 2, protonWith()];
  const partonic = (sHat) => {
    const rho = (4 * mass ** 2) / sHat;
    const beta = Math.sqrt(1 - rho);
    const bracket = (1 + rho + rho ** 2 / 16) * Math.log((1 + beta) / (1 - beta)) - beta * (7 / 4 + (31 * rho) / 16);
    return (Math.PI * proton.set!.alphaS!(mass) ** 2 * bracket) / (3 * sHat);
  };
  const luminosity = (log) =>
    quadrature(
      (y) => xf(proton, 21, Math.exp(log / 2 + y), mass) * xf(proton, 21, Math.exp(log / 2 - y), mass),
      log / 2,
      -log / 2,
      40,
    );
  const wanted = quadrature(
    (log) => luminosity(log) * partonic(s * Math.exp(log)),
    Math.log((4 * mass ** 2) / s),
    0,
    400,
  );
  const more = { sqrtS: 13600, scale: mass, parameters: { 'amuq(3)': mass } };
  expectValue(await run('g g > t t~', { particle: 'p' }, more), PICOBARN_GEV2 * wanted);
});

test.each([
  ['the pole of the photon, which radiation opens', { parameters: { 'amuq(1)': 0 } }, /diverges[^]*ŝ = 0[^]*on: mass/],
  ['a resonance without a width, which radiation returns to', { widths: { default: 0 } }, /Z can go on shell/],
])('%s, is refused', async (_, more, reason) => {
  await expect(run('e- e+ > u u~', { isr: true }, { sqrtS: 250, ...more })).rejects.toThrow(reason);
});
