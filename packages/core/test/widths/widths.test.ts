import { prepare, Registry } from '@grace-susy/core';
import { buildModel, parseSlha, resolveWidths, slhaWithDecays } from '@grace-susy/core/host';
import mssmPlugin from '@grace-susy/model-mssm';
import smPlugin from '@grace-susy/model-sm';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { integrateUnitInterval } from '../../src/widths/rates/quadrature.js';

const registry = new Registry([smPlugin, mssmPlugin]);
const MASSLESS = { upMass: 0, downMass: 0, charmMass: 0, strangeMass: 0, electronMass: 0, muonMass: 0 };
const SM = { model: 'sm', parameters: MASSLESS };
const slha = fileURLToPath(new URL('../../../../test/reference/slha/tree-level.slha', import.meta.url));
const mixed = (parameters = {}) => ({ slha, parameters: { ...MASSLESS, ...parameters }, widths: { default: 0 } });

function decaysOf(card, parent) {
  const model = buildModel(card, registry);
  const resolved = resolveWidths(card, model);
  const { width, channels } = resolved.decays(model.particle(parent));
  const key = (codes) => codes.toSorted().join();
  const partial = (...codes) =>
    channels.find(({ products }) => key(products.map(({ pdg }) => pdg)) === key(codes))?.width;
  return { width, channels, partial, model, remarks: resolved.remarks().map(({ text }) => text) };
}

// By quadrature of the amplitudes of MadGraph5_aMC@NLO 3.5.7, to seven digits.
test.each([
  [SM, 6, [5, 24], 1.540595],
  [SM, 23, [5, -5], 0.3797314],
  [SM, 24, [2, -1], 0.7039503],
  [SM, 25, [5, -5], 0.005566944],
  [SM, 15, [16, 11, -12], 4.316578e-13],
  [mixed(), 1000021, [1000006, -6], 0.2869089],
  [mixed(), 1000037, [24, 1000022], 0.03822286],
  [mixed(), 1000025, [23, 1000022], 0.1263687],
  [mixed(), 37, [6, -5], 1.845679],
  [mixed(), 35, [25, 25], 0.003444761],
  [mixed(), 1000024, [1000022, 2, -1], 3.402535e-5],
])('partial width %# agrees with MadGraph5', (card, parent, products, expected) => {
  expect(decaysOf(card, parent).partial(...products) / expected).toBeCloseTo(1, 5);
});

describe('three-body decays', () => {
  test('give the muon the width G_F² m⁵/192π³', () => {
    const { width, channels, model } = decaysOf({ model: 'sm', parameters: { electronMass: 0 }, widths: { W: 0 } }, 13);
    const { vev, muonMass } = model.parameters;
    expect(width / (muonMass ** 5 / (2 * vev ** 4) / (192 * Math.PI ** 3))).toBeCloseTo(1, 5);
    expect(channels, 'no hadron is light enough').toHaveLength(1);
  });

  test('give H → W W* by the formula of Keung and Marciano', () => {
    const { partial, model } = decaysOf({ ...SM, widths: { default: 0 } }, 25);
    const { g, wMass, higgsMass } = model.parameters;
    const x = (wMass / higgsMass) ** 2;
    const shape =
      ((3 * (1 - 8 * x + 20 * x ** 2)) / Math.sqrt(4 * x - 1)) * Math.acos((3 * x - 1) / (2 * x ** 1.5)) -
      ((1 - x) / (2 * x)) * (2 - 13 * x + 47 * x ** 2) -
      1.5 * (1 - 6 * x + 4 * x ** 2) * Math.log(x);
    const ofEighteen = (((3 * g ** 4 * higgsMass) / (512 * Math.PI ** 3)) * shape) / 18;
    expect(partial(24, 11, -12) / ofEighteen).toBeCloseTo(1, 5);
    expect(partial(-24, -11, 12)).toBe(partial(24, 11, -12));
  });

  test('do not count an on-shell cascade twice', () => {
    const { width, partial } = decaysOf(SM, 6);
    expect(width).toBe(partial(5, 24));
  });

  test('carry a width smoothly through the threshold for an on-shell Z', () => {
    const heavy = { selectron1Mass: 500, smuon1Mass: 500, stau1Mass: 500 };
    const sides = [200.2, 200.4].map((M2) => decaysOf({ parameters: { M2, ...heavy } }, 'neutralino2'));
    expect(sides.map(({ partial }) => partial(23, 1000022) > 0)).toEqual([false, true]);
    expect(sides[1].width / sides[0].width).toSatisfy((ratio) => ratio > 1 && ratio < 1.1);
  });

  test('warn at the threshold for two unstable particles', () => {
    const remarks = (higgsMass) => decaysOf({ model: 'sm', parameters: { higgsMass } }, 25).remarks;
    expect([remarks(150), remarks(160.7)]).toEqual([[], [expect.stringMatching(/threshold for two unstable/)]]);
  });

  test('resolve a narrow peak at the end of the range', () => {
    const peak = (points) => points.map((x) => 1e-5 / (x ** 2 + 1e-10));
    expect(integrateUnitInterval(peak, 1e-3, 24)).toBeCloseTo(Math.atan(1e5), 5);
  });
});

describe('a chargino close to the neutralino', () => {
  const withGap = (gap, more = {}) =>
    decaysOf(mixed({ neutralino1Mass: 100, chargino1Mass: 100 + gap, ...more }), 'chargino1');

  test.each([0, 0.3])('has a width and a warning at 0.18 GeV, with quarks of %d GeV', (mass) => {
    const { width, remarks } = withGap(0.18, { upMass: mass, downMass: mass });
    expect(width).toBeGreaterThan(0);
    expect(remarks).toEqual([expect.stringMatching(/chargino1 has only 0\.18 GeV.*hadronic modes.*tree-level quarks/)]);
  });

  test('has a leptonic width that goes as the fifth power of the gap', () => {
    const [wide, narrow] = [1e-3, 1e-5].map((gap) => withGap(gap).partial(1000022, -11, 12));
    expect(wide / narrow / 1e10).toBeCloseTo(1, 3);
  });

  test('has exactly no width at a gap of zero', () => {
    expect(withGap(0)).toMatchObject({ width: 0, channels: [], remarks: [] });
  });
});

describe('the width in use', () => {
  const widthOf = (card, word) => {
    const model = buildModel({ model: 'sm', ...card }, registry);
    return resolveWidths(card, model).widths(model.particle(word));
  };

  test.each([
    [{}, 2.085],
    [{ widths: { default: 1 } }, 1],
    [{ parameters: { agw: 3 }, widths: { default: 1 } }, 3],
    [{ parameters: { agw: 3 }, widths: { 'W-': 4, default: 1 } }, 4],
    [{ parameters: MASSLESS, widths: 'auto' }, 2.111678],
    [{ parameters: MASSLESS, widths: { 24: 'auto', default: 0 } }, 2.111678],
  ])('of the W under %j is %d', (card, expected) => {
    // The last is 9 g² M/48π, less the τ's threshold effect.
    for (const word of ['W+', 'W-', 'G+']) expect(widthOf(card, word)).toBeCloseTo(expected, 5);
  });

  test('is zero for a massless particle, whatever the default', () => {
    expect(widthOf({ widths: { default: 1 } }, 'photon')).toBe(0);
  });

  test.each([
    [{ Zz: 1 }, /no particle "Zz"/],
    [{ Z: -1 }, /width of Z is -1/],
    [{ 'W+': 1, 'W-': 2 }, /one width, not both 1 and 2/],
    [{ photon: 1 }, /massless/],
  ])('%j is refused', (widths, message) => {
    expect(() => widthOf({ widths }, 'Z')).toThrow(message);
  });

  test('is warned of where a parameter is overruled', () => {
    const process = { initial: [11, -11], final: [13, -13] };
    const { widths, model, remarks } = prepare(
      { model: 'sm', parameters: { agz: 3 }, widths: { Z: 2 }, process },
      registry,
    );
    expect(widths(model.particle('Z'))).toBe(2);
    expect(remarks()).toEqual([{ level: 'warning', text: expect.stringMatching(/Z is set twice/) }]);
  });

  test.each([
    ['a τ that cannot go on shell', 15, { final: [15, -16, 6, -5] }, false],
    ['a τ that can', 15, { final: [15, -16, 12, -11] }, true],
    ['a heavy Higgs boson on electron beams', 35, { final: [1000024, -1000024] }, false],
    ['the same at its pole', 35, { final: [5, -5], sqrtS: 300 }, true],
    ['the same on beams of b quarks', 35, { initial: [5, -5], final: [1000024, -1000024] }, true],
    ['the same, asked for by name', 35, { final: [1000024, -1000024], widths: { 35: 'auto' } }, true],
  ])('is computed only where it can matter: %s', (_, code, { initial = [11, -11], final, ...card }, isComputed) => {
    const { amplitudeOptions, model } = prepare({ process: { initial, final }, ...card }, registry);
    expect(amplitudeOptions.widths(model.particle(code))).toBe(isComputed ? decaysOf({}, code).width : 0);
  });
});

test('decay tables are written as SLHA, with branching ratios that add to one', () => {
  const { width, channels, model } = decaysOf(SM, 23);
  const { decays } = parseSlha(slhaWithDecays(model, [{ particle: model.particle(23), width, channels }]), '');
  expect(decays.map(({ pdg, width, channels }) => [pdg, width, channels.length])).toEqual([[23, width, 11]]);
  expect(decays[0].channels.reduce((sum, { branchingRatio }) => sum + branchingRatio, 0)).toBeCloseTo(1, 14);
});
