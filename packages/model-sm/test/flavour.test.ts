import { bilinear, checkGauge, product, resolveProcess, verifyModel } from '@grace-susy/core';
import Complex from 'complex.js';
import { describe, expect, test } from 'vitest';
import quarkMixing from '../../../examples/plugins/quark-mixing.js';
import { scratch } from '../../../test/grace.js';
import { extended, modelOf, squaredAmplitude, verticesOf } from '../../core/test/model/models.js';

const fileOf = (text: string) => `${scratch({ 'card.dat': text })}/card.dat`;
const sm = (parameters = {}, text?: string) => modelOf({ model: 'sm', parameters, slha: text && fileOf(text) });
const notes = ({ remarks }) => remarks.map(({ text }) => text).join('\n');
const gauge = (model, initial: string[], final: string[]) =>
  checkGauge(model, resolveProcess({ initial, final }, model), { sqrtS: 900 }).verdict;

describe('G_F', () => {
  const GF = 1.16639e-5;

  test('with α gives the W mass of MadGraph5', () => {
    const model = sm({ GF, alpha: 1 / 132.507, MZ: 91.188 });
    expect(model.parameters.wMass).toBeCloseTo(80.419002, 6);
    expect(notes(model)).toMatch(/MW = 80.419002 GeV is derived from G_F/);
  });

  test('alone, or with M_W, gives α', () => {
    expect(1 / sm({ GF, MW: 80.419002446, MZ: 91.188 }).parameters.alpha).toBeCloseTo(132.507, 6);
    expect(Math.SQRT2 * GF * sm({ GF }).parameters.vev ** 2).toBeCloseTo(1, 14);
  });

  test('is refused beside both, unless they agree', () => {
    expect(() => sm({ GF, MW: 80.4, alpha: 1 / 128 })).toThrow(/Leave out α, G_F or MW/);
    expect(() => sm({ GF, MW: 80.419002446, MZ: 91.188, alpha: 1 / 132.507 })).not.toThrow();
  });

  test('in a file is named as the source of M_W, as are the blocks that go unused', () => {
    const text = 'BLOCK SMINPUTS\n 1 128\n 2 1.16637E-5\nBLOCK DIM6\n 1 2.5\nBLOCK ZEROS\n 1 0\nBLOCK SPINFO\n 2 4.1\n';
    expect(notes(sm({}, text))).toMatch(/MW = .* derived from its G_F[^]*block DIM6 is not used/);
  });
});

describe('a Yukawa mass', () => {
  // Σ|M|² of h → b b̄ is 6 (y/v)² (M² − 4m²).
  const expected = ({ parameters }, y: number, m: number) => 6 * (y / parameters.vev) ** 2 * (125 ** 2 - 4 * m * m);

  test.each([
    [{ ymb: 2.8 }, undefined, 2.8, 4.7],
    [{}, 'BLOCK MASS\n 5 4.7\nBLOCK YUKAWA\n 5 2.8\n', 2.8, 4.7],
    [{}, 'BLOCK MASS\n 5 0\nBLOCK YUKAWA\n 5 2.8\n', 2.8, 0],
    [{ mb: 3 }, 'BLOCK MASS\n 5 4.7\nBLOCK YUKAWA\n 5 4.7\n', 3, 3],
  ])('sets the coupling, and the mass the kinematics: %j %j', (parameters, text, y, m) => {
    const model = sm(parameters, text);
    for (const each of [model, sm({}, model.slha())]) {
      expect(squaredAmplitude(each, 'h > b b~').value / expected(each, y, m)).toBeCloseTo(1, 12);
    }
  });

  test('of zero removes the vertex, and leaves the gauges equal', () => {
    const model = sm({ ymb: 0, ymtau: 0 });
    expect([verticesOf(model, 'h b~ b'), verticesOf(model, 'h ta+ ta-')]).toEqual([[], []]);
    expect(gauge(model, ['t', 'b~'], ['ta+', 'vt'])).toBe('passed');
  });
});

describe('the CKM matrix', () => {
  const [lambda, A, rho, eta] = [0.2253, 0.808, 0.132, 0.341];
  const WOLFENSTEIN = { lamWS: lambda, AWS: A, rhoWS: rho, etaWS: eta };
  const plain = sm();
  const coupling = (model, up: string, down: string) => {
    const { re, im } = verticesOf(model, `W+ ${up}~ ${down}`)[0].terms[0].coupling;
    return new Complex(re.hi, im.hi);
  };
  const V = (model, pair: string) => coupling(model, pair[0], pair[1]).div(coupling(plain, 'u', 'd'));

  test("has MadGraph5's form in its block", () => {
    const model = sm({}, `BLOCK WOLFENSTEIN\n 1 ${lambda}\n 2 ${A}\n 3 ${rho}\n 4 ${eta}\n`);
    const third = A * lambda ** 3;
    const entries = {
      ...{ ud: [1 - lambda ** 2 / 2, 0], us: [lambda, 0], ub: [third * rho, -third * eta] },
      ...{ cd: [-lambda, 0], cb: [A * lambda ** 2, 0], td: [third * (1 - rho), -third * eta], tb: [1, 0] },
    };
    for (const each of [model, sm({ ...WOLFENSTEIN, ckmUnitary: 0 }), sm({}, model.slha())]) {
      for (const [pair, [re, im]] of Object.entries(entries))
        expect(V(each, pair).sub(re, im).abs()).toBeLessThan(1e-15);
    }
    expect(verticesOf(model, 'Z s~ d')).toEqual([]);
  });

  test('is unitary by default, with ρ̄ + iη̄ at the apex of its triangle, and gauge invariant', () => {
    const model = sm(WOLFENSTEIN);
    const side = (up: string) => V(model, `${up}d`).mul(V(model, `${up}b`).conjugate());
    expect(side('u').div(side('c')).add(rho, eta).abs()).toBeLessThan(1e-14);
    expect(side('u').add(side('c')).add(side('t')).abs()).toBeLessThan(1e-17);
    expect(gauge(model, ['u', 'b~'], ['W+', 'Z'])).toBe('passed');
    expect(verifyModel(model, { processes: 10 }).filter(({ passed }) => !passed)).toEqual([]);
  });

  test('can be a matrix, and keeps the generation that it does not mix', () => {
    const model = sm({}, 'BLOCK VCKM\n 1 1 0.8\n 2 2 0.8\n 3 3 1\nBLOCK IMVCKM\n 1 2 0.6\n 2 1 0.6\n');
    expect(V(model, 'us').sub(0, 0.6).abs()).toBeLessThan(1e-15);
    expect(model.laws.map(({ name }) => name).filter((name) => /generation/.test(name))).toEqual([
      'third-generation quark number',
    ]);
  });

  test.each([
    [{ AWS: 0.8 }, /without wolfensteinLambda/],
    [{ lamWS: 0.9, AWS: 5 }, /no unitary CKM matrix/],
    [{ lamWS: 0.2, ckmUnitary: 2 }, /0 or 1/],
  ])('refuses %j', (parameters, message) => expect(() => sm(parameters)).toThrow(message));
});

describe('a plugin', () => {
  test('keeps the names that it has taken', () => {
    const extension = {
      parameters: [
        { name: 'GF', default: 2 },
        { name: 'bottomYukawaMass', default: 1 },
      ],
      solve: () => ({ values: { ymb: 7 } }),
    };
    const model = extended(extension, { parameters: { GF: 3, bottomYukawaMass: 9 } });
    expect(model.parameters).toMatchObject({ GF: 3, bottomYukawaMass: 9, ymb: 7, alpha: 1 / 128 });
    expect(squaredAmplitude(model, 'h > b b~').value).toBe(squaredAmplitude(sm(), 'h > b b~').value);
  });

  test("that mixes the quarks itself does not get a file's CKM matrix on top", () => {
    const model = modelOf({ model: 'sm-ckm', slha: fileOf('BLOCK WOLFENSTEIN\n 1 0.225\n') }, quarkMixing);
    const alone = modelOf({ model: 'sm-ckm' }, quarkMixing);
    expect(squaredAmplitude(model, 'W+ > u s~').value).toBe(squaredAmplitude(alone, 'W+ > u s~').value);
    expect(notes(model)).toMatch(/WOLFENSTEIN is not used/);
  });

  const scalar = (mass) => [{ name: 'S', pdg: 99, spin: 'scalar', mass }];
  const lagrangian = ({ field }) => ({ yukawa: product(field('S'), bilinear(field('muon'), [], field('muon'))) });
  const parameters = [{ name: 'sMass', default: 50 }];
  const card = { slha: fileOf('BLOCK MASS\n 99 300\nDECAY 99 1.5\nDECAY 23 -1\n') };

  test.each([
    ['a parameter', scalar('sMass')],
    ['a number', scalar(50)],
    ["a parameter's value", ({ value }) => scalar(value('sMass'))],
  ])("takes MASS and DECAY from a file where its particle's mass is %s", (_, fields) => {
    const model = extended({ parameters, fields, lagrangian }, card);
    expect([model.particle('S').mass.hi, model.particle('S').width]).toEqual([300, 1.5]);
    expect(model.particle('Z').widthSource).toBe('measured');
  });

  test('warns where it derives another mass', () => {
    const model = extended({ parameters, fields: ({ value }) => scalar(value('sMass').mul(2)), lagrangian }, card);
    expect(model.remarks.at(-1)).toEqual({
      level: 'warning',
      text: expect.stringMatching(/MASS 99 = 300 is not used/),
    });
  });
});

test('a suggestion is near to what was written, or absent', () => {
  expect(() => sm({ topMas: 1 })).toThrow(/Did you mean "topMass"/);
  for (const name of ['MA', 'sw2', 'Vud']) expect(() => sm({ [name]: 1 })).toThrow(/\. "grace model" lists them/);
});
