import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { example } from '../../../../test/grace.js';
import { FOLDER, read, savedForms } from './read.js';

const YAML = readFileSync(example('cards/chargino-photon.yaml'), 'utf8');

const CARD = {
  model: 'mssm',
  parameters: { tanbe: 10, xmu: -300, xm2: 200, 'amsn(1)': 150 },
  process: {
    initial: ['electron', 'positron'],
    final: ['photon', 'chargino1', 'anti-chargino1'],
    orders: { ELWK: 3, QCD: 0 },
  },
  sqrtS: 1000,
  kinematics: 2302,
  cuts: [{ on: 'energy', legs: [3], min: 1 }],
  integration: { accuracy: 0.001 },
  events: { count: 10000 },
  seed: 1,
};
const JSON_TEXT = `${JSON.stringify(CARD, null, 2)}\n`;

describe("the paper's example gives the same card", () => {
  test.each([['nothing changed', YAML], ...savedForms(YAML, '#')])('in YAML with %s', async (_, content) => {
    expect(await read('card.yaml', content)).toEqual([CARD]);
  });

  test.each([['nothing changed', JSON_TEXT], ...savedForms(JSON_TEXT)])('in JSON with %s', async (_, content) => {
    expect(await read('card.json', content)).toEqual([CARD]);
  });

  test.each([
    [/^[^]*$/, '```yaml\n$&```'],
    ['model:', '// A remark: this.\nmodel:'],
    ['sqrtS', 'SQRTS'],
    ['sqrtS', 'sqrt_s'],
    ['initial', 'Initial'],
    ['-300', '−300'],
    ['-300', '-300.d0'],
    ['anti-chargino1', 'anti–chargino1'],
    ['sqrtS: 1000', 'sqrtS: 1.d3'],
    ['sqrtS: 1000', 'sqrtS: 1 TeV'],
    ['sqrtS: 1000', 'sqrtS: 1000gev'],
    ['sqrtS: 1000', 'sqrtS: "1000"'],
    ['seed: 1', 'seed: 01'],
    ['xm2: 200', 'xm2: 0.2 TeV'],
    ['min: 1', 'min: 1000 MeV'],
    ['0.001', '0.1 %'],
    ['count: 10000', 'count: 1e4'],
    ['2302', '"2302"'],
    ['legs: [3]', 'legs: 3'],
    ['[electron, positron]', 'electron positron'],
    ["'amsn(1)'", 'amsn(1)'],
    ['seed: 1', 'seed: 1\nhistograms:\n#  - { on: pt, legs: [3] }'],
    ['model:', '---\n$schema: ./card.schema.json\nmodel:'],
  ])('with %s as %j', async (clean, written) => {
    expect(await read('card.yaml', YAML.replace(clean, written))).toEqual([CARD]);
  });
});

test.each([
  [
    'parameters: { m: 3.3-107, amsu(3,1): 400, amsu(3, 2): 1.005 TeV }',
    { parameters: { m: 3.3e-107, 'amsu(3,1)': 400, 'amsu(3,2)': 1005 } },
  ],
  ['gauge: Covariant\nsymmetryFactor: No\nwidths: AUTO', { gauge: 'covariant', symmetryFactor: false, widths: 'auto' }],
  ['widths: { W+: Auto, W-: 2, 23: 2.5 GeV }', { widths: { 'W+': 'auto', 'W-': 2, 23: 2.5 } }],
  ['title: 1.50', { title: '1.50' }],
  ['kinematics: 2body', { kinematics: '2body' }],
  [
    'process: { initial: 6, final: [5, "24"], helicities: { 1: +1 } }',
    { process: { initial: [6], final: [5, 24], helicities: { 1: [1] } } },
  ],
  ['cuts: { on: angle, legs: [3,4], min: 90 deg }', { cuts: [{ on: 'angle', legs: [3, 4], min: Math.PI / 2 }] }],
  [
    'cuts: [&c { on: pt, legs: [3], min: 5 }, { <<: *c, legs: [4] }]',
    { cuts: [3, 4].map((leg) => ({ on: 'pt', legs: [leg], min: 5 })) },
  ],
  ['cuts:\n-\ton: pt\n\tlegs: [3]', { cuts: [{ on: 'pt', legs: [3] }] }],
  ['slha: spectra\\a.slha', { slha: join(FOLDER, 'spectra/a.slha') }],
  ['scan: [{ over: slha, values: [a.slha] }]', { scan: [{ over: 'slha', values: [join(FOLDER, 'a.slha')] }] }],
  ['cuts: { on: pt, each: j, min: 1 TeV }', { cuts: [{ on: 'pt', each: ['j'], legs: [], min: 1000 }] }],
  ['beams: { pdf: sets/a/3, energy: 6.8 TeV }', { beams: [{ pdf: join(FOLDER, 'sets/a/3'), energy: 6800 }] }],
  ['beams: [{ pdf: CT18NNLO/3 }, { energy: Rest }]', { beams: [{ pdf: 'CT18NNLO/3' }, { energy: 'rest' }] }],
  ['process: e- e+ > mu- mu+', { process: { initial: ['e-', 'e+'], final: ['mu-', 'mu+'] } }],
  ['process: 11 -11 → w+ w-', { process: { initial: [11, -11], final: ['w+', 'w-'] } }],
  [
    'process: u u~ > d d~ / Z h QED==2 QCD=0',
    {
      process: { initial: ['u', 'u~'], final: ['d', 'd~'], orders: { ELWK: 2, QCD: 0 } },
      graphs: { without: ['Z', 'h'] },
    },
  ],
])('reads %j', async (text, card) => expect(await read('card.yaml', text)).toEqual([card]));

test.each([
  ['model: sm\nsqrS: 500', 'card.yaml:2: sqrS: Unknown key "sqrS". Did you mean "sqrtS"?'],
  [
    'cuts:\n  - { on: pt, legs: [3] }\n  - { on: pt, legs: [4], mim: 1 }',
    'card.yaml:3: cuts #2.mim: Unknown key "mim". Did you mean "min"?',
  ],
  ['accuracy: 0.01', 'card.yaml:1: accuracy: Unknown key "accuracy". It belongs under integration.'],
  ['tanbe: 5', /"tanbe". The keys here are .*sqrtS.* A parameter of the model belongs under parameters.$/],
  ['cuts: { pt: 5 }', /"pt". The keys here are on, legs, .*min, max/],
  ['events: 1000', /but found "1000". Its keys are count, /],
  ['model: sm\nsqrtS = 500', /^card.yaml:2: expected "key: value"/],
  ['title: a: b', /^card.yaml:1: a value holds ": ". Put it in quotes/],
  ['parameters:\n\tmu: 1\n  M2: 2', /^card.yaml:3: the indentation is uneven/],
  ['# A point\nBlock MASS\n 25 125', /is a spectrum, not a card. Name it with --slha/],
  ['process: e+e- > mu+mu-', /spaces between the particles/],
  ['cuts:\n  - { legs: 3 }', 'card.yaml:2: cuts #1: The key "on" is missing.'],
  ['events: {count:5}', /Put a space after the colon/],
  ['\ngauge: unitery', /^card.yaml:2: gauge: .*Did you mean "unitary"/],
  ['sqrtS: -5', 'card.yaml:1: sqrtS: Expected a number above 0, but found -5.'],
  ['sqrtS:', /sqrtS: Expected a number above 0, but found nothing/],
  ['sqrtS: .nan', /Expected a number/],
  ['sqrtS: 1e999', /Expected a number/],
  ['sqrtS: 1 000', /Expected a number/],
  ['seed: 1.5', /Expected a whole number/],
  ['widths: { Z: fixed }', /Expected a number of at least 0 or "auto"/],
  ['sqrtS: 5 kg', /has the unit "kg", but this key takes one of .*TeV/],
  ['sqrtS: 5 meV', /has the unit "meV"/],
  ['cuts: [{ on: eta, legs: [3], max: 2 TeV }]', /takes no unit/],
  ['momenta: [[[1, 0, 0]]]', /momenta #1 #1: Expected at least 4/],
  ['process: { initial: t, final: b W+, helicities: { t: 1 } }', /number of a leg/],
  ['model: sm\nsqrtS: 91,2', /^card.yaml:2: sqrtS: "91,2" is ambiguous.*decimal comma/],
  ['sqrtS: 1,000', /"1,000" is ambiguous/],
  ['sqrtS: 1,5 TeV', /ambiguous/],
  ['model: sm\nparameters: { tanbe: 10,5, xmu: 1 }', /^card.yaml:2: "10,5" is ambiguous/],
  ['scan: [{ over: xmu, values: [1,5, 2,5] }]', /"1,5" is ambiguous/],
  ['seed: 1\nmodel: sm\nseed: 2', 'card.yaml:3: the key "seed" is given twice.'],
  ['sqrtS: 1\nsqrts: 2', /^card.yaml:2: sqrtS: The key is given twice/],
  ['{\n"seed": 1,\n"seed": 2\n}', 'card.yaml:3: the key "seed" is given twice.'],
  ['{\n"seed": 1,\n"sqrtS": true\n}', /^card.yaml:3: sqrtS: Expected a number/],
  ['model: sm\nprocess:\n  final: [mu-, mu', /^card.yaml:3: a closing "]" is missing. Is the file truncated/],
  ['{\n"model": "sm",\n"seed": 1', /^card.yaml:3: .*truncated/],
  ['title: "half', /^card.yaml:1: .*truncated/],
  ['seed: 1\n---\nseed: 2', /^card.yaml:2: a second card/],
  ['{ "__proto__": { "seed": 1 } }', /Unknown key "__proto__"/],
  ['constructor: 1', /Unknown key "constructor"/],
  [' \n', 'card.yaml is empty.'],
  ['- 1', /This is no card/],
  ['process: e- e+ mu- mu+', /Expected a process such as/],
  ['process:\n  - e- e+ > t t~\n  - e- e+ > t t~, t b w+', /^card.yaml:3: process #2: Expected a decay/],
  ['beams:\n  isr: true\n  sprad: 1%', /^card.yaml:3: beams.sprad: .*"spread"/],
  ['process: e- e+ > u u~ [QCD]', /only tree graphs/],
])('refuses %j', async (text, message) => expect(await read('card.yaml', text)).toMatch(message));

test('no part of a JSON card is taken for the whole', async () => {
  for (let length = 1; length < JSON_TEXT.length - 1; length += 3) {
    expect(await read('card.json', JSON_TEXT.slice(0, length))).toMatch(/^card.json:\d+: .*truncated/);
  }
});

describe('limits', () => {
  const laughs = Array.from({ length: 12 }, (_, k) => `a${k + 1}: &a${k + 1} [${`*a${k}, `.repeat(9)}]`).join('\n');

  test.each([
    ['aliases that multiply', `a0: &a0 [1]\n${laughs}`, /limit is 1000 aliases, for 100000 values/],
    ['many aliases', `a: &a 1\nb: [${'*a, '.repeat(1001)}]`, /limit is 1000 aliases/],
    ['an alias within its anchor', 'cuts: &a [*a]', /no complete anchor/],
    ['nesting', `cuts: ${'['.repeat(20)}${']'.repeat(20)}`, /limit of 16 levels/],
    ['nesting of blocks', `cuts:\n${'- '.repeat(90_000)}1`, /limit of 16 levels/],
    ['nesting that would overflow the stack', `${'['.repeat(400_000)}${']'.repeat(400_000)}`, /limit of 16 levels/],
    ['a flood of closing brackets', ']'.repeat(400_000), /never opened/],
    ['many words', `graphs: { only: [${'1,'.repeat(100_000)}] }`, /limit of 100000 words/],
    ['a long file', `# ${'x'.repeat(2 ** 20)}\nseed: 1`, /limit of 1 MB/],
  ])('refuses %s', async (_, text, message) => expect(await read('card.yaml', text)).toMatch(message));

  test('JSON may hold many more points than YAML', async () => {
    const momenta = Array(20_000).fill(Array(4).fill([500.125, 0.25, -0.5, 499.875]));
    const [card] = await read('card.json', JSON.stringify({ momenta }));
    expect(card.momenta).toHaveLength(20_000);
  });
});
