// Pythia 8 and Rivet take our events. With GRACE_REFERENCE=all, every card gives 1,000, with and without `decays`.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { ENV_WITH_GRACE, example, grace, ROOT, scratch } from '../grace.js';
import { hepTools, runHepTool } from './hep-tools.js';

const IS_FULL = process.env.GRACE_REFERENCE === 'all';
const EVENTS = IS_FULL ? 1000 : 25;

const NEUTRALINO = 1000022;
/** Leptons, the photon and the hadrons that Pythia leaves. */
const isStable = (pdg: number) => [11, 12, 13, 14, 16, 22, 130, 211, 321, 2112, 2212].includes(pdg);

function generate(card: object, count = EVENTS) {
  const folder = scratch({
    'card.json': { ...card, integration: { accuracy: 0.03 }, events: { ...card['events'], count } },
  });
  const [answer] = grace(['generate', 'card.json', '--json', '--threads', '1', '--out', 'out'], folder).answers;
  expect(answer.failure).toBeUndefined();
  return { ...answer, folder };
}

function shower(folder: string, settings = ['Beams:frameType = 4', 'Beams:LHEF = out/events.lhe']) {
  return JSON.parse(
    /^\{.*\}$/m.exec(runHepTool('python', [join(ROOT, 'test/system/shower.py'), ...settings], folder))![0],
  );
}

const Z_PRIME = { model: 'sm', plugins: [example('plugins/z-prime.js')] };
const slha = (name: string) => join(ROOT, `test/reference/slha/${name}.slha`);

/** A scalar with a code that Pythia does not know. */
const NEW_SCALAR = `
import { bilinear, product } from '@grace-susy/core';
export default { name: 'new-scalar', apiVersion: 1, extensions: [{
  name: 'new-scalar',
  fields: [{ name: 'X', pdg: 9000005, spin: 'scalar', mass: 150 }],
  lagrangian: ({ field }) => ({
    quarks: product(0.1, field('X'), bilinear(field('b', 'i'), [], field('b', 'i'))),
    leptons: product(0.1, field('X'), bilinear(field('electron'), [], field('electron'))),
  }),
}] };`;

const CARDS = {
  Zh: { model: 'sm', process: 'e- e+ > Z h', sqrtS: 250 },
  "the paper's example": parse(readFileSync(example('cards/chargino-photon.yaml'), 'utf8')),
  'charged Higgs bosons': { process: 'e- e+ > H+ H-', sqrtS: 1000 },
  staus: { process: 'e- e+ > stau1 anti-stau1', sqrtS: 500 },
  'neutralinos with LQD': { model: 'rpv', slha: slha('rpv-lqd'), process: 'e- e+ > n1 n1', sqrtS: 500 },
  'stops with UDD': {
    model: 'rpv',
    parameters: { lambdaDoublePrime312: 1 },
    process: 'e- e+ > st1 anti-st1',
    sqrtS: 1000,
  },
  "a plugin's particle": {
    model: 'sm',
    plugins: [join(scratch({ 'x.mjs': NEW_SCALAR }), 'x.mjs')],
    process: 'e- e+ > X Z',
    sqrtS: 500,
  },
  'top quarks from protons': { model: 'sm', process: 'p p > t t~', sqrtS: 13600 },
  'gluinos from protons': { process: 'p p > go go', sqrtS: 13600 },
};

describe('with its default settings and the file alone, Pythia takes every event and leaves what is stable', () => {
  const runs = Object.entries(CARDS).flatMap(([name, card], k) =>
    [undefined, 'auto']
      .filter((_, j) => IS_FULL || j !== k % 2)
      .map((decays) => [name, decays ?? 'by Pythia', { ...card, decays }] as const),
  );
  test.each(runs)('%s, with decays %s', { timeout: 900_000 }, (_, __, card) => {
    const { folder, value } = generate(card);
    const { taken, read, crossSection, left } = shower(folder);
    expect([taken, read]).toEqual([EVENTS, EVENTS]);
    expect(crossSection / value).toBeCloseTo(1, 6);
    expect(left.filter((pdg) => !isStable(pdg))).toEqual(
      card.model === 'sm' || card.model === 'rpv' ? [] : [NEUTRALINO],
    );
  });
});

test("a plugin's Z′ decays by the model's ratios", () => {
  const { folder } = generate({ ...Z_PRIME, process: 'e- e+ > Zp Z', sqrtS: 3000 }, 1000);
  const { decays } = shower(folder, ['out/pythia.cmnd', 'PartonLevel:all = off']);
  // B − L gives 1 to a charged lepton, ½ to a neutrino and ⅓ to a quark. Pythia's own Z′ gives the three leptons a tenth.
  const [wanted, leptons] = [
    3 / (3 + 1.5 + 2),
    [11, 13, 15].reduce((sum, pdg) => sum + decays[`32 > -${pdg} ${pdg}`], 0),
  ];
  expect(Math.abs(leptons / 1000 - wanted)).toBeLessThan(4 * Math.sqrt((wanted * (1 - wanted)) / 1000));
});

test.each([
  ['photon beams', { process: 'a a > W+ W-', sqrtS: 500 }],
  ['bare partons', { process: 'g g > t t~', sqrtS: 500 }],
  ['a decay', { process: 'h > W+ e- ve~' }],
])('the settings that are written take %s', (_, card) => {
  const { taken, left } = shower(generate({ model: 'sm', ...card }).folder, ['out/pythia.cmnd']);
  expect(taken).toBe(EVENTS);
  expect(left.filter((pdg) => [6, 23, 24].includes(pdg))).toEqual([]);
});

/** The cross section that Rivet has for each weight, by its name. */
function crossSectionsIn(file: string, folder: string): Record<string, number> {
  const script = `import json, yoda; print(json.dumps({k[6:]: v.val() for k, v in yoda.read("${file}").items() if k.startswith("/_XSEC")}))`;
  return JSON.parse(runHepTool('python', ['-c', script], folder));
}

test('Rivet reads the beams, the cross section and the weights of our HepMC3 files', () => {
  const card = { model: 'sm', process: 'p p > Z, Z > mu- mu+', sqrtS: 13600, variations: { scale: true } };
  const { folder, value, variations } = generate({ ...card, events: { format: 'hepmc3' } }, 200);
  expect(runHepTool('rivet', ['-a', 'MC_XS', 'out/events.hepmc3', '-o', 'out.yoda'], folder)).toBeDefined();
  const found = crossSectionsIn('out.yoda', folder);
  expect(found[''] / value).toBeCloseTo(1, 5);
  for (const variation of variations)
    expect(found[`[${variation.name.replace(' ', '_')}]`] / variation.value).toBeCloseTo(1, 1);
});

test('the manual takes a card to a Rivet plot', { timeout: 900_000 }, () => {
  const folder = scratch();
  cpSync(example(''), join(folder, 'examples'), { recursive: true });
  const card = join(folder, 'examples/cards/top-pairs.yaml');
  writeFileSync(card, readFileSync(card, 'utf8').replace('count: 1000', `count: ${EVENTS}`));
  const [, script] = /^```console\n(.*?)^```/ms.exec(readFileSync(join(ROOT, 'docs/showers.md'), 'utf8'))!;
  const PATH = [join(hepTools(), 'bin'), ENV_WITH_GRACE.PATH].join(delimiter);
  execFileSync('bash', ['--norc', '-ec', script], {
    cwd: folder,
    env: { ...ENV_WITH_GRACE, PATH, CONDA_PREFIX: hepTools() },
    maxBuffer: 2 ** 28,
  });
  const found = crossSectionsIn('top.yoda', folder);
  expect(
    found[''] / JSON.parse(readFileSync(join(folder, 'top/integration.json'), 'utf8')).content.result.value,
  ).toBeCloseTo(1, 4);
  expect(Object.keys(found).filter((name) => name.includes('muR'))).toHaveLength(7);
  expect(existsSync(join(folder, 'plots/index.html'))).toBe(true);
});
