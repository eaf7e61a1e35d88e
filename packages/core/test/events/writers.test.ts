import { readFileSync } from 'node:fs';
import { DOMParser } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { parseSlha } from '../../src/host.js';
import { eventWritersPlugin } from '../../src/index.js';

const [lhe, hepmc3] = eventWritersPlugin.eventWriters;

const RUN = {
  title: 'W to quarks',
  version: '0.1.0',
  beams: [
    { pdg: 11, energy: 50 },
    { pdg: -12, energy: 50 },
  ],
  value: 2.5,
  uncertainty: 0.01,
  unit: 'pb',
  events: 1,
  scale: 100,
  alpha: 0.0078125,
  slha: 'BLOCK MASS\n  24 80.379 # W\n',
  card: 'sqrtS: 100\n',
  remarks: [{ level: 'note', text: 'A note.' }],
} as const;

const EVENT = {
  number: 7,
  particles: [
    { pdg: 11, status: 'incoming', mothers: [], colour: [0, 0], momentum: [50, 0, 0, 50], mass: 0, helicity: -1 },
    { pdg: -12, status: 'incoming', mothers: [], colour: [0, 0], momentum: [50, 0, 0, -50], mass: 0, helicity: 1 },
    { pdg: -24, status: 'resonance', mothers: [0, 1], colour: [0, 0], momentum: [100, 0, 0, 0], mass: 100 },
    { pdg: 1, status: 'outgoing', mothers: [2], colour: [501, 0], momentum: [50, 30, 1e-9, 40], mass: 0, helicity: -1 },
    {
      pdg: -2,
      status: 'outgoing',
      mothers: [2],
      colour: [0, 501],
      momentum: [50, -30, -1e-9, -40],
      mass: 0,
      helicity: 1,
    },
  ],
} as const;

const fileOf = (writer, run) => writer.header(run) + writer.event(EVENT, run) + writer.footer(run);

it.each([lhe, hepmc3])('writes $name with a header of version 1', (writer) => {
  expect(fileOf(writer, RUN)).toBe(readFileSync(new URL(`version-1.${writer.extension}`, import.meta.url), 'utf8'));
});

describe("a user's text", () => {
  const text = '</script><b>&" ]]> --> \\|\n</header>\n<init>\n</init>\n<event>\nE 1 0 0\n</slha>';
  const run = {
    ...RUN,
    title: `${text}\0`,
    card: text,
    slha: `BLOCK MASS # </slha><b>&"\n  24 80.379\n`,
    remarks: [{ level: 'warning', text }],
  };

  it('stays text in a Les Houches header', () => {
    const file = fileOf(lhe, run);
    const root = new DOMParser().parseFromString(file, 'text/xml').documentElement;
    expect([...root.children].map(({ tagName }) => tagName)).toEqual(['header', 'init', 'event']);
    expect(root.querySelector('title').textContent.trim()).toBe(`${text}\uFFFD`);
    expect(root.querySelector('card').textContent.trim()).toBe(text);
    expect(file.match(/</g).length).toBe(fileOf(lhe, RUN).match(/</g).length);
    expect(parseSlha(file, 'events.lhe').block('MASS').get(24)).toBe(80.379);
  });

  it('stays on its line in a HepMC3 header', () => {
    const keys = (file: string) => file.split('\n').map((line) => line.split(' ', 2).join(' '));
    expect(keys(fileOf(hepmc3, run))).toEqual(keys(fileOf(hepmc3, RUN)));
  });
});

it('keeps the lines of a HepMC3 header within what its reader takes', () => {
  const header = hepmc3.header({ ...RUN, slha: '𝜒'.repeat(150_000) });
  expect(Math.max(...header.split('\n').map((line) => Buffer.byteLength(line)))).toBeLessThan(512 * 512);
  expect(header.match(/𝜒/gu).length).toBe(150_000);
});

describe('an event under beams, with signs and variations', () => {
  const run = {
    ...RUN,
    beams: [2212, 2212].map((pdg) => ({ pdg, energy: 500, mass: 1, set: 230000 })),
    absoluteValue: 4,
    processes: [
      { number: 1, value: 3, uncertainty: 0.1 },
      { number: 7, value: -0.5, uncertainty: 0.1 },
    ],
    variations: [
      { name: 'muR=2 muF=0.5', kind: 'scale', value: 2, muR: 2, muF: 0.5 },
      { name: 'a "point" <1>', kind: 'point', value: 5, muR: 1, muF: 1 },
    ],
  } as const;
  const event = {
    ...EVENT,
    particles: EVENT.particles.with(2, { ...EVENT.particles[2], momentum: [125, 0, 0, 75], lifetime: 4 }),
    weight: -1,
    weights: [-0.5, -2],
    process: 7,
    scales: { renormalisation: 30, factorisation: 20 },
    alphaS: 0.14,
    partons: [11, -12].map((pdg) => ({ pdg, x: 0.1, xf: 0.3 })),
  };

  it('has weights in pb in a Les Houches file, which IDWTUP −4 announces', () => {
    const [header, text] = [lhe.header(run), lhe.event(event, run)];
    expect(header).toContain('<init>\n2212 2212 500 500 0 0 230000 230000 -4 2\n3 0.1 4 1\n-0.5 0.1 4 7\n');
    expect(text).toMatch(/^<event>\n5 7 -4 20 0.0078125 0.14\n/);
    expect(text).toContain(' 100 4 9\n');
    expect(text).toContain('#pdf 11 -12 0.1 0.1 20 0.3 0.3\n');
    const root = new DOMParser().parseFromString(header + text + lhe.footer(run), 'text/xml');
    const entries = (tag: string) =>
      [...root.querySelectorAll(tag)].map((each) => [each.getAttribute('id'), each.textContent]);
    const names = Object.fromEntries(entries('weight'));
    expect(entries('wgt').map(([id, weight]) => [names[id], Number(weight)])).toEqual([
      ['muR=2 muF=0.5', -2],
      ['a "point" <1>', -8],
    ]);
  });

  it('has its beams, and a vertex at cτ p/m, in a HepMC3 file', () => {
    const lines = (hepmc3.header(run) + hepmc3.event(event, run)).split('\n');
    expect(lines).toContain('W Default\\|muR=2_muF=0.5\\|a_point_1_');
    expect(
      lines
        .findLast((line) => line.startsWith('W '))!
        .split(' ')
        .slice(1)
        .map(Number),
    ).toEqual([-4, -2, -8]);
    expect(lines.filter((line) => line.startsWith('P ')).map((line) => Number(line.split(' ').at(-1)))).toEqual([
      4, 4, 21, 21, 2, 1, 1,
    ]);
    expect(lines.filter((line) => line.startsWith('V '))).toEqual([
      'V -1 0 [1]',
      'V -2 0 [2]',
      'V -3 0 [3,4]',
      'V -4 0 [5] @ 0 0 3 5',
    ]);
    expect(lines).toContain('A 0 GenPdfInfo 11 -12 0.1 0.1 20 0.3 0.3 230000 230000');
  });
});
