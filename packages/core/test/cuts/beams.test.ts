import { describe, expect, it } from 'vitest';
import { addPhotonCuts, refuseSingularities, resolveCuts } from '../../src/cuts/index.js';
import { describeCut } from '../../src/host.js';
import { ClosedError, findGraphs, resolveProcess } from '../../src/index.js';
import { grace } from '../../../../test/grace.js';
import { modelOf } from '../model/models.js';
import { MASSLESS, registryWith } from './context.js';

const registry = registryWith();
const [massless, massive] = [MASSLESS, {}].map((parameters) => modelOf({ model: 'sm', parameters }));

const LHC = { model: massless, sqrtS: 13000, energies: [0, 13000], rapidities: [-15, 15] };
const ISR = { model: massive, sqrtS: 250, energies: [0, 250], rapidities: [-12, 12] };
const FIXED = { model: massive, sqrtS: 250 };
// Electrons of 100 GeV on electrons at rest.
const ELECTRON = 5.1099895e-4;
const TARGET_ENERGY = Math.sqrt(2 * ELECTRON * (100 + ELECTRON));
const TARGET = {
  model: massive,
  sqrtS: TARGET_ENERGY,
  rapidities: Array(2).fill(Math.acosh(TARGET_ENERGY / (2 * ELECTRON))),
};

const sides = (text: string) => {
  const [initial, final] = text.split(' > ').map((side) => side.split(' '));
  return { initial, final };
};

function settle(text: string, { model, rapidities, ...beams }, given = [], line = text, width = 2) {
  const process = resolveProcess(sides(text), model);
  const card = { process: sides(line), cuts: given.map((cut) => ({ legs: [], ...cut })) };
  const { cuts } = resolveCuts(card, process, registry, model);
  const invariant = rapidities ? cuts.filter(({ observable }) => observable.boostInvariant) : cuts;
  const widths = ({ mass }) => (mass.hi > 50 ? width : 0);
  const context = { process, graphs: findGraphs(model, process), widths, ...beams, cuts: invariant };
  const added = addPhotonCuts({ ...context, laboratory: rapidities && { rapidities, cuts } });
  refuseSingularities(added.context, undefined, { card, model });
  return added;
}

const central = (each: string) => ({ on: 'eta', each, min: -2, max: 2 });
const mass = (min: number, max?: number) => ({ on: 'mass', legs: [3, 4], min, max });

describe('over the range of the beams', () => {
  it.each([
    ['g g > t t~', LHC, []],
    ['u u~ > Z', LHC, []],
    ['u u~ > ve ve~', LHC, []],
    ['u u~ > e- e+', LHC, [], /ŝ = 0.*mass/],
    ['u u~ > e- e+', LHC, [central('e-'), central('e+')], /ŝ = 0/],
    ['u u~ > e- e+', LHC, [{ on: 'energy', each: 'e-', min: 20 }], /ŝ = 0/],
    ['u u~ > e- e+', LHC, [{ on: 'energy', each: 'e-', min: 20 }, central('e-')]],
    ['u u~ > e- e+', LHC, [{ on: 'pt', each: 'e-', min: 1 }]],
    ['u u~ > e- e+', { ...LHC, energies: [4, 13000] }, [mass(4)]],
    ['u d~ > W+ g', LHC, [central('g')], /gluon \(leg 4\) is soft/],
    ['u d~ > W+ g', LHC, [{ on: 'pt', each: 'W+', min: 5 }]],
    ['u d~ > W+ g', LHC, [{ on: 'energy', each: 'g', min: 5 }], /collinear/],
    ['g g > g g', LHC, [central('g')], /ŝ = 0/],
    ['e- e+ > u u~', ISR, [], /ŝ = 0/],
    ['e- e+ > u u~', ISR, [mass(10)]],
    ['e- e+ > u u~', FIXED, []],
    ['e- e+ > mu- mu+', ISR, []],
    ['e- e- > e- e-', TARGET, [], /forward/],
    ['e- e- > e- e-', TARGET, [{ on: 'energy', each: 'e-', min: 0.001 }]],
    ['e- e- > e- e-', TARGET, [{ on: 'energy', legs: [3], min: 10 }], /forward/],
    ['e- e- > e- e-', TARGET, [{ on: 'energy', legs: [3], min: 10, max: 99.99 }]],
  ])('%s (%#)', (text, beams, cuts, refusal = undefined) => {
    if (refusal) expect(() => settle(text, beams, cuts)).toThrow(refusal);
    else expect(() => settle(text, beams, cuts)).not.toThrow();
  });

  it('a resonance needs a width where the beams and the cuts reach it', () => {
    const stable = (beams, cuts) => () => settle('e- e+ > mu- mu+', beams, cuts, undefined, 0);
    expect(stable(ISR, [mass(50)])).toThrow(/Z can go on shell/);
    for (const closed of [
      stable(ISR, [mass(130)]),
      stable(ISR, [mass(20, 80)]),
      stable({ ...ISR, energies: [200, 250] }, []),
    ]) {
      expect(closed).not.toThrow();
    }
  });

  it('jets are refused with the cuts by label that removes them', () => {
    const run = (cuts) => () => settle('u d~ > W+ g g', LHC, cuts, 'p p > W+ j j');
    expect(run([])).toThrow(
      /: add the cut \{ on: pt, each: j, min: 20 \}\n.*\{ on: deltaR, pairs: \[j, j\], min: 0.4 \}$/,
    );
    expect(run([{ on: 'pt', each: 'j', hardest: 1, min: 20 }])).toThrow(/on: pt, each: j/);
    expect(
      run([
        { on: 'pt', each: 'j', min: 20 },
        { on: 'deltaR', pairs: ['j'], min: 0.4 },
      ]),
    ).not.toThrow();
  });

  it('an isolation cone closes the pole of a photon beside a quark', () => {
    const cuts = [{ on: 'pt', each: ['a', 'j'], min: 20 }];
    expect(() => settle('u g > Z a u', LHC, cuts)).toThrow(/collinear/);
    expect(() => settle('u g > Z a u', LHC, [...cuts, { on: 'isolation', each: 'a', max: 1 }])).not.toThrow();
  });
});

it.each([
  ['e- e+ > Z a', FIXED, []],
  ['e- e+ > Z a', ISR, ['energy(4) ≥ 1 GeV']],
  ['e- e+ > Z h a', FIXED, ['energy(5) ≥ 1 GeV']],
  ['ve ve~ > W+ W- a', FIXED, ['energy(5) ≥ 1 GeV']],
])('the photon of %s gets the default cut only at a soft pole (%#)', (text, beams, expected) => {
  expect(settle(text, beams).cuts.map(describeCut)).toEqual(expected);
});

it('only a proof makes the cuts empty', () => {
  const speck = [
    { on: 'energy', legs: [3], min: 2 },
    { on: 'eta', legs: [3], min: 12 },
    { on: 'pt', legs: [4], min: 30 },
  ];
  expect(() => settle('e- e+ > a ve ve~', FIXED, speck)).not.toThrow();
  expect(() => settle('g g > t t~', LHC, [{ on: 'pt', each: 't', min: 6500 }])).toThrow(ClosedError);
});

it('a run names the cuts that all its subprocesses need in one refusal', () => {
  const words = ['integrate', '--model', 'sm', '--process', 'p p > W+ j j QCD==2', '--sqrt-s', '13000', '--json'];
  const [{ failure }] = grace(words).answers;
  expect(failure.match(/\{.*?\}/g)).toEqual([
    '{ on: pt, each: j, min: 20 }',
    '{ on: deltaR, pairs: [j, j], min: 0.4 }',
  ]);
});
