import { findGraphs, randomStream } from '@grace-susy/core';
import { randomPoints } from '@grace-susy/core/host';
import type { Gauge, Model, Particle, Process } from '@grace-susy/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import anomalous from '../../../../examples/plugins/anomalous-couplings.js';
import zPrime from '../../../../examples/plugins/z-prime.js';
import { plainAmplitude } from '../../src/checks/plain/index.js';
import { anyProcess, comfortableEnergy, processOf, sweepModel, valuesOf } from '../gauge/models.js';
import { modelOf } from '../model/models.js';

const mssm = sweepModel();
const widths = ({ mass }: Particle) => 0.03 * mass.hi;
const COVARIANT: Gauge = { kind: 'covariant', xi: { photon: 0.3, Z: 2.2, 'W-plus': 0.6, gluon: 1.7 } };

function expectAgreement(model: Model, process: Process, gauge?: Gauge) {
  const graphs = findGraphs(model, process, gauge);
  const point = randomPoints(process, comfortableEnergy(process), 1, randomStream(1));
  const [[simd], [plain]] = [valuesOf(graphs, point, { widths }), valuesOf(graphs, point, { widths }, plainAmplitude)];
  expect(plain).toBeGreaterThan(0);
  expect(simd / plain).toBeCloseTo(1, 11);
}

describe('the plain evaluator', () => {
  const model = modelOf({ model: 'sm', parameters: { alphaS: 0.1, upMass: 0, downMass: 0 } });

  // Ellis, Stirling and Webber, QCD and Collider Physics, table 7.1, in units of g⁴.
  test.each([
    ['u d > u d', (s, t, u) => ((4 / 9) * (s * s + u * u)) / (t * t)],
    [
      'u u > u u',
      (s, t, u) => (4 / 9) * ((s * s + u * u) / (t * t) + (s * s + t * t) / (u * u)) - ((8 / 27) * s * s) / (u * t),
    ],
    ['g g > g g', (s, t, u) => (9 / 2) * (3 - (t * u) / (s * s) - (s * u) / (t * t) - (s * t) / (u * u))],
  ])('gives the textbook formula for %s', (text, formula) => {
    const process = { ...processOf(model, text), orders: { QCD: 2 } };
    const point = randomPoints(process, 100, 1, randomStream(1));
    const [s, cosine] = [1e4, point[11] / point[8]];
    const expected = (4 * Math.PI * 0.1) ** 2 * formula(s, (-s * (1 - cosine)) / 2, (-s * (1 + cosine)) / 2);
    expect(valuesOf(findGraphs(model, process), point, {}, plainAmplitude)[0] / expected).toBeCloseTo(1, 12);
  });
});

describe('the SIMD path agrees with the plain evaluator', () => {
  const PROCESSES = [
    ['identical fermions', 'e- e- > e- e-'],
    ['a Majorana line', 'e- e+ > n1 n2'],
    ['clashing fermion flow', 'e- e- > selectron1 selectron2'],
    ["the paper's example", 'e- e+ > photon x1+ x1-'],
    ['four vectors', 'W+ W- > W+ W-'],
    ['Higgs bosons', 'Z W+ > 25 37'],
    ['octets', 'g g > go go'],
    ['four squarks', 'st1 sb2 > st2 sb1'],
    ['two gluons at a squark', 'g g > st1 anti-st1'],
    ['a decay', 'go > t b-bar x1-'],
  ];

  test.each(PROCESSES)('for %s in unitary gauge', (_, text) => expectAgreement(mssm, processOf(mssm, text)));

  test.each(PROCESSES)('for %s in covariant gauge', (_, text) =>
    expectAgreement(mssm, processOf(mssm, text), COVARIANT),
  );

  test.each(['u s > d-bar go', 'st1 sb1 > anti-ss2 g', 'n1 > e- u d-bar'])('for %s, which breaks R-parity', (text) => {
    const rpv = sweepModel('gauge-sweep-rpv');
    expectAgreement(rpv, processOf(rpv, text));
  });

  test.each(['tau- tau+ > photon photon h', 'e- e+ > tau- tau+'])('for %s with the structures of plugins', (text) => {
    const model = modelOf({ model: 'sm', parameters: { tauAnomaly: 0.1, higgsPhotonOdd: 0.01 } }, anomalous, zPrime);
    expectAgreement(model, processOf(model, text), COVARIANT);
  });

  test('for single helicities, a linear polarisation and ε → p', () => {
    const one = (state) => [{ ...state, weight: 1 }];
    const spins = [one({ linear: 0.4 }), one({ helicity: -1 }), one({ momentum: true }), one({ helicity: 1 })];
    expectAgreement(mssm, { ...processOf(mssm, 'photon t > W+ b'), spins });
  });

  test('for random processes', () => {
    const property = fc.property(anyProcess(mssm, 60), (process) => expectAgreement(mssm, process));
    fc.assert(property, { seed: 1, numRuns: 15, endOnFailure: true });
  });
});
