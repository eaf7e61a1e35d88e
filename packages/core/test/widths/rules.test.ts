import { prepare, Registry } from '@grace-susy/core';
import { buildModel, resolveWidths } from '@grace-susy/core/host';
import mssmPlugin from '@grace-susy/model-mssm';
import rpvPlugin from '@grace-susy/model-rpv';
import smPlugin from '@grace-susy/model-sm';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import zPrime from '../../../../examples/plugins/z-prime.js';
import { checkPoint } from '../../../../scripts/width-properties.js';
import { breakupMomentum, energyRelease } from '../../src/widths/rates/channel.js';
import { integrateOverPeaks } from '../../src/widths/rates/quadrature.js';
import { compiledSquare } from '../../src/widths/rates/two-body.js';

function pointOf(card, ...plugins) {
  const model = buildModel(card, new Registry([smPlugin, mssmPlugin, rpvPlugin, ...plugins]));
  const resolved = resolveWidths(card, model);
  return {
    model,
    width: (word) => resolved.widths(model.particle(word)),
    decays: (word) => resolved.decays(model.particle(word)),
    said: () => resolved.remarks().map(({ level, text }) => `${level}: ${text}`),
  };
}

function spectrumWith(decays: string): string {
  const path = join(mkdtempSync(join(tmpdir(), 'grace-')), 'spectrum.slha');
  const text = readFileSync(new URL('../../../../test/reference/slha/tree-level.slha', import.meta.url), 'utf8');
  writeFileSync(path, `${text}${decays}\n`);
  return path;
}

describe('a width is consistent with the model', () => {
  test('a known one stays within 2 % below the partial widths, and else gives way to them', () => {
    const { width, said } = pointOf({ model: 'sm' });
    expect([width('Z'), width('W+')]).toEqual([2.4952, 2.085]);
    // MadGraph5_aMC@NLO 3.5.7.
    expect(width('t')).toBeCloseTo(1.540595, 5);
    expect(said()).toEqual([
      expect.stringMatching(/^note: The known width of t, 1\.42 GeV, is below .* 1\.541 GeV is used/),
    ]);
    // Γ = 9 g² M/48π.
    const strong = pointOf({ model: 'sm', parameters: { alpha: 0.01 } });
    expect(strong.width('W+') / ((9 * strong.model.parameters.g ** 2 * 80.379) / (48 * Math.PI))).toBeCloseTo(1, 2);
  });

  test('a given one is kept, with the numbers', () => {
    const { width, decays, said } = pointOf({ model: 'sm', widths: { t: 1, Z: 3 } });
    ['t', 'Z'].forEach(decays);
    expect(width('t')).toBe(1);
    expect(said()).toEqual([
      expect.stringMatching(/^warning: The width of t, 1 GeV from the card, .* 1\.541 GeV .* 154\.1 %/),
    ]);
  });

  test("a file's holds until the card opens a decay", () => {
    const slha = spectrumWith('DECAY 1000006 0.84');
    expect(pointOf({ model: 'rpv', slha, parameters: { lambda121: 0.1 } }).width('st1')).toBe(0.84);
    const { model, width, said } = pointOf({ model: 'rpv', slha, parameters: { lambdaDoublePrime312: 1 } });
    // Γ(t̃ → d̄ s̄) = λ″² M sin²θ/8π.
    const added = (model.particle('st1').mass.hi * Math.sin(model.parameters.stopAngle) ** 2) / (8 * Math.PI);
    expect(width('st1') / (0.84 + added)).toBeCloseTo(1, 2);
    expect(said()).toEqual([expect.stringMatching(/file's width of st1, 0\.84 GeV, leaves out .* s-bar d-bar/)]);
  });
});

describe('a computed width', () => {
  const ofZPrime = (zPrimeMass) => pointOf({ model: 'sm', parameters: { zPrimeMass } }, zPrime);

  test.each([
    [0.25, []],
    [0.3, [1, 2]],
    [1.1, [1, 2, 3]],
    [3, [1, 2, 3]],
    [4, [1, 2, 3, 4]],
  ])('of a Z′ of %s GeV has the quarks %j, whose hadrons are light enough', (mass, quarks) => {
    const codes = ofZPrime(mass)
      .decays('Zp')
      .channels.map(({ products }) => Math.abs(products[0].pdg));
    expect(codes.filter((code) => code < 7).sort()).toEqual(quarks);
  });

  test.each([
    [3000, true],
    [250, false],
  ])('of a higgsino beside gauginos of %s GeV warns of its loop decay: %s', (M2, isWarned) => {
    const { decays, said } = pointOf({ parameters: { mu: 120, M1: M2, M2 } });
    decays('n2');
    expect(
      said().some((text) => /^warning: neutralino2 can decay into neutralino1 photon through a loop/.test(text)),
    ).toBe(isWarned);
  });

  test('has two-body channels whose closed forms equal the compiled amplitudes', () => {
    const { model, decays } = pointOf({ parameters: { tauMass: 20, bottomMass: 20, M2: 400 } });
    for (const parent of ['Z', 't', 'n3', 'st2'].map(model.particle)) {
      for (const { products, width } of decays(parent.name).channels.filter(({ products }) => products.length === 2)) {
        const p = breakupMomentum(energyRelease(parent, products), products[0].mass.hi, products[1].mass.hi);
        const compiled = (p * compiledSquare(model, parent, products, p)) / (8 * Math.PI * parent.mass.hi ** 2);
        expect(width / compiled).toBeCloseTo(1, 10);
      }
    }
  });

  test('resolves peaks beside their tails', () => {
    const peaks = [0.2, 0.7].map((at) => ({ at, halfWidth: 1e-5 }));
    const density = (x) => peaks.reduce((sum, { at }) => sum + 1e-5 / ((x - at) ** 2 + 1e-10), 1);
    const exact = peaks.reduce((sum, { at }) => sum + Math.atan(1e5 * at) + Math.atan(1e5 * (1 - at)), 1);
    expect(integrateOverPeaks(density, peaks, 1e-3, 24)).toBeCloseTo(exact, 4);
  });
});

test.each([
  ['e- e+ > mu- mu+ a', false],
  ['mu- mu+ > b b~ a', true],
  ['e- e+ > mu- mu+ Z', true],
])("the Higgs boson's known width is verified only where its peak can show: %s", (process, isVerified) => {
  const { model, amplitudeOptions } = prepare({ model: 'sm', process, sqrtS: 250 }, new Registry([smPlugin]));
  expect(amplitudeOptions.widths(model.particle('h')) > 0.007).toBe(isVerified);
});

test('a decay into quarks that are too light for hadrons gets a warning', () => {
  const card = { model: 'sm', parameters: { zPrimeMass: 0.2 }, process: 'Zp > u u~' };
  const setup = prepare(card, new Registry([smPlugin, zPrime]));
  expect(setup.amplitudeOptions.widthScheme).toBe('s-channel');
  expect(setup.remarks()).toEqual([
    { level: 'warning', text: expect.stringMatching(/too light for the hadrons of u u-bar/) },
  ]);
});

// One point of each model. `node scripts/width-properties.js` draws a thousand.
test.each([8, 9, 6, 7])('runs at the point of seed %s agree with the tables of decays', (seed) => {
  const found = checkPoint(seed);
  expect(found.length).toBeGreaterThan(1);
  expect(found.filter(({ kind }) => kind !== 'decay' && kind !== 'production')).toEqual([]);
});
