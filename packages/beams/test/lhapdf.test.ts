// test/system/lhapdf.test.ts holds the same reader against LHAPDF itself.
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { beamsOf, cardOf, definition, expectNear, folderWith, protonWith, xf } from './beams.js';
import { memberText, setFiles, shape } from './written-files.js';

const setWith = (members?, info?) => join(folderWith(setFiles('Test', members, info)), 'Test');
const scaled = (factor) => memberText((pdg, x, scale) => factor * shape(pdg, x, scale));
const THREE = [1, 2, 3].map(scaled);

afterEach(() => vi.unstubAllEnvs());

describe('a grid', () => {
  const proton = protonWith(setWith());

  test('gives its knots, and the antiproton their conjugates', () => {
    for (const pdg of [-2, 21, 2, 5]) expectNear(xf(proton, pdg, 0.05, 20), shape(pdg, 0.05, 20), 1e-13);
    const anti = protonWith(setWith(), 'p~');
    expect([anti.pdg, xf(anti, -2, 0.3, 9), xf(anti, 21, 0.3, 9)]).toEqual([
      -2212,
      xf(proton, 2, 0.3, 9),
      xf(proton, 21, 0.3, 9),
    ]);
  });

  test('is exact for a density that is linear in ln x and ln Q, and takes nothing across the edge of a subgrid', () => {
    const bilinear = (_, x, scale) => (2 - Math.log(x)) * (1 + Math.abs(Math.log(scale / 4.5)));
    const beam = protonWith(setWith([memberText(bilinear)]));
    for (const x of [2e-5, 0.03, 0.9]) {
      for (const scale of [1.6, 4.4, 4.6, 50, 9000]) expectNear(xf(beam, 1, x, scale), bilinear(1, x, scale), 1e-13);
    }
  });

  test('continues a power law to small x and large Q, and vanishes with Q', () => {
    const power = (_, x, scale) => x ** -0.3 * scale ** 0.2;
    const beam = protonWith(setWith([memberText(power)]));
    expectNear(xf(beam, 21, 1e-8, 1e6), power(21, 1e-8, 1e6), 1e-12);
    expectNear(xf(beam, 21, 0.1, 2e-4) / xf(beam, 21, 0.1, 1e-4), 4, 1e-5);
    expect(beam.set!.range).toEqual({ xMin: 1e-5, scaleMin: 1.5, scaleMax: 10000 });
  });

  test("keeps negative values unless ForcePositive, in which a member's header overrides the set", () => {
    expectNear(xf(proton, -2, 0.6, 20), shape(-2, 0.6, 20), 1e-13);
    expect(xf(protonWith(setWith(undefined, { ForcePositive: 1 })), -2, 0.6, 20)).toBe(0);
    const member = memberText(shape, { header: 'ForcePositive: 2\n' });
    expectNear(xf(protonWith(setWith([member], { ForcePositive: 1 })), -2, 0.6, 20), 1e-10, 1e-13);
  });

  test.each([
    ['Windows line ends and a byte-order mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['tabs, trailing spaces and empty lines', (text) => text.replaceAll(' ', '\t').replaceAll('\n', ' \n\n')],
    [
      "Fortran's exponents, 0 for the gluon and no last line end",
      (text) =>
        text
          .replace(/e(?=[+-]\d)/g, 'D')
          .replaceAll(' 21 ', ' 0 ')
          .trim(),
    ],
  ])('is the same with %s', (_, saved) => {
    const files = Object.entries(setFiles('Test')).map(([name, text]) => [name, saved(text)]);
    const beam = protonWith(join(folderWith(Object.fromEntries(files)), 'Test'));
    expect([xf(beam, 21, 0.03, 50), beam.set!.alphaS!(50)]).toEqual([
      xf(proton, 21, 0.03, 50),
      proton.set!.alphaS!(50),
    ]);
  });

  test('is read again once its file has changed', () => {
    const set = setWith();
    const before = xf(protonWith(set), 21, 0.1, 20);
    writeFileSync(join(set, 'Test_0000.dat'), `${scaled(2)}\n`);
    expectNear(xf(protonWith(set), 21, 0.1, 20), 2 * before, 1e-13);
  });
});

describe('αs', () => {
  const alphaS = (info) => protonWith(setWith(undefined, info)).set!.alphaS!;
  const oneLoop = (from, value, to, flavours) =>
    1 / (1 / value + ((33 - 2 * flavours) / (6 * Math.PI)) * Math.log(to / from));

  test('from a table takes the upper piece at a threshold, and is constant above the table', () => {
    expect([4.5, 91.1876, 1e6].map(alphaS({}))).toEqual([0.221, 0.118, 0.07]);
  });

  test('from its equation is the closed solution at one loop, with at most NumFlavors', () => {
    const solved = alphaS({ AlphaS_Type: 'ode', AlphaS_OrderQCD: 1 });
    expectNear(solved(30000), oneLoop(91.1876, 0.118, 30000, 5), 1e-7);
    expectNear(solved(2), oneLoop(4.5, oneLoop(91.1876, 0.118, 4.5, 5), 2, 4), 1e-7);
  });

  test('from its equation obeys the implicit solution at two loops', () => {
    const value = alphaS({ AlphaS_Type: 'ode', AlphaS_OrderQCD: 2, FlavorScheme: 'fixed', NumFlavors: 4 })(1.6);
    const [beta, ratio] = [25 / (12 * Math.PI), 77 / (50 * Math.PI)];
    const logarithm = (a) => (1 / a + ratio * Math.log(a / (1 + ratio * a))) / beta;
    expectNear(logarithm(value) - logarithm(0.118), 2 * Math.log(1.6 / 91.1876), 1e-6);
  });

  test('from Λ is the closed solution at one loop', () => {
    const analytic = alphaS({
      AlphaS_Type: 'analytic',
      AlphaS_OrderQCD: 1,
      AlphaS_Lambda4: 0.215,
      AlphaS_Lambda5: 0.165,
    });
    expectNear(analytic(100), oneLoop(0.165, Infinity, 100, 5), 1e-13);
    expectNear(analytic(1.2), oneLoop(0.215, Infinity, 1.2, 4), 1e-13);
  });
});

describe('a set', () => {
  function tarOf(files) {
    const blocks = Object.entries<string>(files).flatMap(([name, text]) => {
      const header = Buffer.alloc(512);
      header.write(name);
      header.write(text.length.toString(8), 124);
      header.write(header.reduce((sum, byte) => sum + byte, 8 * 0x20).toString(8), 148);
      return [header, Buffer.from(text), Buffer.alloc(-text.length & 511)];
    });
    return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
  }
  const plain = folderWith({ ...setFiles('Test', THREE), 'pdfsets.index': '990000 Test 1\n991000 Absent 1\n' });
  const packed = folderWith({ 'Packed.tar.gz': tarOf(setFiles('Packed', THREE, { SetIndex: 980000 })) });
  const install = () => vi.stubEnv('LHAPDF_DATA_PATH', [plain, '/no/such/folder', packed].join(delimiter));

  test.each([
    ['Test', 990000],
    ['Test/2', 990002],
    [990001, 990001],
    ['Packed/1', 980001],
    ['980002', 980002],
    ['PLAIN/Test/', 990000],
    ['PLAIN/Test/1', 990001],
    ['PLAIN/Test/Test_0002.dat', 990002],
    ['PLAIN/Test/Test.info', 990000],
    ['PACKED/Packed.tar.gz/2', 980002],
  ])('is found as %s', (word, id) => {
    install();
    const beam = protonWith(typeof word === 'string' ? word.replace('PLAIN', plain).replace('PACKED', packed) : word);
    expect(beam.set!.id).toBe(id);
    expectNear(xf(beam, 21, 0.1, 20), ((id % 10) + 1) * shape(21, 0.1, 20), 1e-13);
  });

  test.each([
    [
      'Tesst',
      /"Tesst" was not found in LHAPDF_DATA_PATH \(.*no\/such.*Did you mean "Test".*lhapdf install Tesst.*Tesst.tar.gz/,
    ],
    [991003, /number 991003, which is Absent, was not found/],
    [5, /number 5 was not found in/],
    ['Test/3', /Member 3 of Test is missing: .* has members 0 to 2/],
    [990007, /Member 7 of Test is missing/],
    ['/no/such/Set', /no set of densities at \/no\/such\/Set/],
  ])('%s is refused', (word, reason) => {
    install();
    expect(() => protonWith(word)).toThrow(reason);
  });

  test('has its other members, and lists the files that a card reads', () => {
    const pdf = join(plain, 'Test/1');
    const { set, partons } = protonWith(pdf);
    const members = set!.members!();
    expect(members.map(({ number, id }) => [number, id])).toEqual([
      [0, 990000],
      [2, 990002],
    ]);
    expectNear(xf({ ...members[1], partons }, 2, 0.1, 20), 3 * shape(2, 0.1, 20), 1e-13);
    const files = (more) =>
      definition.files!(cardOf('p p > t t~', { pdf }, more)).map((file) => file.slice(plain.length));
    expect(files({})).toEqual(['/Test/Test.info', '/Test/Test_0001.dat']);
    expect(files({ variations: { pdf: true } })).toHaveLength(4);
  });

  test.each([
    [{ ErrorType: 'replicas' }, [13, 9, 12, 14], Math.sqrt(14 / 3), Math.sqrt(14 / 3)],
    [{ ErrorType: 'symmhessian' }, [13, 6, 10, 10], 5, 5],
    [{ ErrorType: 'hessian' }, [13, 9, 12, 14], 5, 1],
    [{ ErrorType: 'hessian', ErrorConfLevel: 90 }, [13, 9, 12, 14], 5 / 1.644853627, 1 / 1.644853627],
    [{ ErrorType: 'hessian+as' }, [13, 5, -2, 14], 5, 13],
  ])('with %j has the error of its rule', (info, values, up, down) => {
    const { set } = protonWith(setWith(Array(5).fill(THREE[0]), info));
    expect(set!.uncertainty!(10, values)).toEqual({ up: expect.closeTo(up, 8), down: expect.closeTo(down, 8) });
  });

  test('that lacks members has no error, and says so', () => {
    const pdf = setWith(THREE, { NumMembers: 101 });
    const { beams, remarks } = beamsOf('p p > t t~', { pdf }, { variations: { pdf: true } });
    expect(beams[0].set!.uncertainty!(1, [2, 3])).toBeUndefined();
    expect(remarks).toEqual([
      { level: 'warning', text: expect.stringMatching(/should have 101 members, but has members 0 to 2/) },
    ]);
  });
});

describe('a damaged set', () => {
  const lines = memberText().split('\n');
  const changed = (line, text) => lines.with(line - 1, text).join('\n');

  test.each(
    [
      [lines.slice(0, 30).join('\n'), /_0000.dat, line 30: the file is truncated, and ends in place of row 25 of 48/],
      [
        lines.slice(0, 30).join('\n').slice(0, -40),
        /line 30: this row is truncated or damaged: it has 5 numbers, not 6/,
      ],
      [lines.slice(0, 55).join('\n'), /line 55: the file is truncated. It ends at Q = 4.5 GeV/],
      [lines.slice(0, -2).join('\n').slice(0, -4), /line 130: the file is truncated: it has no closing/],
      [lines.toSpliced(20, 1).join('\n'), /line 54: the block ends in place of row 48/],
      [lines.toSpliced(20, 0, lines[20]).join('\n'), /line 55: the block should end after its 48 rows/],
      [changed(12, '1 2 nan 4 5 6'), /line 12: "nan" is not a number/],
      [changed(5, '1.5 3 2 4.5'), /line 5: the knots in Q must be/],
      [changed(57, '5 7 20 100 1000 10000'), /line 57: this block starts at Q = 5 GeV/],
      [changed(58, '-2 -1 21 1 2 2'), /line 58: the PDG codes/],
      ['', /line 1: the file is truncated or is no grid/],
    ].map((row) => row.toReversed()),
  )('is refused with %s', (reason, text) => {
    expect(() => protonWith(setWith([text]))).toThrow(reason);
  });

  test.each([
    [{ AlphaS_Vals: '[0.3, 0.2' }, /Test.info, line 24: AlphaS_Vals is truncated/],
    [{ AlphaS_Vals: '[0.3, 0.2]' }, /AlphaS_Vals must be 9 positive numbers/],
    [{ AlphaS_Qs: undefined }, /Test.info: AlphaS_Qs is missing/],
    [{ AlphaS_Type: undefined }, /AlphaS_Type is missing, so the file is empty or truncated/],
    [{ AlphaS_Type: 'guess' }, /AlphaS_Type must be ipol, ode or analytic/],
    [{ Particle: 211 }, /line 5: Particle is 211, so these are not the densities of a proton/],
  ])('is refused for %j', (info, reason) => {
    expect(() => protonWith(setWith(undefined, info))).toThrow(reason);
  });
});
