import { compileAmplitude, findGraphs, InputError, randomStream, resolveProcess } from '@grace-susy/core';
import { randomPoints, resolveWidths } from '@grace-susy/core/host';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { massOf, modelAt, said } from '../spectrum/points.js';
import { edited, entriesOf, modelOf, TREE_LEVEL } from './files.js';

/** Between them they feel every mixing matrix, sign of a mass, A term and Higgs coupling. */
const PROCESSES = [
  [
    [11, -11],
    [1000023, 1000025],
  ],
  [
    [11, -11],
    [1000024, -1000037],
  ],
  [
    [2, -1],
    [1000024, 1000025],
  ],
  [
    [2, -2],
    [1000021, 1000022],
  ],
  [
    [35, 25],
    [1000006, -2000006],
  ],
  [
    [37, 36],
    [1000006, -1000005],
  ],
  [
    [35, 25],
    [1000015, -2000015],
  ],
  [
    [35, 35],
    [1000013, -2000013],
  ],
  [
    [25, 35],
    [36, 36],
  ],
];

function amplitudes(model) {
  return PROCESSES.map(([initial, final]) => {
    const process = resolveProcess({ initial, final }, model);
    const graphs = findGraphs(model, process);
    const value = new Float64Array(1);
    if (graphs.count > 0) compileAmplitude(graphs).evaluate(randomPoints(process, 2000, 1, randomStream(1)), 1, value);
    return value[0];
  });
}

function expectSameAmplitudes(model, reference, tolerance = 1e-10) {
  const expected = amplitudes(reference);
  amplitudes(model).forEach((value, k) =>
    expect(Math.abs(value - expected[k]), `${PROCESSES[k]}`).toBeLessThanOrEqual(tolerance * expected[k]),
  );
}

const scaled = (name, keep, factor) =>
  Object.fromEntries(
    Object.entries(entriesOf(name)).flatMap(([key, value]) => (keep.test(key) ? [[key, factor * value]] : [])),
  );
const pair = (name) => {
  const all = entriesOf(name);
  return { '1 1': all['3 3'], '1 2': all['3 6'], '2 1': all['6 3'], '2 2': all['6 6'] };
};
const without = (...names) => Object.fromEntries(names.map((name) => [name, null]));
const SLHA2_MIXINGS = without('USQMIX', 'DSQMIX', 'SELMIX', 'SNUMIX');
const [mass, alpha] = [entriesOf('MASS'), entriesOf('ALPHA')['']];
const A = (letter) => entriesOf(`T${letter}`)['3 3'] / entriesOf(`Y${letter}`)['3 3'];

describe('one point, as different programs write it, gives the same amplitudes', () => {
  const { '1 1': c, '1 2': s } = pair('USQMIX');
  test.each([
    [
      'SLHA1',
      {
        ...SLHA2_MIXINGS,
        STOPMIX: pair('USQMIX'),
        SBOTMIX: pair('DSQMIX'),
        STAUMIX: pair('SELMIX'),
        ...without('TU', 'TD', 'TE'),
        AU: { '3 3': A('U') },
        AD: { '3 3': A('D') },
        AE: { '3 3': A('E') },
      },
    ],
    [
      'μ, tan β and A in input blocks',
      {
        ...without('HMIX', 'TU', 'TD', 'TE'),
        MINPAR: { 3: 23 },
        EXTPAR: { 23: 265, 11: A('U'), 12: A('D'), 13: A('E') },
      },
    ],
    ['T without Y', without('YU', 'YD', 'YE')],
    [
      'an imaginary row for a negative mass',
      { MASS: { 1000025: -mass[1000025] }, NMIX: scaled('NMIX', /^3/, 0), IMNMIX: scaled('NMIX', /^3/, 1) },
    ],
    ['a negative chargino mass', { MASS: { 1000037: -mass[1000037] }, VMIX: scaled('VMIX', /^2/, -1) }],
    [
      'opposite phases in U and V',
      {
        UMIX: scaled('UMIX', /^1/, 0.6),
        IMUMIX: scaled('UMIX', /^1/, 0.8),
        VMIX: scaled('VMIX', /^1/, 0.6),
        IMVMIX: scaled('VMIX', /^1/, -0.8),
      },
    ],
    ['imaginary noise', { IMUSQMIX: { '3 3': 1e-18 }, IMHMIX: { 1: 1e-14 } }],
    ['FRALPHA', { ALPHA: null, FRALPHA: { 1: alpha } }],
    [
      'SCALARMIX',
      {
        ALPHA: null,
        SCALARMIX: { '1 1': Math.sin(alpha), '1 2': -Math.cos(alpha), '2 1': Math.cos(alpha), '2 2': Math.sin(alpha) },
      },
    ],
    [
      'the heavier stop first',
      { MASS: { 1000006: mass[2000006], 2000006: mass[1000006] }, USQMIX: { '3 3': -s, '3 6': c, '6 3': c, '6 6': s } },
    ],
    ['no mixing blocks', { ...SLHA2_MIXINGS, ...without('NMIX', 'UMIX', 'VMIX', 'ALPHA') }],
    ['no mixing blocks and no signs', { NMIX: null, MASS: { 1000025: -mass[1000025] } }],
    ['no μ, gaugino masses or A', { HMIX: { 1: null }, ...without('MSOFT', 'TU', 'TD', 'TE') }],
    [
      'no masses of superpartners or Higgs bosons',
      {
        MASS: Object.fromEntries(
          Object.keys(mass)
            .filter((code) => code > 24)
            .map((code) => [code, null]),
        ),
      },
    ],
  ])('%s', (_, changes) => expectSameAmplitudes(modelOf(edited(changes)), modelOf(TREE_LEVEL)));

  test('with running blocks at a second scale', () => {
    const text = `BLOCK HMIX Q= 2e16\n 1 900\n 2 5\n${TREE_LEVEL.replace('BLOCK HMIX', 'BLOCK HMIX Q= 1000')}BLOCK HMIX Q= 91\n 1 1\n 2 3\n`;
    expect(modelOf(text).parameters).toMatchObject({ mu: 265, tanBeta: 23 });
  });
});

test('what is derived is named in a note', () => {
  const notes = said(modelOf(edited({ ...SLHA2_MIXINGS, ...without('NMIX', 'UMIX', 'ALPHA') })), 'note');
  for (const block of ['NMIX', 'UMIX', 'ALPHA', 'STOPMIX']) expect(notes).toContain(block);
});

test("the gluino's mass is negative where M₃ or the mass is", () => {
  const [byM3, byMass] = [{ MSOFT: { 3: -470 } }, { MASS: { 1000021: -470 } }].map((changes) =>
    modelOf(edited(changes)),
  );
  expect([byM3.parameters.M3, massOf(byM3, 'gluino')]).toEqual([-470, 470]);
  expectSameAmplitudes(byM3, byMass);
  expect(amplitudes(byM3)[3] / amplitudes(modelOf(TREE_LEVEL))[3]).not.toBeCloseTo(1, 2);
});

test('a mass-ordered file is relabelled, its widths too, and small mixing between generations is dropped', () => {
  const [cos, sin] = [Math.cos(0.2), Math.sin(0.2)];
  const { '1 1': c, '1 2': s } = pair('USQMIX');
  const order = [1000006, 2000004, 1000002, 2000002, 1000004, 2000006];
  const codes = [1000002, 1000004, 1000006, 2000002, 2000004, 2000006];
  const rows = {
    '1 3': c,
    '1 6': s,
    '2 5': 1,
    '3 1': cos,
    '3 2': sin,
    '4 4': -1,
    '5 1': -sin,
    '5 2': cos,
    '6 3': -s,
    '6 6': c,
  };
  const MASS = Object.fromEntries(codes.map((code, k) => [code, mass[order[k]]]));
  const model = modelOf(`${edited({ MASS, USQMIX: { ...scaled('USQMIX', /./, 0), ...rows } })}DECAY 1000002 0.83\n`);
  expectSameAmplitudes(model, modelOf(TREE_LEVEL));
  for (const code of codes) expect(massOf(model, code)).toBe(mass[code]);
  expect([model.particle('st1').width, model.particle(1000002).width]).toEqual([0.83, undefined]);
  expect(said(model, 'note')).toMatch(/USQMIX is dropped: at most 3\.9 %[^]*1000002 is 1000006/);
});

test('rounded matrices are made exactly unitary, and rows of zeros are completed', () => {
  const rounded = Object.fromEntries(
    Object.entries(entriesOf('NMIX')).map(([key, value]) => [key, /^[12]/.test(key) ? Number(value.toFixed(4)) : 0]),
  );
  const model = modelOf(edited({ NMIX: rounded }));
  expect(said(model, 'warning')).toMatch(/NMIX has only zeros in rows 3, 4/);
  const entries = [...model.slha().matchAll(/(?<=NMIX.*\n(?:.*\n){0,15}) +\d +\d +(\S+)/g)].map((match) =>
    Number(match[1]),
  );
  const rows = [0, 4, 8, 12].map((first) => entries.slice(first, first + 4));
  rows.forEach((a, i) =>
    rows.forEach((b, j) => expect(a.reduce((sum, x, k) => sum + x * b[k], 0)).toBeCloseTo(Number(i === j), 14)),
  );
  expect(rows[0][0]).toBeCloseTo(rounded['1 1'], 3);
});

describe('parameters over a file', () => {
  test('change single values and nothing else', () => {
    const before = modelOf(TREE_LEVEL).parameters;
    const after = modelOf(TREE_LEVEL, { 'amsu(3,1)': 250, neutralino1Mass: 60, amh1: 125 }).parameters;
    const changed = Object.keys(before).filter((name) => before[name] !== after[name] && !name.startsWith('soft'));
    expect(changed.sort()).toEqual(['lightHiggsMass', 'neutralino1Mass', 'stop1Mass']);
  });

  test.each([{ xmu: -400 }, { xm1: 90 }, { xm2: 300 }, { tanbe: 5 }])(
    '%j rebuilds the neutralinos and charginos',
    (change) => {
      const model = modelOf(TREE_LEVEL, change);
      const tree = modelAt({ xmu: 265, xm1: 131, xm2: 214, tanbe: 23, ...change });
      for (const name of ['n1', 'n3', 'x1+', 'x2+']) expect(massOf(model, name)).toBeCloseTo(massOf(tree, name), 10);
      expect(massOf(model, 'st1')).toBe(mass[1000006]);
      expect(said(model, 'note')).toMatch(/rebuilt at tree level/);
    },
  );

  test("make the file's widths stale, for the particle and for its parents", () => {
    const warnings = (parameters, widths = undefined) => {
      const model = modelOf(`${TREE_LEVEL}DECAY 1000006 0.83\nDECAY 23 2.5\n`, parameters);
      const resolved = resolveWidths({ widths }, model);
      ['st1', 'Z'].forEach((name) => resolved.widths(model.particle(name)));
      return resolved.remarks().map(({ text }) => text);
    };
    expect(warnings({})).toEqual([]);
    expect(warnings({ stop1Mass: 300 })).toEqual([
      expect.stringMatching(/no longer fit.*st1 from 264\.889 to 300 GeV\): st1\./),
    ]);
    expect(warnings({ chargino1Mass: 200 })).toEqual([
      expect.stringMatching(/chargino1 from 181\.076 to 200 GeV\): st1\./),
    ]);
    expect(warnings({ stop1Mass: 300 }, { default: 1 })).toEqual([]);
  });
});

describe('our own files', () => {
  const mixed = { smuonAngle: 0.5, supAngle: -1, tanBeta: 4, C4: 0.11, C9: -0.07, C10: 0.05 };
  test.each([
    ['the default point', {}],
    ['Higgs mode 1', { ihiggs: 1, mu: 250, M2: 150 }],
    ['C4, C9, C10 and mixing in all generations', { ...mixed, muonMass: 0.1 }],
    ['mixed partners of massless fermions', { ...mixed, muonMass: 0, tauMass: 0 }],
  ])('read back whole: %s', (_, parameters) => {
    const model = modelAt(parameters);
    const lightMasses = Object.entries(model.parameters).filter(([name]) =>
      /^(up|down|charm|strange|electron|muon)Mass$/.test(name),
    );
    const again = modelOf(model.slha(), Object.fromEntries(lightMasses));
    expectSameAmplitudes(again, model);
    expect(again.remarks).toEqual([]);
    expect(again.particles.map(({ name, pdg }) => [name, pdg])).toEqual(
      model.particles.map(({ name, pdg }) => [name, pdg]),
    );
  });

  test('of format version 1 are read, and later ones are refused', () => {
    const sample = 'BLOCK GRACESUSY\n 0 1\n 1 2\n 4 0.11\n 9 -0.07\n 10 0.05\n 32 40\n';
    const { parameters } = modelOf(TREE_LEVEL + sample, { muonMass: 0.1 });
    expect(parameters).toMatchObject({ higgsMode: 2, C4: 0.11, C9: -0.07, C10: 0.05, Amu: 400 });
    expect(() => modelOf(TREE_LEVEL + sample.replace('0 1', '0 2'))).toThrow(/format version 2/);
  });
});

test.each([
  [{ MODSEL: { 3: 1 } }, /NMSSM.*"ufo"/],
  [{ MASS: { 1000045: 500 } }, /NMSSM/],
  [{ RVKAPPA: { 2: 0.01 } }, /bilinear R-parity violation \(RVKAPPA 2 = 0\.01\)/],
  [{ NMIX: null, RVNMIX: { '1 1': 1 } }, /bilinear/],
  [{ RVLAMUDD: { '3 1 2': 0.1 } }, /R-parity violation \(RVLAMUDD 3 1 2 = 0\.1\).*model: rpv/],
  [{ IMHMIX: { 1: 20 } }, /CP violation \(IMHMIX 1 = 20\)/],
  [{ IMTU: { '3 3': 50 } }, /CP violation/],
  [{ MODSEL: { 5: 2 } }, /CP violation/],
  [{ CVHMIX: { '2 3': 0.3 } }, /CP violation/],
  [{ SCALARMIX: { '4 4': 1 } }, /Higgs bosons of mixed CP.*"ufo"/],
  [{ SELMIX: { '1 1': 0.8, '1 2': 0.6, '2 1': -0.6, '2 2': 0.8 } }, /flavour violation.*1000011 is only 64\.0 %/],
  [{ ...SLHA2_MIXINGS, MSQ2: { '2 3': 5e4 } }, /flavour violation \(MSQ2 2 3/],
  [{ NMIX: { '1 1': 0.3 } }, /NMIX is not unitary/],
  [{ NMIX: { '5 5': 1 } }, /NMIX 5 5 lies outside/],
  [{ HMIX: { 2: null } }, /tan β is missing/],
  [{ MASS: { 1000023: null } }, /MASS 1000023 is missing/],
  [{ MASS: { 1000006: -200 } }, /MASS 1000006 is -200: a tachyon/],
  [{ MASS: { 1000011: null }, MSL2: null }, /MASS 1000011 is missing, and cannot be derived/],
  [{ USQMIX: null, MSU2: null }, /STOPMIX is missing, and cannot be derived/],
  [{ NMIX: null, MSOFT: null }, /NMIX.* is missing, and cannot be derived without M₁/],
  [{ MASS: null, MSOFT: null }, /block MASS is missing/],
])('a file with %j is refused', (changes, message) => {
  expect(() => modelOf(edited(changes))).toThrow(message);
});

test('a file cut within its last matrix is refused as truncated', () => {
  const start = TREE_LEVEL.indexOf('BLOCK NMIX');
  for (let end = start + 15; end < TREE_LEVEL.indexOf('BLOCK UMIX') - 2; end += 7) {
    expect(() => modelOf(TREE_LEVEL.slice(0, end)), TREE_LEVEL.slice(end - 30, end)).toThrow(
      /truncated|should be a number/,
    );
  }
});

test('a damaged file gives a finite spectrum or a clear error', () => {
  const lines = TREE_LEVEL.split('\n');
  const word = fc.constantFrom('', '0', '-1', '1e300', '1e-300', '7', '0.5', 'x', '-1e9');
  const damage = fc.tuple(fc.nat(lines.length - 1), fc.nat(3), word, fc.nat(3));
  const property = fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (damages) => {
    const rows = lines.map((line) => line.trim().split(/\s+/));
    for (const [row, column, replacement, count] of damages) {
      if (replacement === '') rows.fill([], row, row + count);
      else rows[row] = rows[row].length ? rows[row].with(column % rows[row].length, replacement) : [];
    }
    let text;
    try {
      text = modelOf(rows.map((row) => `${row.join(' ')}\n`).join('')).slha();
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      text = error.message;
    }
    expect(text).not.toMatch(/NaN|Infinity|undefined/i);
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});
