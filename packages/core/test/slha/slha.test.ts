import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { InputError } from '../../src/support/errors/index.js';
import { formatSlha, parseSlha, readSlha } from '../../src/formats/slha/index.js';

const CLEAN = `BLOCK MODSEL
 1 1
BLOCK MASS # in GeV
 25 1.25000000E+02
 1000025 -3.50000000E+02
BLOCK ALPHA
 -1.00000000E-01
DECAY 25 4.00000000E-03
 1.00000000E+00 2 5 -5
BLOCK NMIX Q= 1.00000000E+03
 1 1 3.30000000E-107
 1 2 1.00000000E+03
 2 1 5.00000000E-01
`;

const folder = mkdtempSync(join(tmpdir(), 'slha-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(content) {
  writeFileSync(join(folder, 'a.slha'), content);
  const file = readSlha(join(folder, 'a.slha'));
  const [mass, mixing] = [file.block('MASS'), file.block('NMIX')];
  const numbers = [file.block('MODSEL').get(1), mass.get(25), mass.get(1000025), file.block('ALPHA').get()];
  return {
    numbers: [...numbers, mixing.scale, mixing.get(1, 1), mixing.get(1, 2), mixing.get(2, 1)],
    decays: file.decays,
  };
}

const inEvents = (header, events = '<event>\n 2 1 1.0\n</event>\n') =>
  `<LesHouchesEvents version="3.0">\n<header>\n${header}</header>\n<init>\n11 -11 500 500\n</init>\n${events}`;

test.each([
  ['as it is', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['Latin-1 comments', Buffer.from(CLEAN.replace('in GeV', 'Müller'), 'latin1')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['tabs', CLEAN.replaceAll(' ', '\t')],
  ['lower case', CLEAN.toLowerCase()],
  ['no final newline', CLEAN.trimEnd()],
  ['a typographic minus', CLEAN.replaceAll('-', '−')],
  [
    "Fortran's exponents",
    CLEAN.replace('E-107', '-107').replace('2 1.00000000E+03', '2 1.d3').replace('00E+02', '00+02'),
  ],
  ['numbers in quotes', CLEAN.replace('1.25000000E+02', '"125"')],
  ['Q without a space', CLEAN.replace('Q= ', 'Q=')],
  ['a banner', `Spectrum of 3 May\n${CLEAN}`],
  ["the model's name after its switch", CLEAN.replace(' 1 1\n', ' 1 1 sugra\n')],
  [
    'private blocks and cross sections',
    `${CLEAN}XSECTION 8000 2212 2212 2 25 25\n 0 0 1.5 pb\nBLOCK OWN\n 0.5 text 3,4\n`,
  ],
  ['a block in two parts, and an entry repeated', `${CLEAN}BLOCK MASS\n 25 125\n`],
  ['a stable placeholder, and a width left to compute', `DECAY 25 0\nDECAY 6 Auto\n${CLEAN}`],
  ["an event file's header", inEvents(`<MGRunCard>\n 100 = nevents\n</MGRunCard>\n<slha>\n${CLEAN}</slha>\n`)],
  ['a header with CDATA', inEvents(`<slha><![CDATA[\n${CLEAN}]]></slha>`)],
  ['a header without a tag', inEvents(`<!--\n${CLEAN}-->\n`)],
  [
    'an event file beyond the limit of size',
    inEvents(`<slha>\n${CLEAN}</slha>\n`, '<event>\n</event>\n'.repeat(1.1e6)),
  ],
])('a file is read alike: %s', (_, content) => {
  expect(read(content)).toEqual({
    numbers: [1, 125, -350, -0.1, 1000, 3.3e-107, 1000, 0.5],
    decays: [{ pdg: 25, width: 0.004, channels: [{ branchingRatio: 1, products: [5, -5] }] }],
  });
});

test.each([
  ['a decimal comma', CLEAN.replace('1.25', '1,25'), /a\.slha, line 4: MASS 25 should be a number.*decimal point/],
  ['NaN', CLEAN.replace('1.25000000E+02', 'NaN'), /line 4: MASS 25 should be a number, not "NaN"/],
  [
    'an entry given twice',
    `${CLEAN}BLOCK MASS\n 25 126\n`,
    /line 15: MASS 25 is given twice: 126 here, and 125 in line 4/,
  ],
  ['a width given twice', `${CLEAN}DECAY 25 1\n`, /line 14: DECAY 25 is given twice/],
  ['a negative width', `${CLEAN}DECAY 6 -2\n`, /line 14: the width of 6 is negative/],
  ['a lost line break', CLEAN.replace('02\n 1000025', '02 1000025'), /line 4: a line of MASS should hold 1 index/],
  ['an end within a number', CLEAN.slice(0, -2), /line 13: the file seems truncated/],
  ['an end before a value', `${CLEAN} 2 2\n`, /line 14: a line of NMIX should hold 2 indices/],
  ['an end within a heading', `${CLEAN}DECAY 6`, /line 14: the width of 6 is missing/],
  ['a lost start', CLEAN.slice(13), /line 1: numbers before any BLOCK/],
  ["a fault in an event file's header", inEvents(`<slha>\n${CLEAN.replace('1.25', 'x')}</slha>`), /line 7: MASS 25/],
  ['a header that is cut', `<LesHouchesEvents>\n<slha>\n${CLEAN}`, /truncated: <slha> is never closed/],
  ['no SLHA', 'model: mssm\n', /holds no SLHA/],
  ['too many lines', '\n'.repeat(600000), /limit of 500000 lines/],
])('%s is refused', (_, content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a width may have the sign of a negative mass', () => {
  expect(parseSlha(`${CLEAN}DECAY 1000025 -2\n`, '').decays[1].width).toBe(2);
});

test('of a block at several scales, the nearest by ratio is taken', () => {
  const file = parseSlha([91, 1000, 2e16].map((scale) => `BLOCK HMIX Q= ${scale}\n 1 ${scale}\n`).join(''), '');
  expect([undefined, 200, 400, 1e12].map((scale) => file.block('HMIX', scale).get(1))).toEqual([91, 91, 1000, 2e16]);
});

test('every double is written so that it reads back the same, and comments stay comments', () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
    const comment = 'two\nBLOCK lines';
    const text = formatSlha({
      blocks: [{ name: 'X', comment, entries: [{ indices: [1, 2], value, comment }] }],
      decays: [],
    });
    const file = parseSlha(text, '');
    expect([file.blocks.length, file.block('X').get(1, 2) + 0]).toEqual([1, value + 0]);
  });
  fc.assert(property, { seed: 1 });
});

test('any text gives a result or a clear error', () => {
  const words = [
    'BLOCK',
    'DECAY',
    'MASS',
    'Q=',
    '\n',
    '\n',
    '#',
    '1',
    '25',
    '-2.5E+01',
    '1e999',
    '<slha>',
    '</slha>',
    '<LesHouchesEvents>',
  ];
  const text = fc.array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...words) }, fc.string({ unit: 'binary' })), {
    maxLength: 40,
    size: 'max',
  });
  const property = fc.property(text, (parts) => {
    try {
      const file = parseSlha(parts.join(' '), 'fuzz');
      const values = file.blocks.flatMap(({ name }) => file.block(name, 100).entries.map(({ value }) => value));
      expect([...values, ...file.decays.map(({ width }) => width)].every(Number.isFinite)).toBe(true);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
});
