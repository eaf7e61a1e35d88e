import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { memberText, setFiles, shape } from '../packages/beams/test/written-files.js';
import { read } from './fixtures/faulty-run.js';
import { grace, scratch } from './grace.js';

const FLAGS = ['card.json', '--json', '--accuracy', '2%', '--threads', '1', '--out', 'out'];

test('a scan goes over the polarisation and the energy of one beam', () => {
  const folder = scratch({
    'card.json': {
      model: 'sm',
      process: { initial: ['e-', 'e+'], final: ['mu-', 'mu+'], polarisation: { 2: 0.5 } },
      graphs: { with: ['photon'] },
      beams: { energy: 50 },
      scan: [
        { over: 'polarisation1', values: [0, '-80%'] },
        { over: 'energy2', values: [50, '0.2 TeV'] },
      ],
    },
  });
  grace(['scan', ...FLAGS], folder);
  const { points } = JSON.parse(read(folder, 'out/scan.json'));
  // A photon's cross section goes as (1 − P₁P₂)/s.
  const ratios = points.map(({ value }) => value / points[0].value);
  expect(ratios).toEqual([1, 1 / 4, 1.4, 1.4 / 4].map((ratio) => expect.closeTo(ratio, 2)));
});

test('a scan keeps the variations of each point', () => {
  const folder = scratch({
    'card.json': {
      model: 'sm',
      process: 'e- e+ > mu- mu+ / Z h',
      parameters: { alpha: 0.007 },
      variations: { points: [{ name: 'twice', parameters: { alpha: 0.014 } }] },
      scan: [{ over: 'sqrtS', values: [0.1, 20] }],
    },
  });
  grace(['scan', ...FLAGS], folder);
  const [, { value, variations }] = JSON.parse(read(folder, 'out/scan.json')).points;
  expect(variations[0].value / value).toBeCloseTo(4, 8);
  const lastCells = read(folder, 'out/scan.csv')
    .match(/[^,\n]*(?=\n)/g)
    .filter(Boolean);
  expect(lastCells).toEqual(['twice', `${variations[0].value}`]);
});

test('a stored result gives way when its grid changes', () => {
  const card = { model: 'sm', process: 'u u~ > Z', sqrtS: 1000, beams: { pdf: './Test' } };
  const folder = scratch({ 'card.json': card, ...setFiles('Test') });
  const value = () => grace(['integrate', ...FLAGS], folder).answers[0].value;
  const before = value();
  writeFileSync(
    join(folder, 'Test/Test_0000.dat'),
    memberText((...point: [number, number, number]) => 2 * shape(...point)),
  );
  expect(value() / before).toBeCloseTo(4, 6);
});
