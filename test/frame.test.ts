import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { example, GRACE, grace, ROOT, scratch } from './grace.js';

const MUONS = { model: 'sm', parameters: { electronMass: 0 }, process: 'e- e+ > mu- mu+' };
const PAPER = ['--set', 'tanbe=10', '--set', 'xmu=-300', '--set', 'xm2=0.2 TeV', '--set', 'amsn(1)=150'];

test('--help lists every command, and --version is that of the packages', () => {
  const { stdout, status } = grace(['--help']);
  for (const file of readdirSync(join(ROOT, 'packages/cli/src/commands')).filter((file) => file.endsWith('.ts'))) {
    expect(stdout).toMatch(new RegExp(`^  ${file.replace('.ts', '')} `, 'm'));
  }
  expect(status).toBe(0);
  expect(grace(['graphs', '--help']).stdout).toContain('--sqrt-s');
  expect(grace(['--version']).stdout.trim()).toBe(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version);
});

test("the paper's in.prc gives its 28 graphs in covariant gauge", () => {
  const { answers } = grace(['graphs', example('cards/in.prc'), ...PAPER, '--gauge', 'covariant', '--json']);
  expect(answers).toMatchObject([{ count: 28 }]);
});

test('--json prints a line a card, in order, and a card that fails does not stop the others', () => {
  const folder = scratch({
    'good.json': MUONS,
    'bad.yaml': 'model: sm\nprocess:\n  initial: [e-, e+]\n  final:\n    - muon\n    - anti-moun\n',
    'in.prc':
      'Model="sm.mdl";\nProcess; Initial=Z; Final={b\nb-baz}; Pend;\nProcess; Initial=t; Final={b W-plus}; Pend;',
  });
  const { answers, status } = grace(['graphs', '--json', 'bad.yaml', 'absent.yaml', 'good.json', 'in.prc'], folder);
  expect(answers).toMatchObject([
    { failure: expect.stringMatching(/^bad.yaml:6: process.final #2: .*"anti-moun".*"anti-muon"/) },
    { failure: 'Cannot read absent.yaml: there is no such file.' },
    { count: 2 },
    { failure: expect.stringMatching(/^in.prc:3: process.final #2: .*"b-bar"/) },
    { count: 1 },
  ]);
  expect(status).toBe(1);
});

test.each([
  [['intgrate'], /Unknown command "intgrate". Did you mean "integrate"/],
  [['scan'], /Name a card/],
  [['graphs', 'card.json', '--sqrts', '5'], /unknown option '--sqrts'.*--sqrt-s/s],
  [['graphs', 'card.json', '--set', 'alpha'], /NAME=VALUE/],
  [['graphs', 'card.json', '--set', 'alpah=0.1'], /--set alpah=0.1: Unknown parameter "alpah". Did you mean "alpha"/],
  [['graphs', 'card.json', '--sqrt-s', '91,2'], /--sqrt-s: "91,2" is ambiguous/],
  [['graphs', 'card.json', '--set', 'alpha=8 MeV'], /--set alpha=8 MeV: .* takes no unit/],
  [['graphs', 'card.json', '--set', 'alpha=0.01', 'mt=170'], /its own flag: --set mt=170/],
  [['graphs', 'card.json', '--out', ''], /--out: the name of the folder is empty/],
  [['graphs', 'card.json', '--threads', '0'], /--threads: expected a whole number/],
])('%j is refused in a line, with no stack trace', (words, message) => {
  const { answers, stderr, status } = grace([...words, '--json'], scratch({ 'card.json': MUONS }));
  expect(answers).toEqual([{ failure: expect.stringMatching(message) }]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(1);
});

test('a flag replaces a parameter that the card has under another name', () => {
  const folder = scratch({ 'card.json': MUONS });
  // With a mass, the electron couples to the Higgs boson too.
  expect(grace(['graphs', 'card.json', '--set', 'amlp(1)=0.5 MeV', '--json'], folder).answers).toMatchObject([
    { count: 3 },
  ]);
  expect(grace(['graphs', 'card.json', '--set', 'me=1', '--set', 'amlp(1)=0', '--json'], folder).answers).toMatchObject(
    [{ count: 2 }],
  );
});

test("--process leaves nothing of the card's process", () => {
  const folder = scratch({ 'card.json': { ...MUONS, process: 'e- e+ > mu- mu+ / Z' } });
  expect(grace(['graphs', 'card.json', '--process', MUONS.process, '--json'], folder).answers).toMatchObject([
    { count: 2 },
  ]);
});

test('--set reaches the plain keys of a card, and for one width leaves the others alone', () => {
  const { answers } = grace([
    'widths',
    '--model',
    'sm',
    ...['widths=auto', 'widths.Z=3'].flatMap((word) => ['--set', word]),
    '--json',
  ]);
  const [{ inUse, widths }] = answers;
  expect([inUse[23], inUse[24]]).toEqual([3, widths[24]]);
});

test('each card and each Process block gets a folder of its own', () => {
  const block = 'Process; Initial=Z; Final={b b-bar}; Pend;';
  const folder = scratch({ 'a/card.json': MUONS, 'b/card.json': MUONS, 'in.prc': `Model="sm.mdl"; ${block} ${block}` });
  const cards = ['a/card.json', 'b/card.json', 'in.prc'];
  grace(['draw', ...cards], folder);
  grace(['draw', ...cards, '--out', 'several'], folder);
  grace(['draw', cards[0], '--out', 'one'], folder);
  for (const out of ['grace-output', 'several']) {
    expect(readdirSync(join(folder, out))).toEqual(['card', 'card-2', 'in-1', 'in-2']);
  }
  expect(readdirSync(join(folder, 'one'))).toEqual(readdirSync(join(folder, 'several/card')));
});

test('a reader that leaves early causes no complaint', async () => {
  const child = spawn(process.execPath, [GRACE, 'plugins']);
  child.stdout.destroy();
  const complaints = child.stderr.toArray();
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(await complaints).toEqual([]);
});

test('a progress bar is drawn on a terminal, and nowhere else', () => {
  const terminal = 'data:text/javascript,process.stderr.isTTY=true;process.stderr.columns=80';
  const stderr = (...options) =>
    spawnSync(process.execPath, [...options, GRACE, 'integrate', 'card.json', '--threads', '1'], {
      cwd: scratch({ 'card.json': MUONS }),
      encoding: 'utf8',
    }).stderr;
  expect(stderr('--import', terminal)).toMatch(/░+ \d+%/);
  expect(stderr()).not.toContain('░');
});

test("a card's text cannot steer the terminal", () => {
  const { stderr } = grace(['graphs', 'card.json'], scratch({ 'card.json': { ...MUONS, model: '\x1b[2Jsm' } }));
  expect(stderr).toContain('[2Jsm');
  expect(stderr).not.toContain('\x1b');
});
