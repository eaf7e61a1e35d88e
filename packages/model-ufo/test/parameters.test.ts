import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quadComplex, Registry } from '@grace-susy/core';
import { buildModel, cardKey } from '@grace-susy/core/host';
import { expect, test } from 'vitest';
import { FUNCTIONS } from '../src/formulas/functions.js';
import { folderOf, modelOf, qed, registry } from './toy.js';

const heavy = qed({
  particles: { V: { pdg: 32, spin: 3, mass: 'MV', width: 'WV' } },
  parameters: {
    MV: [500, 'MASS', 32],
    WV: [5, 'DECAY', 32],
    ge: [0.1, 'New', 1],
    gm: [0.2, 'New', 2],
    gx: [0.3, 'New', 3],
    gy: [0.4, 'New', 4],
    Mv: 'MV/2',
  },
  vertices: [
    { particles: 'e+ e- V', structure: 'Gamma(3,2,1)', value: '1j*ge' },
    { particles: 'm+ m- V', structure: 'Gamma(3,2,1)', value: '1j*gm' },
  ],
});
const slhaOf = (text: string) => join(folderOf({ 'card.dat': text }), 'card.dat');

test("the card's parameters go before a parameter card, and that before the defaults", () => {
  const slha = slhaOf('Block new\n 1 0.5\n 2 0.6\nBlock mass\n 32 700\nDECAY 32 7');
  const model = modelOf(heavy, { slha, parameters: { GM: 0.7 } });
  expect(model.parameters).toMatchObject({ ge: 0.5, gm: 0.7, gx: 0.3, MV: 700, Mv: 350 });
  expect(model.particle('V')).toMatchObject({ width: 7, massInFile: 700 });
  expect(model.remarks.map(({ text }) => text)).toEqual([
    'card.dat does not set ee, gx, gy, for which the defaults are used.',
    expect.stringContaining('does not follow its couplings'),
  ]);
  const again = modelOf(heavy, { slha: slhaOf(model.slha()) });
  expect([again.parameters, again.remarks]).toEqual([model.parameters, []]);
});

test('a width that is Auto is left to be computed, and a card for another model gets a warning', () => {
  const model = modelOf(heavy, { slha: slhaOf('Block nmix\n 1 1 0.5\nDECAY 32 Auto') });
  expect(model.particle('V')!.width).toBeUndefined();
  expect(model.remarks[0]).toMatchObject({ level: 'warning', text: expect.stringContaining('has no block NMIX') });
});

test('a restriction fixes zeros, ties equal values, and removes the vertices that vanish', () => {
  const files = { ...heavy, 'restrict_few.dat': 'Block NEW\n 1 0\n 2 0.25\n 3 -0.25\n 4 9.999999e-1\n' };
  expect(modelOf(files, { restriction: 'default' }).vertices()).toHaveLength(4);
  expect(modelOf(files, { restriction: 'few' }).parameters).toMatchObject({ ge: 0, gm: 0.25, gx: -0.25, gy: 1 });
  const model = modelOf(files, { restriction: 'few', slha: slhaOf('Block NEW\n 1 0.1\n 2 0.5\n 4 2') });
  expect(model.parameters).toMatchObject({ ge: 0, gm: 0.5, gx: -0.5, gy: 2 });
  expect(model.vertices()).toHaveLength(3);
  expect(model.remarks.at(-1)).toMatchObject({ level: 'warning', text: expect.stringContaining('fixes ge') });
  expect(() => modelOf(files, { restriction: 'fw' })).toThrow('has no restriction "fw". It has few.');
});

test('each part of a coupling has its own power of g_s, whatever its order QCD says', () => {
  const withCoupling = (value: string, order: string) =>
    modelOf(
      qed({
        particles: { h: { pdg: 25, spin: 1 } },
        parameters: { aS: [0.1, 'SMINPUTS', 3], G: '2*cmath.sqrt(aS)*cmath.sqrt(cmath.pi)' },
        vertices: [{ particles: 'h h h', value, order }],
      }),
    );
  expect(withCoupling('1j*G**2', "'QCD':2").running).toMatchObject({ order: 'QCD', alphaS: 0.1 });
  const model = withCoupling('1j*(3 + aS)*(5 + aS*G/G)', "'HIG':1");
  const parts = model
    .vertices()
    .filter(({ orders }) => orders.HIG)
    .map(({ orders, terms }) => [orders[model.running!.order] ?? 0, terms[0].coupling.re.hi]);
  expect(parts).toEqual([
    [0, 15],
    [2, expect.closeTo(0.8, 15)],
    [4, expect.closeTo(0.01, 15)],
  ]);
  expect(withCoupling('1j*cmath.log(aS)', "'HIG':1").remarks[0]).toMatchObject({
    level: 'warning',
    text: expect.stringContaining('no polynomial in g_s'),
  });
});

test("a plugin's vertex counts as QED, and so does not run with αs", () => {
  const files = {
    ...qed({ particles: { h: { pdg: 25, spin: 1 } } }),
    'coupling_orders.py': "QCD = CouplingOrder('QCD', 99, 1)",
  };
  const extension = { name: 'cubic', vertices: () => [{ fields: ['h', 'h', 'h'], terms: [{ coupling: 1 }] }] };
  const plugins = [...registry.plugins, { name: 'cubic', apiVersion: 1, extensions: [extension] }];
  const { fusions, particle } = buildModel({ ufo: folderOf(files) }, new Registry(plugins));
  expect(fusions([particle('h')!, particle('h')!]).map(({ orders }) => orders)).toEqual([{ QED: 1 }]);
});

test('labels, the names of MadGraph5, laws and the weights of orders', () => {
  const files = qed();
  files['particles.py'] = files['particles.py']
    .replace(/(charge = -[\d/]+,)/g, '$1 LeptonNumber = 1, Y = 1')
    .replace(/(charge = 0,)/, '$1 Y = 1');
  files['coupling_orders.py'] = "QED = CouplingOrder(name = 'QED', expansion_order = 4, hierarchy = 3)";
  const model = modelOf(files);
  expect(model.labels!['l+'].map(({ name, symbol }) => `${name} ${symbol}`)).toEqual(['e+ e^+', 'm+ \\mu^+']);
  expect(model.particle('mu-')).toBe(model.particle('m-'));
  expect(model.laws.slice(3).map(({ name }) => name)).toEqual(['LeptonNumber']);
  expect([model.orderWeights, model.orderLimits]).toEqual([{ QED: 3 }, { QED: 4 }]);
});

test("the model's own functions are written out, and never run", () => {
  const files = qed({ parameters: { x: 'mean(2, reglog(0) + sec(0))' } });
  files['function_library.py'] =
    "mean = Function(name = 'mean', arguments = ('ee', 'b'), expression = '(ee + b.real)/2 if ee > b and b else 0')";
  expect(modelOf(files).parameters.x).toBe(1.5);
});

test('an edit of a file is seen, and changes the key of stored results, unlike a move', () => {
  const [ufo, copy] = [folderOf(qed()), folderOf({ ...qed(), 'model.pkl': 'left by another program' })];
  const keyOf = (path: string) => cardKey({ ufo: path }, { version: '1' });
  expect(buildModel({ ufo }, registry).parameters.ee).toBe(0.3);
  expect(keyOf(ufo)).toEqual(keyOf(copy));
  writeFileSync(join(ufo, 'parameters.py'), qed()['parameters.py'].replace('0.3', '0.45'));
  expect(buildModel({ ufo }, registry).parameters.ee).toBe(0.45);
  expect(keyOf(ufo)).not.toEqual(keyOf(copy));
});

test.each([
  ['exp', 'log'],
  ['sin', 'asin'],
  ['cos', 'acos'],
  ['tan', 'atan'],
  ['sinh', 'asinh'],
  ['tanh', 'atanh'],
])('%s undoes %s to 28 digits, and both are those of doubles', (name, inverse) => {
  const [f, g] = [FUNCTIONS.get(name)!, FUNCTIONS.get(inverse)!];
  for (const z of [0.3, -0.7, 2.5, { re: 0.4, im: -1.3 }, { re: -2, im: 0.1 }].map(quadComplex)) {
    expect(f(g(z)).sub(z).size()).toBeLessThan(1e-28);
  }
  for (const each of [name, inverse])
    expect(FUNCTIONS.get(each)!(quadComplex(0.3)).re.hi).toBeCloseTo(Math[each](0.3), 14);
});
