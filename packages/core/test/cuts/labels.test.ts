import { describe, expect, it } from 'vitest';
import { applyCuts, checkCuts, cutsKey, greatestEnergy, leastEnergy, resolveCuts } from '../../src/cuts/index.js';
import { describeCut, randomPoints } from '../../src/host.js';
import { randomStream, resolveProcess } from '../../src/index.js';
import { symmetryFactor } from '../../src/process/legs.js';
import { modelOf } from '../model/models.js';
import { MASSLESS, registryWith } from './context.js';

const registry = registryWith();
const model = modelOf({ model: 'mssm', parameters: MASSLESS });
const processOf = (final: string, more = {}) =>
  resolveProcess({ initial: ['u', 'u~'], final: final.split(' '), ...more }, model);
const cardOf = (cuts, line = '') => ({
  cuts: cuts.map((cut) => ({ legs: [], ...cut })),
  ...(line && { process: { initial: ['p', 'p'], final: line.split(' ') } }),
});
const resolved = (final: string, cuts, line = '', decayProducts = 0) =>
  resolveCuts(cardOf(cuts, line), processOf(final), registry, model, decayProducts).cuts;
const along = (pt: number, y: number, phi: number, mass = 0) => {
  const mt = Math.hypot(pt, mass);
  return [mt * Math.cosh(y), pt * Math.cos(phi), pt * Math.sin(phi), mt * Math.sinh(y)];
};

function valueOf(final: string, cut, ...momenta: number[][]) {
  const [{ observable, legs }] = resolved(final, [{ ...cut, min: 1e-9, max: 3 }]);
  const value = new Float64Array(1);
  observable.measure(Float64Array.from([...Array(8).fill(0), ...momenta.flat()]), 1, 2 + momenta.length, legs, value);
  return value[0];
}

describe('words', () => {
  it.each([
    ['e- g u', { on: 'pt', each: 'j' }, 'pt(4) pt(5)'],
    ['e- g u', { on: 'pt', each: ['l-', 'u'] }, 'pt(3) pt(5)'],
    ['g g u', { on: 'mass', pairs: ['j', 'j'] }, 'mass(3,4) mass(3,5) mass(4,5)'],
    ['g g u', { on: 'mass', pairs: ['j', 'u'] }, 'mass(3,5) mass(4,5)'],
    ['e- mu+ mu- e+', { on: 'mass', pairs: ['l+', 'l-'], sameFlavour: true }, 'mass(4,5) mass(6,3)'],
    ['t b g', { on: 'ht' }, 'ht(4,5)'],
    ['n1 n2 ve Z h a', { on: 'missingEt' }, 'pt(3,5)'],
    ['g g e-', { on: 'pt', each: 'j', hardest: 2 }, 'pt(3) pt(4)'],
    ['g e- e+', { on: 'pt', each: 'j', hardest: 2 }, ''],
    ['t t~', { on: 'pt', each: 'j' }, ''],
  ])('pick their legs in %s: %j', (final, cut, expected) => {
    expect(
      resolved(final, [{ ...cut, min: 1 }])
        .map((each) => describeCut(each).split(' ')[0])
        .join(' '),
    ).toBe(expected);
  });

  it('can spare the products of decays', () => {
    const cuts = [{ on: 'deltaR', pairs: ['j'], min: 1, decayProducts: false }];
    expect(resolved('g u d~ g', cuts, '', 0b11000).map(({ legs }) => legs)).toEqual([[2, 5]]);
  });

  it('give equal keys where they act alike', () => {
    const key = (final: string, ...cuts) => cutsKey(resolved(final, cuts));
    const [jets, electron] = [
      { on: 'pt', each: 'j', min: 20 },
      { on: 'pt', each: 'e-', min: 20 },
    ];
    expect(key('e- g', jets, electron)).toBe(key('g g', jets, { ...jets, min: 5 }));
    expect(key('e- g', jets, electron)).not.toBe(key('mu- g', jets, electron));
  });

  it('are reported where they match nothing, or where some subprocess escapes a demand', () => {
    const targets = ['Z g', 'Z g g'].map((final) => ({ process: processOf(final) }));
    const said = (cut) =>
      checkCuts(cardOf([{ on: 'pt', min: 9, ...cut }]), targets, registry, model).map(({ text }) => text);
    expect(said({ each: 'l+' })).toEqual([expect.stringMatching(/pt\(l\+\) ≥ 9 GeV matches no final/)]);
    expect(said({ each: 'j', hardest: 2 })).toEqual([expect.stringMatching(/1 of 2 subprocesses/)]);
    expect(said({ each: 'j' })).toEqual([]);
  });

  it('make a leg number ambiguous, unless the cuts treat such legs alike', () => {
    const on = (...legs: number[]) => legs.map((leg) => ({ on: 'eta', legs: [leg], min: 0 }));
    expect(() => resolved('Z u g', on(4), 'Z j j')).toThrow(/Legs 4 and 5 .* no order/);
    expect(resolved('Z u g', on(3, 4, 5), 'Z j j')).toHaveLength(3);
    expect(() => resolved('Z u g', [{ on: 'angle', legs: [1, 3], min: 1 }], 'Z j j')).toThrow(/Leg 1 stands for many/);
  });
});

describe('observables of colliders', () => {
  const [top, jet, soft] = [along(30, 1.2, 0.2, 173), along(40, 0.9, 0.6), along(10, -2, 2)];

  it.each([
    ['t g u', { on: 'rapidity', each: 't' }, 1.2],
    ['t g u', { on: 'absRapidity', each: 'u' }, 2],
    ['t g u', { on: 'deltaRy', pairs: ['t', 'g'] }, 0.5],
    ['t g u', { on: 'deltaPhi', pairs: ['t', 'u'] }, 1.8],
    ['t g u', { on: 'deltaY', pairs: ['j', 'j'] }, 2.9],
    ['t g u', { on: 'ht', all: ['t', 'j'] }, 80],
    ['t g u', { on: 'mt', each: 't' }, Math.hypot(30, 173)],
    ['t e- ve~', { on: 'mt', pairs: ['l-', 'vl~'] }, Math.sqrt(800 * (1 - Math.cos(1.4)))],
    ['t e- ve~', { on: 'mtMissing', each: 'l-' }, Math.sqrt(800 * (1 - Math.cos(1.4)))],
    ['t g u', { on: 'rapidity', each: ['t', 'j'], hardest: 2 }, 1.2],
    ['t g u', { on: 'ht', all: ['t', 'j'], hardest: [1, 3] }, 50],
    ['t g u', { on: 'deltaY', pairs: ['t', 'j'], hardest: [1, 2] }, 3.2],
    [
      't a u',
      { on: 'isolation', each: 'a', from: 't', radius: 0.7 },
      (0.75 * (1 - Math.cos(0.7))) / (1 - Math.cos(0.5)),
    ],
    ['t a u', { on: 'isolation', each: 'a' }, 0],
  ])('in %s: %j', (final, cut, expected) => expect(valueOf(final, cut, top, jet, soft)).toBeCloseTo(expected, 10));

  it('are refused where they are undefined', () => {
    expect(() => resolved('e- e+', [{ on: 'eta', legs: [3, 4], min: 0 }])).toThrow(/undefined.*at rest/);
    expect(() => resolved('Z', [{ on: 'cosTheta', each: 'Z', min: 0 }])).toThrow(/undefined/);
  });
});

function passing(final: string, cuts, sqrtS: number, count = 200) {
  const [process, weights] = [processOf(final), new Float64Array(count).fill(1)];
  applyCuts(
    resolved(final, cuts),
    randomPoints(process, sqrtS, count, randomStream(1)),
    count,
    2 + process.final.length,
    weights,
  );
  return weights.filter(Boolean).length;
}

it.each([
  [{ on: 'mass', legs: [3, 4], min: 500 }],
  [{ on: 'mass', legs: [3, 4], max: 500 }],
  [{ on: 'energy', legs: [3], min: 250 }],
  [{ on: 'pt', legs: [3, 4], max: 0 }],
  [{ on: 'rapidity', legs: [3, 4], min: 0 }],
  [{ on: 'angle', legs: [3, 4], min: Math.PI }],
  [{ on: 'mass', legs: [3], min: 1.777 }],
])('a value that is the same in every event lies within %j', (cut) => expect(passing('ta- ta+', [cut], 500)).toBe(200));

describe('the least √ŝ', () => {
  it.each([
    ['W+ g', [{ on: 'pt', each: 'j', min: 30 }], 30 + Math.hypot(30, 80.379)],
    ['h g g', [{ on: 'mass', pairs: ['j'], min: 400 }], 515],
    ['g g g', [{ on: 'ht', min: 600 }], 600],
    ['g g g', [{ on: 'pt', each: 'j', hardest: 1, min: 100 }], 200],
    ['n1 n1 g', [{ on: 'missingEt', min: 200 }], 200 + Math.hypot(200, 2 * model.particle('n1').mass.hi)],
  ])('of %s within %j is met, and not undercut', (final, cuts, expected) => {
    expect(leastEnergy(processOf(final), resolved(final, cuts))).toBeCloseTo(expected, 9);
    expect(passing(final, cuts, 0.999 * expected, 2000)).toBe(0);
    expect(passing(final, cuts, 1.1 * expected, 2000)).toBeGreaterThan(0);
  });

  it('ignores cuts that a boost changes, and a mass window has an upper end too', () => {
    const cuts = resolved('e- e+', [
      { on: 'energy', each: 'e-', min: 900 },
      { on: 'mass', pairs: ['l+', 'l-'], min: 66, max: 116 },
    ]);
    expect([leastEnergy, greatestEnergy].map((bound) => bound(processOf('e- e+'), cuts))).toEqual([66, 116]);
  });
});

it('counts legs of disjoint helicities as different, and warns where they overlap', () => {
  const process = (helicities) => processOf('Z Z Z', { helicities });
  expect(symmetryFactor(process({ 3: [0], 4: [-1, 1], 5: [1, -1] }))).toBe(1 / 2);
  expect(symmetryFactor(process({ 3: [0], 4: [-1], 5: [1] }))).toBe(1);
  expect(resolveCuts({}, process({ 3: [0] }), registry).remarks[0].level).toBe('warning');
});

it("gives way to a plugin's observable of the same name", () => {
  const own = { name: 'Rapidity', unit: '', measure() {} };
  const withPlugin = registryWith({ name: 'mine', apiVersion: 1, observables: [own] });
  const { cuts } = resolveCuts(cardOf([{ on: 'rapidity', each: 'j', min: 1 }]), processOf('Z g'), withPlugin, model);
  expect(cuts[0].observable).toBe(own);
});
