// Whole runs whose results turn on widths. Each expected value comes from a formula or from gauge invariance.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkPoint } from '../../scripts/width-properties.js';
import { example, grace, scratch } from '../grace.js';

const Z_PRIME = { plugins: [example('plugins/z-prime.js')] };

function answersOf(command: string, cards: object[], files = {}) {
  const named = cards.map((card, k) => [`${k}.json`, { model: 'sm', integration: { accuracy: 0.01 }, ...card }]);
  const folder = scratch({ ...files, ...Object.fromEntries(named) });
  const done = grace([command, '--json', '--threads', '1', ...named.map(([name]) => String(name))], folder);
  expect(done.answers.map(({ failure }) => failure)).toEqual(cards.map(() => undefined));
  return done.answers;
}

const warningsOf = ({ warnings }) => warnings.join('\n');
const expectRatio = (ratio: number, slack: number) => expect(Math.abs(ratio - 1), `ratio ${ratio}`).toBeLessThan(slack);

describe('a resonance gives production times branching ratio', () => {
  const stop = { mu: -1500, M2: 200, softQ3: 1000, softD3: 1000, softU3: 200, At: -150, Ab: 0 };

  test('for a stop that decays through an off-shell top, beside a cascade', () => {
    const card = { model: 'mssm', parameters: stop, sqrtS: 1000 };
    const [pair, decayed] = answersOf(
      'integrate',
      ['st1', 'b W+ n1'].map((rest) => ({ ...card, process: `e- e+ > anti-st1 ${rest}` })),
    );
    expectRatio(decayed.value / pair.value, 0.04);
  });

  test('for a stop that has only decays into four', () => {
    const sleptons = Object.fromEntries(['L1', 'L2', 'L3', 'E1', 'E2', 'E3'].map((name) => [`soft${name}`, 600]));
    const card = { model: 'mssm', parameters: { ...stop, ...sleptons, M2: 400 }, sqrtS: 1000 };
    const cuts = [{ on: 'mass', legs: [4, 5, 6, 7], max: 270 }];
    const [pair, decayed] = answersOf('integrate', [
      { ...card, process: 'e- e+ > anti-st1 st1' },
      { ...card, process: 'e- e+ > anti-st1 b mu+ vm n1', cuts },
    ]);
    // The virtual W has nine ways to decay.
    expectRatio((9 * decayed.value) / pair.value, 0.04);
  });

  test('for top quarks and the Higgs boson, with all defaults', () => {
    const window = { on: 'mass', legs: [4, 5], min: 124.5, max: 125.5 };
    const [tops, decayed, higgs, bottoms] = answersOf('integrate', [
      { process: 'e- e+ > t t~', sqrtS: 500 },
      { process: 'e- e+ > t b~ W-', sqrtS: 500 },
      { process: 'e- e+ > Z h', sqrtS: 250 },
      { process: 'e- e+ > Z b b~', sqrtS: 250, cuts: [window] },
    ]);
    expectRatio(decayed.value / tops.value, 0.04);
    expect(bottoms.value / higgs.value).toSatisfy((ratio: number) => ratio > 0.7 && ratio < 1);
  });

  // At 434, a wino decays through two heavy squarks whose graphs cancel.
  test.each([10, 13, 16, 17, 18, 434])('at the point of seed %s', (seed) => {
    expect(checkPoint(seed).filter(({ kind }) => kind === 'failed')).toEqual([]);
  });
});

describe('gauge invariance', () => {
  test('a light Z′ does not feel the width of top quarks that cannot resonate, and a warning says where nothing cures it', () => {
    const light = { ...Z_PRIME, parameters: { zPrimeMass: 0.017, zPrimeCoupling: 0.001 }, sqrtS: 500 };
    const card = { ...light, process: 'e- e+ > t t~ Zp', cuts: [{ on: 'energy', legs: [5], min: 10 }] };
    const resonant = { ...light, process: 'e- e+ > t b~ W- Zp', cuts: [{ on: 'energy', legs: [6], min: 10 }] };
    const [exact, chosen, forced, complex] = answersOf('integrate', [
      { ...card, widths: { default: 0 } },
      card,
      { ...card, widthScheme: 's-channel' },
      { ...resonant, widthScheme: 'complex-mass', integration: { accuracy: 0.05 } },
    ]);
    expectRatio(chosen.value / exact.value, 0.03);
    expect(warningsOf(chosen)).toBe('');
    const told = Number(/about ([\d.]+) % of/.exec(warningsOf(forced))![1]) / 100;
    expect(Math.abs(told - exact.value / forced.value)).toBeLessThan(0.08);
    expect(warningsOf(complex)).toMatch(/Complex masses cannot cure that here\. Let the t that is a leg decay/);
  });

  test('W⁺W⁻ scattering with decays at 3 TeV is the same in two gauges with complex masses, and not without', () => {
    const card = { process: 'e- e+ > ve ve~ mu+ vm ta- vt~', sqrtS: 3000, parameters: { me: 0, mmu: 0, mtau: 0 } };
    // The boson pair has 2.4 TeV, and each boson is on its shell.
    const [energy, half] = [1200, 80.379 / 2];
    const [along, x, z] = [Math.sqrt(energy ** 2 - 4 * half ** 2) / 2, 0.8, 0.6];
    const decay = (sign: number) =>
      [1, -1].map((side) => [energy / 2, sign * along * x, side * half, sign * along * z]);
    const neutrinos = [1, -1].map((sign) => [300, 0, sign * 84, sign * 288]);
    const momenta = [[[1500, 0, 0, 1500], [1500, 0, 0, -1500], ...neutrinos, ...decay(1), ...decay(-1)]];
    const values = answersOf(
      'amplitude',
      ['complex-mass', 'all-lines'].flatMap((widthScheme) =>
        [{}, { xi: { 'W+': 2.5, Z: 0.5 } }].map((gauge) => ({ ...card, momenta, widthScheme, ...gauge })),
      ),
    ).map(({ values: [value] }) => value);
    expectRatio(values[1] / values[0], 1e-8);
    expect(Math.abs(values[3] / values[2] - 1)).toBeGreaterThan(1e-6);
  });

  test('a model that fails gets a warning, and one that holds gets none', () => {
    const octet = (factor: number) => `
      import { bilinear, colourTensor, product, scalarKinetic } from '@grace-susy/core';
      import { gaugeGroups } from '@grace-susy/model-sm';
      const kinetic = (c) => scalarKinetic(gaugeGroups(c), { components: (a) => [c.field('S8', a)], colour: 8 });
      const fields = [{ name: 'S8', pdg: 9000008, spin: 'scalar', mass: 300, colour: 8 }];
      const yukawa = ({ field }) => product(0.1, field('S8', 'a'), colourTensor('T', 'a', 'i', 'j'), bilinear(field('b', 'i'), [], field('b', 'j')));
      const lagrangian = (context) => ({ kinetic: product(${factor}, kinetic(context)), Yukawa: yukawa(context) });
      export default { name: 'octet', apiVersion: 1, extensions: [{ name: 'octet', fields, lagrangian }] };`;
    const cards = ['right.js', 'wrong.js'].map((file) => ({ plugins: [`./${file}`], process: 'g g > S8 S8' }));
    cards.push({ ...cards[1], process: 'g g > S8 S8, S8 > b b~' });
    const [right, wrong, chain] = answersOf('integrate', cards, { 'right.js': octet(0.5), 'wrong.js': octet(1) });
    expect(warningsOf(chain)).toMatch(/not gauge invariant on the points/);
    expect([warningsOf(right), warningsOf(wrong)]).toEqual([
      '',
      expect.stringMatching(/not gauge invariant on the points/),
    ]);
  });

  test('widths that fail overrule the verdict on graphs without them', () => {
    const cuts = [{ on: 'eta', legs: [3], min: -1, max: 1 }];
    const card = { process: 'W+ W- > W+ W-', sqrtS: 5000, cuts, events: { count: 0 } };
    const answers = answersOf(
      'run',
      ['s-channel', 'complex-mass'].map((widthScheme) => ({ ...card, widthScheme })),
    );
    expect(answers.map(({ gauge }) => gauge.verdict)).toEqual(['failed', 'passed']);
    expect(answers.map(warningsOf)).toEqual([expect.stringMatching(/Use "widthScheme: complex-mass"/), '']);
  });

  test('a selection that fails is told in the terminal, the JSON and the report', () => {
    const card = {
      model: 'sm',
      process: 'e- e+ > W+ W-',
      sqrtS: 500,
      graphs: { with: ['nu-e'] },
      events: { count: 10 },
    };
    const { answers, folder } = grace(
      ['run', 'card.json', '--json', '--threads', '1', '--out', 'out'],
      scratch({ 'card.json': card }),
    );
    expect(answers[0].gauge.verdict).toBe('failed');
    expect(warningsOf(answers[0])).toMatch(/breaks gauge invariance/);
    const { stdout, stderr } = grace(['run', 'card.json', '--threads', '1', '--out', 'out'], folder);
    expect(stdout + stderr).toMatch(/breaks gauge invariance/);
    expect(stdout).not.toMatch(/Gauge check\s+passed/);
    const report = readFileSync(join(folder, 'out/report.html'), 'utf8');
    expect(report).toMatch(/breaks gauge invariance/);
    expect(report).not.toMatch(/>passed</);
  });
});

// With a kinematics of one point and weight 1, the result is |M|²/2s.
test.each([
  ['e- e+ > e- ve~ u d~', 500, 2e-5],
  ['e- e+ > b b~ W+ W-', 2000, 0.6],
])('amplitude and integrate use the same widths for %s', (process, sqrtS, angle) => {
  const masses = process.includes('W') ? [4.7, 4.7, 80.379, 80.379] : [5.1099895e-4, 0, 0.00216, 0.00467];
  const [me, beam] = [5.1099895e-4, sqrtS / 2];
  // Two pairs, each back to back with half of the energy.
  const pair = ([a, b]: number[], n: number[]) => {
    const energy = (beam ** 2 + a ** 2 - b ** 2) / (2 * beam);
    const size = Math.sqrt(energy ** 2 - a ** 2);
    return [
      [energy, ...n.map((c) => c * size)],
      [beam - energy, ...n.map((c) => -c * size)],
    ];
  };
  const beams = [1, -1].map((sign) => [beam, 0, 0, sign * Math.sqrt(beam ** 2 - me ** 2)]);
  const point = [
    ...beams,
    ...pair(masses.slice(0, 2), [Math.sin(angle), 0, Math.cos(angle)]),
    ...pair(masses.slice(2), [0, 0.6, 0.8]),
  ];
  const plugin = `
    const point = ${JSON.stringify(point.flat())};
    const generate = (variables, count, momenta, weights) => {
      for (let k = 0; k < count; k++) momenta.set(point, point.length * k);
      weights.fill(1, 0, count);
    };
    const create = () => ({ dimensions: 1, channels: [{ generate }] });
    export default { name: 'one', apiVersion: 1, kinematics: [{ name: 'one', create }] };`;
  const card = { process, sqrtS, plugins: ['./one.js'], kinematics: 'one' };
  const [{ value }] = answersOf('integrate', [card], { 'one.js': plugin });
  const [own, plain] = answersOf(
    'amplitude',
    [{}, { widthScheme: 's-channel' }].map((more) => ({ ...card, momenta: [point], ...more })),
    { 'one.js': plugin },
  );
  const [ofOwn, ofPlain] = [own, plain].map(({ values }) => (values[0] * 0.3893793721e9) / (2 * sqrtS ** 2) / value);
  expectRatio(ofOwn, 1e-7);
  expect(Math.abs(ofPlain - 1)).toBeGreaterThan(1e-5);
});
