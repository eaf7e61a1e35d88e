import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { axesOf, valuesAt } from '../packages/cli/src/scan/axes.js';
import { CARD as MUONS, has, read, started } from './fixtures/faulty-run.js';
import { grace, scratch } from './grace.js';

const SCAN = ['scan', 'card.json', '--json', '--out', 'out'];
const pointsIn = (folder: string) => JSON.parse(read(folder, 'out/scan.json')).points;

describe('axes', () => {
  it('are ranges, logarithmic ranges or lists, and the last runs fastest', () => {
    const axes = axesOf({
      scan: [
        { over: 'xmu', from: -0.1, to: 0.3, points: 5 },
        { over: 'SQRT_S', from: 10, to: 1000, points: 3, log: true },
      ],
    });
    expect(axes).toMatchObject([{ values: [-0.1, 0, 0.1, 0.2, 0.3] }, { over: 'sqrtS', values: [10, 100, 1000] }]);
    expect([0, 1, 3, 14].map((point) => valuesAt(axes, point))).toEqual([
      [-0.1, 10],
      [-0.1, 100],
      [0, 10],
      [0.3, 1000],
    ]);
  });

  const range = { over: 'xmu', from: 1, to: 2, points: 2 };
  it.each([
    [[], /one or two axes/],
    [[range, range], /Both axes/],
    [[{ ...range, points: 1e9 }], /the limit is 250000/],
    [[{ ...range, values: [1] }], /either values, or/],
    [[{ over: 'xmu', from: 1 }], /needs values, or/],
    [[{ ...range, points: 1 }], /two points or more/],
    [[{ ...range, from: -1, log: true }], /cannot reach zero/],
    [[{ over: 'xmu', values: ['heavy'] }], /takes numbers, not heavy/],
    [[{ over: 'slha', values: [1] }], /takes files/],
  ])('%j are refused', (scan, reason) => {
    expect(() => axesOf({ scan })).toThrow(reason);
  });
});

describe('grace scan', () => {
  it('gives what single runs give, also after a point where a coupling vanishes', () => {
    // With a massless muon the Higgs boson has no graph, and at its mass it is all that counts.
    const card = {
      model: 'sm',
      process: { initial: ['mu-', 'mu+'], final: ['b', -5] },
      sqrtS: 125,
      parameters: { amh: 125, mmu: 1 },
    };
    const folder = scratch({
      'card.json': { ...card, scan: [{ over: 'amlp(2)', values: [0, 0.1] }] },
      'a.json': { ...card, parameters: { amh: 125, mmu: 0 } },
      'b.json': { ...card, parameters: { amh: 125, mmu: 0.1 } },
    });
    grace(SCAN, folder);
    const singles = grace(['integrate', '--json', 'a.json', 'b.json'], folder).answers;
    expect(singles[1].graphs).toBe(singles[0].graphs + 1);
    expect(pointsIn(folder)).toMatchObject(singles.map(({ value, uncertainty }) => ({ value, uncertainty })));
  });

  it('has a row for a closed and for an unphysical point, in JSON and CSV, and a report', () => {
    const scan = [
      { over: 'mt', values: [-1, 173] },
      { over: 'sqrtS', values: [300, 500] },
    ];
    const card = { model: 'sm', process: { initial: ['e-', 'e+'], final: ['t', -6] }, scan };
    const { answers, status, folder } = grace(SCAN, scratch({ 'card.json': card }));
    expect([status, answers[0]]).toMatchObject([0, { points: 4, open: 1, closed: 1, unphysical: 2 }]);
    expect(answers[0].warnings.join()).toMatch(/without a value: 2 of 4. At mt = -1, sqrtS = 300/);
    expect(JSON.parse(read(folder, 'out/scan.json')).axes).toMatchObject([{ unit: 'GeV' }, { unit: 'GeV' }]);
    expect(pointsIn(folder)[0]).not.toHaveProperty('value');
    const rows = read(folder, 'out/scan.csv').split('\n');
    expect(rows[0]).toMatch(/^mt,sqrtS,value,uncertainty,unit,status/);
    expect(rows[1]).toMatch(/^-1,300,,,pb,unphysical,,.*-1/);
    expect(rows[3]).toMatch(/^173,300,0,0,pb,closed,,.*below threshold/);
    expect(rows[4]).toContain(`173,500,${pointsIn(folder)[3].value},`);
    expect(read(folder, 'out/scan.html').includes('<th>Mass of t [GeV]</th><th>√s [GeV]</th>')).toBe(true);
    expect(read(folder, 'out/scan.html').includes('<h1>electron positron → t t-bar</h1>')).toBe(true);
  });

  it('refuses a mistyped axis at once, and writes nothing', () => {
    const card = { ...MUONS, scan: [{ over: 'alpah', from: 0.01, to: 0.02, points: 10_000 }] };
    const { answers, folder } = grace(SCAN, scratch({ 'card.json': card }));
    expect(answers[0].failure).toMatch(/scan.*Did you mean "alpha"/);
    expect(existsSync(join(folder, 'out'))).toBe(false);
  });

  it('refuses a unit that does not fit its axis, and a single run says that it passes over the axes', () => {
    const axes = {
      a: { over: 'alpha', values: [0.01, '8 MeV'] },
      b: { over: 'sqrt_s', from: 1, to: '90 deg', points: 2 },
      c: { over: 'mt', values: ['0.17 TeV'] },
    };
    const folder = scratch(Object.fromEntries(Object.entries(axes).map(([name, scan]) => [name, { ...MUONS, scan }])));
    expect(grace(['integrate', '--json', 'a', 'b', 'c'], folder).answers).toMatchObject([
      { failure: expect.stringMatching(/scan #1.values #2: "8 MeV" .* takes no unit/) },
      { failure: expect.stringMatching(/scan #1.to: "90 deg" .* takes one of eV/) },
      { notes: [expect.stringMatching(/one point, with mt .*"grace scan"/)] },
    ]);
  });

  it('refuses two axes over two names of one parameter', () => {
    const card = { ...MUONS, scan: ['mt', 'topMass'].map((over) => ({ over, values: [170, 180] })) };
    expect(grace(SCAN, scratch({ 'card.json': card })).answers[0].failure).toMatch(/topMass is another name for mt/);
  });

  it('refuses a flag for a cluster without a cluster', () => {
    const folder = scratch({ 'card.json': { ...MUONS, scan: [{ over: 'sqrtS', values: [100] }] } });
    expect(grace([...SCAN, '--partition', 'long'], folder).answers[0].failure).toMatch(/--partition needs --cluster/);
  });

  it('goes over SLHA files, and starts anew when one has changed', () => {
    const card = { ...MUONS, plugins: [], cuts: [], scan: [{ over: 'slha', values: ['a.slha', 'b.slha'] }] };
    const spectrum = (inverseAlpha: number) => `BLOCK SMINPUTS\n 1 ${inverseAlpha}\nBLOCK MASS\n 24 80\n`;
    const folder = scratch({ 'study/card.json': card, 'study/a.slha': spectrum(100) });
    const words = SCAN.with(1, 'study/card.json');
    grace(words, folder);
    expect(pointsIn(folder)).toMatchObject([
      { status: 'open' },
      { status: 'unphysical', reason: expect.stringMatching(/b\.slha/) },
    ]);
    writeFileSync(join(folder, 'study/b.slha'), spectrum(200));
    expect(grace(words, folder).answers[0].notes.join()).toMatch(/scan\.csv.* moved to/);
    const [a, b] = pointsIn(folder);
    expect(a.value / b.value).toBeCloseTo(4, 6);
  });

  it('stops when its spectrum is edited, and keeps no point of the other one', async () => {
    const card = { ...MUONS, slha: 'a.slha', scan: [{ over: 'sqrtS', values: [100, 200] }] };
    const folder = scratch({ 'card.json': card, 'a.slha': 'BLOCK SMINPUTS\n 1 100\n' });
    const { ended } = await started([...SCAN, '--threads', '1'], folder, 'hold', has(folder, 'holding'));
    writeFileSync(join(folder, 'a.slha'), 'BLOCK SMINPUTS\n 1 200\n');
    writeFileSync(join(folder, 'go-on'), '');
    expect(await ended).toEqual([1, null]);
    expect(read(folder, 'out/scan-journal.jsonl')).not.toContain('"chunk":1');
  });

  it('of many points, which workers alone compute, is finished even if every worker dies', () => {
    const card = { ...MUONS, scan: [{ over: 'sqrtS', from: 0.0022, to: 0.22, points: 100 }] };
    const { answers, stderr } = grace([...SCAN, '--threads', '1'], scratch({ 'card.json': card }), {
      FAULT: 'dead worker',
    });
    expect(stderr.match(/A worker thread died/g)).toHaveLength(1);
    expect(answers[0]).toMatchObject({ closed: 96, open: 4 });
  });

  it('resumes after a kill, on other threads, with the same table', async () => {
    const files = { 'card.json': { ...MUONS, scan: [{ over: 'sqrtS', from: 100, to: 200, points: 12 }] } };
    const folder = scratch(files);
    const hasPoints = () =>
      has(folder, 'out/scan-journal.jsonl')() && read(folder, 'out/scan-journal.jsonl').includes('"chunk":0');
    const { child, ended } = await started([...SCAN, '--threads', '1'], folder, 'slow', hasPoints);
    child.kill('SIGKILL');
    await ended;
    expect(grace([...SCAN, '--threads', '2'], folder, { FAULT: 'none' }).answers[0].notes.join()).toMatch(
      /\b\d of 12 /,
    );
    expect(has(folder, 'worker-came')()).toBe(true);
    expect(pointsIn(folder)).toEqual(pointsIn(grace([...SCAN, '--threads', '1'], scratch(files)).folder));
  });
});
