import { loadRegistry } from '@grace-susy/cli';
import { integrate, prepare, Registry } from '@grace-susy/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkCard, LineError, parseProcessLine, writeProcessLine } from '../../src/card/index.js';

const registry = await loadRegistry();
const MUONS = { model: 'sm', process: 'e- e+ > mu- mu+ / Z h' };

test('the library reads a card as people write it', async () => {
  const { sqrtS, estimate } = await integrate({ ...MUONS, sqrt_s: '0.2 TeV', cuts: undefined }, registry);
  expect(sqrtS).toBe(200);
  // 4πα²/3s
  expect(estimate.value / (((4 * Math.PI) / 3 / 128 ** 2 / 200 ** 2) * 0.3893793721e9)).toBeCloseTo(1, 2);
});

test('the library refuses a wrong key, and plugins that are not loaded', () => {
  expect(() => prepare({ ...MUONS, cut: [] }, registry)).toThrow('Unknown key "cut". Did you mean "cuts"?');
  expect(() => prepare({ ...MUONS, plugins: ['z.js'] }, registry)).toThrow(/has not loaded the plugin "z.js"/);
  const remarks = prepare({ ...MUONS, plugins: ['z.js'] }, new Registry(registry.plugins)).remarks();
  expect(remarks).toContainEqual({ level: 'warning', text: expect.stringMatching(/z\.js.*only if the registry/) });
});

test('a checked card stays as it is', () => {
  const card = checkCard({
    Process: ['p p > t t~ / Z QED<=2, (t > b W+, W+ > l+ vl) @3', { initial: 'p p', final: '23 j' }],
    beams: { particle: 'p', pdf: '230000' },
    cuts: [{ on: 'pt', each: 'j', min: '20 GeV', max: Infinity }],
  });
  expect(card.addProcesses).toEqual([{ initial: ['p', 'p'], final: [23, 'j'] }]);
  expect(card.cuts).toEqual([{ on: 'pt', each: ['j'], legs: [], min: 20 }]);
  expect(checkCard(card)).toEqual(card);
});

const bound = (order, relation, power) => ({ order, relation, power });

test.each([
  ['p p > 2j QED=2 QCD>1', { final: ['j', 'j'], bounds: [bound('ELWK', '<=', 2), bound('QCD', '>', 1)] }],
  ['p p > 23 25 QCD == 0', { final: ['23', '25'], orders: { QCD: 0 } }],
  ['p p > j j QCD^2==2 WEIGHTED=min', { squaredOrders: [bound('QCD', '==', 2)], lowestOrder: true }],
  [
    'p p > z a | h > l+ l-/t $$ b $ w+ w-',
    { through: [['z', 'a'], ['h']], without: ['t'], withoutSChannel: ['b'], offShell: ['w+', 'w-'] },
  ],
  ['e-{L} e+ > z{0} z{T}', { helicities: { 1: [-1], 3: [0], 4: [-1, 1] } }],
  [
    'p p > t t~, (t > b l+ vl) / h @2 QED=4',
    { decays: [{ without: ['h'] }], number: 2, totalBounds: [bound('ELWK', '<=', 4)] },
  ],
  [
    'p p > t t~, (t > b w+, w+ > j j), t~ > b~ w-',
    { decays: [{ decays: [{ initial: ['w+'] }] }, { initial: ['t~'] }] },
  ],
])('reads %s, and writes it back', (text, expected) => {
  const line = parseProcessLine(text);
  expect(line).toMatchObject(expected);
  expect(parseProcessLine(writeProcessLine(line))).toEqual(line);
});

test('any line gives a process that can be written back, or an error within the line', () => {
  const signs = fc.constantFrom(...'p t~ 2j > > , ( ) / $ $$ | {L} { @1 @ QED=2 QCD^2==2 A>1 = [ 21'.split(' '));
  const property = fc.property(fc.array(signs, { maxLength: 7 }), fc.boolean(), (words, starts) => {
    const text = (starts ? 'p p > t t~ ' : '') + words.join(' ');
    let line;
    try {
      line = parseProcessLine(text);
    } catch (error) {
      return error instanceof LineError && error.offset >= 0 && error.offset <= text.length;
    }
    expect(writeProcessLine(parseProcessLine(writeProcessLine(line)))).toBe(writeProcessLine(line));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
