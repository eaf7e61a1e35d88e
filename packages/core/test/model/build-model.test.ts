import {
  bilinear,
  colourTensor,
  InputError,
  left,
  order,
  plusConjugate,
  product,
  fermionKinetic,
  scalarKinetic,
  sum,
  verifyModel,
} from '@grace-susy/core';
import { gaugeGroups } from '@grace-susy/model-sm';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../../../test/grace.js';
import { extended, modelOf, verticesOf } from './models.js';

const S = { name: 'S', pdg: 90, spin: 'scalar', mass: 500 } as const;

function refusal(build: () => unknown): InputError {
  try {
    build();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error as InputError;
  }
  throw new Error('It was not refused.');
}

describe("a card's parameters", () => {
  test('go by any of their names, in any case and with any spaces', () => {
    const { parameters } = modelOf({ parameters: { 'AMUQ( 3 )': 170, TanBeta: 5 } });
    expect([parameters.topMass, parameters.tanBeta]).toEqual([170, 5]);
  });

  test.each([
    [{ tanbeat: 5 }, 'tanbeat', /Unknown parameter "tanbeat". Did you mean "tanBeta"|"tanbe"/],
    [{ amz: 91, MZ: 92 }, 'MZ', /"amz" and "MZ" are one parameter.*91 and 92/],
    [{ mt: -1 }, 'mt', /mt is -1, and must be at least 0/],
    [{ agz: -1 }, 'agz', /at least 0/],
    [{ mt: NaN }, 'mt', /finite/],
    [{ amw: 95 }, 'amw', /M_W < M_Z.*95/],
    [{ alpha: 0 }, 'alpha', /above zero/],
  ])('%o are refused at their place', (parameters, word, message) => {
    const error = refusal(() => modelOf({ parameters }));
    expect(error.message).toMatch(message);
    expect(error.place).toEqual(['parameters', word]);
  });

  test('of an extension are written as SLHA and read back', () => {
    const extension = { parameters: [{ name: 'singletMass', default: 1 }], fields: [{ ...S, mass: 'singletMass' }] };
    const folder = scratch({ 'point.slha': extended(extension, { parameters: { singletMass: 321 } }).slha() });
    expect(extended(extension, { slha: `${folder}/point.slha` }).particle('S')!.mass.hi).toBe(321);
  });
});

test('particles go by name, alias and PDG code', () => {
  const model = modelOf({});
  const names = ['CHARGINO1', 'x1-', -11, '1000022', 'h', 'H', 'a', 'A'].map((word) => model.particle(word)!.name);
  expect(names.join(' ')).toBe('chargino1 anti-chargino1 positron neutralino1 Higgs1 Higgs2 photon Higgs3');
  expect(model.particle(-22)).toBeUndefined();
});

test('a model builds on another, and an extension applies to any', () => {
  const models = [{ name: 'larger', base: 'sm', fields: [S] }];
  const model = modelOf({ model: 'larger' }, { name: 'mine', apiVersion: 1, models });
  expect([model.name, model.particle('S')!.pdg, verticesOf(model, 'e+ e- a').length]).toEqual(['larger', 90, 1]);
  expect(extended({ fields: [S] }, { model: 'rpv' }).particle('S')).toBeDefined();
});

test('a term that mixes two particles is not dropped in silence', () => {
  const withTerm = (name) =>
    extended({ fields: [S], lagrangian: ({ field }) => ({ portal: product(100, field('S'), field(name)) }) });
  expect(withTerm('h').remarks).toEqual([{ level: 'warning', text: expect.stringMatching(/"portal".*Higgs.*S/) }]);
  expect(withTerm('S').remarks).toEqual([]);
});

test('a charged field without its kinetic term draws a warning', () => {
  const fields = [{ ...S, anti: { name: 'S-bar' }, charge: 1, colour: 3 }] as const;
  const lagrangian = (context) => {
    const phi = { colour: 3, charges: { hypercharge: 1 }, components: (i) => [context.field('S', i)] } as const;
    return { kinetic: scalarKinetic(gaugeGroups(context), phi) };
  };
  expect(extended({ fields }).remarks[0].text).toMatch(/S lacks the gauge couplings/);
  expect(extended({ fields, lagrangian }).remarks).toEqual([]);
});

test.each([
  ['scalar', scalarKinetic, (field) => field],
  ['fermion', fermionKinetic, left],
] as const)('a %s whose hypercharge does not fit its charge draws a warning', (spin, kinetic, part) => {
  const remarks = (hypercharge) =>
    extended({
      fields: [{ ...S, spin, anti: { name: 'S-bar' }, charge: -1 }],
      lagrangian: (context) => {
        const components = () => [part(context.field('S'))];
        return { kinetic: kinetic(gaugeGroups(context), { colour: 1, charges: { hypercharge }, components }) };
      },
    }).remarks.map(({ text }) => text);
  expect(remarks(-1)).toEqual([]);
  expect(remarks(-2)).toEqual([expect.stringContaining('S has the charge -1, but couples as if it had -2')]);
  expect(remarks(1)).toEqual([expect.stringContaining('as if it had 1')]);
});

test('a value takes part in plain arithmetic and comparisons', () => {
  const coupling = (factor) => {
    const lagrangian = ({ field, mass }) => ({ cubic: product(factor(mass('S')), field('S'), field('h'), field('h')) });
    return verticesOf(extended({ fields: [S], lagrangian }), 'S h h')[0].terms[0].coupling.re.hi;
  };
  expect(coupling((mass) => (mass > 100 ? Math.sqrt(mass - 100) : 1))).toBe(coupling(() => 20));
});

describe('a faulty plugin is named, with the entry', () => {
  const term = (make) => ({ fields: [S], lagrangian: ({ field }) => ({ odd: make(field) }) });
  const yukawa = (field, chi, psi) => product(field('S'), bilinear(field(chi, 'i'), [], left(field(psi, 'i'))));
  const scalars = (...fields) => ({ vertices: () => [{ fields, terms: [{ coupling: 1 }] }] });

  test.each<[object, RegExp]>([
    [term((f) => plusConjugate(yukawa(f, 'e-', 've'))), /entry "odd".*does not conserve electric charge\./],
    [term((f) => plusConjugate(yukawa(f, 'e-', 'mu-'))), /entry "odd".*breaks: \["electron number","muon number"\]/],
    [{ ...term((f) => yukawa(f, 'u', 'c')), breaks: ['first-generation quark number'] }, /second-generation/],
    [{ ...term((f) => yukawa(f, 'e-', 'mu-')), breaks: ['electron number', 'muon number'] }, /"odd".*has no conjugate/],
    [term((f) => yukawa(f, 'e-', 'e-')), /entry "odd".*not hermitian/],
    [term((f) => product({ re: 0, im: 1 }, f('S'), f('S'), f('S'))), /entry "odd".*not hermitian/],
    [term((f) => product(order('NP'), f('S'), f('S'), f('S'))), /entry "odd".*order NP/],
    [
      term((f) =>
        product(f('g', 'mu', 'a'), colourTensor('T', 'a', 'j', 'i'), bilinear(f('u', 'i'), ['mu'], f('u', 'j'))),
      ),
      /entry "odd".*colour/,
    ],
    [term((f) => product(f('S'), f('S'), f('Z', 'mu'))), /entry "odd": The index mu is not summed/],
    [term((f) => product(f('S'), f('S'), f('e-'))), /entry "odd".*spinor/],
    [term((f) => product(...Array(9).fill(f('S')))), /entry "odd".*at most 8 legs/],
    [term(() => 5), /entry "odd": It is not an expression/],
    [term((f) => sum(f('Z', 'mu'), f('Z', 'nu'))), /different free indices/],
    [term((f) => product(f('e-'), f('e+'))), /bilinear/],
    [term((f) => product(NaN, f('S'))), /finite number/],
    [term((f) => product(undefined as never, f('S'))), /finite number/],
    [term((f) => f('Z')), /Z takes a Lorentz index. \(build-model.test.ts, line \d+\)/],
    [term((f) => f('moun')), /no particle "moun". Did you mean "muon"/],
    [{ lagrangian: ({ value }) => value('vevv') }, /no parameter "vevv". Did you mean "vev"/],
    [{ lagrangian: () => JSON.parse('{') }, /JSON/],
    [scalars('h', 'h', 'G+'), /entry "h h G\+".*electric charge/],
    [scalars('h', 'e-', 'e+'), /entry "h e- e\+": Each fermion leg/],
    [scalars('h', 'h'), /vertices #1, fields: .*3 items/],
    [{ fields: [{ ...S, spin: 'spinor' }] }, /fields "S", spin: .*scalar, fermion, vector/],
    [{ fields: () => [{ ...S, mas: 3 }] }, /fields "S": Unknown key "mas". Did you mean "mass"/],
    [{ fields: [{ ...S, name: 'MUON' }] }, /"MUON".* is taken by muon/],
    [{ fields: [{ ...S, pdg: 25 }] }, /"25", for S, is taken by Higgs/],
    [{ fields: [{ ...S, charge: 1 }] }, /needs an antiparticle/],
    [{ fields: [{ ...S, mass: -1 }] }, /mass of S is -1/],
    [{ parameters: [{ name: 'mz' }] }, /"mz" is taken by "zMass"/],
    [{ parameters: [{ name: 'g', default: 1 }] }, /"g" is taken by "g" of "sm"/],
    [{ solve: () => ({ values: { vev: 1 } }) }, /"vev" is taken/],
    [{ lagrangain: () => ({}) }, /Did you mean "lagrangian"/],
    [{ lagrangian: {} }, /lagrangian: It must be a function/],
    [{ replaces: ['lepton'] }, /Did you mean "leptons"/],
  ])('case %#', (extension, message) => {
    const error = refusal(() => extended(extension));
    expect(error.message).toMatch(/^Plugin "mine", extension "extra"/);
    expect(error.message).toMatch(message);
  });

  test.each([
    ['smm', /Unknown model "smm". Did you mean "sm"/],
    ['larger', /builds on itself/],
  ])('as is a base %s', (base, message) => {
    const plugin = { name: 'mine', apiVersion: 1, models: [{ name: 'larger', base }] };
    expect(refusal(() => modelOf({ model: 'larger' }, plugin)).message).toMatch(message);
  });
});

describe('verifyModel', () => {
  const failures = (extension) =>
    verifyModel(extended(extension), { besides: modelOf({ model: 'sm' }), processes: 100 }).filter(
      ({ passed }) => !passed,
    );
  const coupledTo = (...names) => ({
    fields: [{ name: 'X', pdg: 91, spin: 'vector', mass: 400 }],
    lagrangian: ({ field }) => ({
      current: product(field('X', 'mu'), sum(...names.map((name) => bilinear(field(name), ['mu'], left(field(name)))))),
    }),
  });

  test('passes a vector that couples to a whole doublet, and fails one that couples to half', () => {
    expect(failures(coupledTo('tau', 'nu-tau'))).toEqual([]);
    expect(failures(coupledTo('tau')).map(({ name }) => name)).toEqual(['gauge invariance']);
  });

  test('does not pass a plugin that adds nothing', () => {
    expect(failures({})).toMatchObject([{ summary: expect.stringMatching(/no new vertex/) }]);
  });

  test('finds what a model that calls itself verified was not checked for', () => {
    const lagrangian = ({ field }) => ({ odd: product(field('G+'), field('h'), field('h')) });
    expect(failures({ verified: true, lagrangian }).map(({ name }) => name)).toEqual(['charges', 'hermiticity']);
  });
});
