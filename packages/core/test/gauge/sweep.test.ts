import { product, randomStream } from '@grace-susy/core';
import { GaugeSweep } from '@grace-susy/core/host';
import type { Model, Particle } from '@grace-susy/core';
import type { SweepPlan } from '@grace-susy/core/host';
import { describe, expect, test } from 'vitest';
import anomalous from '../../../../examples/plugins/anomalous-couplings.js';
import zPrime from '../../../../examples/plugins/z-prime.js';
import { LegChecker } from '../../src/checks/gauge/sweep/leg-checker.js';
import { LegSets } from '../../src/checks/gauge/sweep/leg-sets.js';
import { isKept } from '../../src/model/laws.js';
import { modelWithVanishingVertex, sweepModel, withWrongVertex } from './models.js';
import { extended, modelOf, verticesOf } from '../model/models.js';

const sm = modelOf({ model: 'sm' });

function swept(sweep: GaugeSweep, options: Partial<SweepPlan>) {
  const plan: SweepPlan = { precision: 'double', seed: 1, ...options };
  return sweep.summarise(Array.from({ length: sweep.chunks(plan) }, (_, chunk) => sweep.check(plan, chunk)));
}

function outcomeOf(model: Model, legs: string, precision: SweepPlan['precision'] = 'double') {
  return new LegChecker(model).check(
    legs.split(' ').map((word) => model.particle(word)!),
    precision,
    randomStream(1),
  );
}

test('the sets of legs are those that trying every set finds, each once', () => {
  const particles = sm.particles.filter(({ pdg }) => [1, 2, 11, 12, 13, 21, 24].includes(Math.abs(pdg)));
  const nameOf = (legs: Particle[]) => legs.map(({ name }) => name).join(' ');
  const expected: string[] = [];
  const extend = (legs: Particle[], from: number) => {
    if (legs.length >= 4 && sm.laws.every((law) => isKept(law, legs))) expected.push(nameOf(legs));
    for (let k = from; k < particles.length && legs.length < 6; k++) extend([...legs, particles[k]], k);
  };
  extend([], 0);
  const sets = new LegSets({ ...sm, particles });
  expect(Array.from({ length: sets.count }, (_, number) => nameOf(sets.at(number))).sort()).toEqual(expected.sort());
});

describe('a seeded sample', () => {
  const mssm = new GaugeSweep(sweepModel());

  test('of the MSSM passes in double precision', () => {
    const { counts, median, processes } = swept(mssm, { sample: 1000 });
    expect([processes, counts.failed]).toEqual([1000, 0]);
    expect(counts.passed).toBeGreaterThan(700);
    expect(median).toBeLessThanOrEqual(1e-14);
  });

  test('of the MSSM passes in quadruple precision', () => {
    const { verdict, median, worst } = swept(mssm, { sample: 100, precision: 'quad' });
    expect(verdict).toBe('passed');
    expect(worst!.difference).toBeLessThanOrEqual(1e-24);
    expect(median).toBeLessThanOrEqual(1e-29);
  });

  test('with all R-parity violating couplings passes', () => {
    const { counts } = swept(new GaugeSweep(sweepModel('gauge-sweep-rpv')), { sample: 250 });
    expect(counts.failed).toBe(0);
    expect(counts.passed).toBeGreaterThan(100);
  });

  test('of a wrong model fails, and names processes with the wrong vertex', () => {
    const wrong = withWrongVertex(sm, verticesOf(sm, 't-bar t Z')[0], 1.01);
    const { verdict, failures } = swept(new GaugeSweep(wrong), { sample: 300 });
    expect(verdict).toBe('failed');
    for (const { process } of failures) expect(process).toMatch(/\b[tb]\b/);
  });
});

test('a process in which double precision is not enough is repeated in quadruple, and passes there', () => {
  const model = modelOf({ model: 'sm', parameters: { zPrimeMass: 1e7 } }, zPrime);
  const outcome = outcomeOf(model, 'Zp e- e+ W+ W- Z');
  expect(outcome.kind).toBe('passed');
  expect(outcome).toHaveProperty('repeated', expect.any(Number));
});

test('processes that test nothing are told apart', () => {
  expect(outcomeOf(sm, 'photon photon photon photon').kind).toBe('noGraph');
  expect(outcomeOf(modelWithVanishingVertex(), 'h h X photon').kind).toBe('vanishing');
  expect(outcomeOf(sm, 'h h h h').kind).toBe('gaugeFree');
  expect(outcomeOf(modelOf({ model: 'sm' }, zPrime), 'Zp Zp tau- tau+').kind).toBe('gaugeFree');
});

test('a process with a vertex of six gluons is left out, and counted as such', () => {
  const lagrangian = ({ field }) => {
    const square = (mu: string, a: string) => product(field('g', mu, a), field('g', mu, a));
    return { 'six gluons': product(1e-6, square('mu', 'a'), square('nu', 'b'), square('rho', 'c')) };
  };
  expect(outcomeOf(extended({ lagrangian }), 'g g g g g g').kind).toBe('tooLarge');
});

test('a vertex counts as exercised only in a graph that depends on the gauge', () => {
  const outcome = outcomeOf(sm, 'mu- mu+ b b-bar');
  const exchanged =
    'exercised' in outcome
      ? [...outcome.exercised].flatMap(({ fields }) => fields).filter(({ spin }) => spin !== 'fermion')
      : [];
  expect(new Set(exchanged.map(({ name }) => name))).toEqual(new Set(['photon', 'Z', 'Goldstone']));
});

test('the Lorentz structures of a plugin keep the Ward identity', () => {
  const model = modelOf({ model: 'sm' }, anomalous);
  expect(outcomeOf(model, 'photon photon photon tau- tau+', 'quad').kind).toBe('passed');
});
