import { carriesWidth } from '@grace-susy/core';
import { compileGuardedAmplitude, propagatorsOf } from '@grace-susy/core/host';
import { compileQuadAmplitude } from '../../src/amplitude/index.js';
import { exactPoint } from '../../src/process/index.js';
import { describe, expect, it } from 'vitest';
import type { FeynmanGraph } from '../../src/contracts/index.js';
import { GuardedEvaluator } from '../../src/amplitude/guarded-evaluator.js';
import { exchangedVectors } from '../../src/amplitude/guarded.js';
import { squaredAmplitudeRoutine } from '../../src/amplitude/squared-amplitude.js';
import { selectGraphs } from '../../src/graphs/index.js';
import { invariant, MASSLESS, pointsOf, setupOf, valuesOf, worstRatio } from './setups.js';

const widths = { Z: 2.5, 'W+': 2.1, t: 1.5, default: 0 };

describe('the lines that carry a width', () => {
  it.each([
    ['e- e+ > e- e+', 'Z', [true, false]],
    ['e- e+ > t t-bar g', 't', [false, false]],
    ['t > b W+ photon', 't', [false]],
    ['W+ photon > u d-bar', 'W+', [false]],
    ['photon photon > W+ e- nu-e-bar', 'W+', [true, false, false]],
  ])('%s: %s', (text, name, expected) => {
    const { process, graphs, model } = setupOf(text);
    const lines = propagatorsOf(graphs).filter(({ particle }) =>
      [particle, particle.anti].includes(model.particle(name)!),
    );
    expect(lines.map((line) => carriesWidth(process, line)).sort()).toEqual(expected.sort());
  });
});

describe('widths', () => {
  it.each(['s-channel', 'all-lines', 'overall-factor'] as const)(
    'give a Breit–Wigner shape in the scheme %s',
    (widthScheme) => {
      const text = 'u d-bar > mu+ nu-mu';
      const [stable, unstable] = [
        setupOf(text, { parameters: MASSLESS }),
        setupOf(text, { parameters: MASSLESS, widths, widthScheme }),
      ];
      const p = pointsOf(stable, 82, 1);
      const mass = stable.model.particle('W+')!.mass.hi;
      const offShell = (invariant(p, 0, 1) - mass ** 2) ** 2;
      expect(
        worstRatio(valuesOf(unstable, p), [(valuesOf(stable, p)[0] * offShell) / (offShell + (mass * 2.1) ** 2)]),
      ).toBeLessThan(1e-12);
    },
  );

  it('give the same in unitary and covariant gauge', () => {
    const text = 't > b tau+ nu-tau';
    const [unitary, covariant] = [setupOf(text, { widths }), setupOf(text, { widths, xi: { 'W-': 0.7 } })];
    const p = pointsOf(unitary, unitary.process.initial[0].mass.hi);
    expect(covariant.graphs.count).toBe(2);
    expect(worstRatio(valuesOf(covariant, p), valuesOf(unitary, p))).toBeLessThan(1e-12);
  });

  it.each([
    ['photon tau+ > nu-tau-bar t b-bar', 'all-lines'],
    ['photon photon > t b-bar W-', 'overall-factor'],
  ])("keep the photon's Ward identity of %s in the scheme %s", (text, scheme) => {
    const setup = setupOf(text, { widths });
    const p = pointsOf(setup, 500, 1);
    const process = { ...setup.process, spins: [[{ momentum: true as const, weight: 1 }]] };
    const ward = (widthScheme) =>
      valuesOf(
        { ...setup, graphs: { ...setup.graphs, process }, amplitudeOptions: { widths: setup.widths, widthScheme } },
        p,
      )[0] / valuesOf(setup, p)[0];
    expect(ward('s-channel')).toBeGreaterThan(1e-10);
    expect(ward(scheme)).toBeLessThan(1e-26);
  });
});

it('keeps its digits where two exchanged photons are nearly real', () => {
  const setup = setupOf('e- e+ > e- e+ mu- mu+', { widths });
  const [electron, , muon] = setup.process.final.map(({ mass }) => mass.hi);
  const onShell = (mass: number, ...vector: number[]) => [Math.hypot(mass, ...vector), ...vector];
  const forward = [onShell(electron, 3e-8, 1e-8, 1499.8), onShell(electron, -1e-8, 2e-8, -1499.7)];
  const pair = [onShell(muon, 0.15, 0.1, 0.03), onShell(muon, -0.15 - 2e-8, -0.1 - 3e-8, -0.13)];
  const exact = exactPoint(
    setup.process,
    Float64Array.from([...Array(8).fill(0), ...forward.flat(), ...pair.flat()]),
    0,
  );
  const p = Float64Array.from(exact.flat(), ({ hi }) => hi);
  const expected = compileQuadAmplitude(setup.graphs, setup.amplitudeOptions)
    .evaluate([exact])
    .map(({ hi }) => hi);
  expect(worstRatio(valuesOf(setup, p), expected)).toBeGreaterThan(1e-4);
  expect(worstRatio(valuesOf(setup, p, compileGuardedAmplitude), expected)).toBeLessThan(1e-7);

  // Without the light-cone gauge, quadruple precision takes over.
  const routine = squaredAmplitudeRoutine(setup.graphs, setup.amplitudeOptions, exchangedVectors(setup.graphs));
  const value = new Float64Array(1);
  new GuardedEvaluator(routine, setup.graphs, { results: 1 }).run(p, 1, value);
  expect(worstRatio([...value], expected)).toBeLessThan(1e-7);

  // Graphs that break the Ward identity stay in the gauge that was asked for.
  const photons = ({ lines }: FeynmanGraph) => lines.filter(({ particle }) => particle.mass.hi === 0).length;
  const some = {
    ...setup,
    graphs: selectGraphs(setup.graphs, (graph) => photons(graph) === 2 && graph.number % 2 === 0),
  };
  expect(worstRatio(valuesOf(some, p, compileGuardedAmplitude), valuesOf(some, p))).toBeLessThan(1e-7);
});

it('a known width gives way where the model opens a new decay', () => {
  const top = (chargedHiggsMass: number) => {
    const setup = setupOf('u d-bar > b b-bar W+', { model: 'mssm', parameters: { chargedHiggsMass }, widths: {} });
    return { width: setup.widths(setup.model.particle('t')!), said: setup.remarks().map(({ text }) => text) };
  };
  const [closed, open] = [top(170), top(90)];
  expect(closed.said.join()).not.toMatch(/Higgs-plus/);
  expect(open.said.join()).toMatch(/known width of t, 1\.42 GeV, leaves out new decays .* into Higgs-plus b,/);
  expect(open.width).toBeGreaterThan(1.02 * closed.width);
});
