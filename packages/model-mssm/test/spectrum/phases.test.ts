import { readFileSync } from 'node:fs';
import { checkGauge, resolveProcess } from '@grace-susy/core';
import { parseSlha } from '@grace-susy/core/host';
import { describe, expect, test } from 'vitest';
import { squaredAmplitude, verticesOf } from '../../../core/test/model/models.js';
import { modelOf } from '../slha/files.js';
import { massOf, modelAt, said } from './points.js';

const FILE = readFileSync(new URL('../../../../test/reference/slha/cpv-tree-level.slha', import.meta.url), 'utf8');

/** Between them they feel every phase. */
const PROCESSES = [
  'e- e+ > n2 n3',
  'u d~ > x1+ n2',
  'b b~ > go n1',
  'A h > st1 anti-st2',
  'ta- ta+ > x1+ x2-',
  'H+ Z > st1 anti-sb2',
  'H A > stau1 anti-stau2',
];
const amplitudes = (model) => PROCESSES.map((text) => squaredAmplitude(model, text, 2000).value);
const distance = (a: number[], b: number[]) => Math.max(...a.map((value, k) => Math.abs(value / b[k] - 1)));

const SIZES = { mu: 300, M1: 120, M2: 210, M3: 500, softQ3: 520, softU3: 450, At: 400, Ab: 900, Atau: 700 };
const PHASES = { muPhase: 0.7, M1Phase: 1.1, M2Phase: 0, M3Phase: 2.1, AtPhase: -2.2, AbPhase: 0.5, AtauPhase: 1.3 };
const point = modelAt({ ...SIZES, ...PHASES });
const atPoint = amplitudes(point);

describe('CP phases on the card', () => {
  test('can be turned by the R symmetry, which changes nothing; one of them alone cannot', () => {
    const turned = Object.entries(PHASES).map(([name, phase]) => [name, phase + (name === 'muPhase' ? -0.9 : 0.9)]);
    expect(distance(amplitudes(modelAt({ ...SIZES, ...Object.fromEntries(turned) })), atPoint)).toBeLessThan(1e-11);
    expect(distance(amplitudes(modelAt({ ...SIZES, ...PHASES, M2Phase: 0.9 })), atPoint)).toBeGreaterThan(0.05);
  });

  test('of π are signs', () => {
    const [turned, negative] = [
      { muPhase: Math.PI, AtPhase: Math.PI },
      { mu: -300, At: -400 },
    ];
    expect(
      distance(amplitudes(modelAt({ ...SIZES, ...turned })), amplitudes(modelAt({ ...SIZES, ...negative }))),
    ).toBeLessThan(1e-11);
  });

  test('give the spectrum that another diagonalisation gives', () => {
    const file = modelOf(FILE);
    const names = [
      ...Object.keys({ ...SIZES, ...PHASES }),
      'tanBeta',
      'softD3',
      'softL3',
      'softE3',
      'pseudoscalarMass',
    ];
    const card = modelAt({
      higgsMode: 1,
      ...Object.fromEntries(names.map((name) => [name, file.parameters[name] ?? 0])),
    });
    for (const name of ['n1', 'n3', 'n4', 'x1+', 'x2+', 'st1', 'sb2', 'stau1']) {
      expect(massOf(card, name) / massOf(file, name)).toBeCloseTo(1, 11);
    }
    const thirdGeneration = (model) => amplitudes(model).slice(2);
    expect(distance(thirdGeneration(card), thirdGeneration(file))).toBeLessThan(1e-9);
  });

  test('are written and read back', () => {
    const { upMass, downMass, electronMass } = point.parameters;
    const again = modelOf(point.slha(), { upMass, downMass, electronMass });
    expect(distance(amplitudes(again), atPoint)).toBeLessThan(1e-10);
    expect(again.remarks).toEqual([]);
  });

  test('keep gauge invariance where a neutralino is massless', () => {
    const model = modelAt({ mu: 0, M1Phase: 1 });
    const process = resolveProcess({ initial: ['W+', 'Z'], final: ['x1+', 'n1'] }, model);
    expect([massOf(model, 'n1'), checkGauge(model, process, { sqrtS: 900 }).verdict]).toEqual([0, 'passed']);
  });

  test('need a coupling to act on', () => {
    expect(() => modelAt({ AtPhase: 1 })).toThrow(/AtPhase = 1 has no effect without At/);
  });
});

test('quarks and squarks mix together, with no neutral current between generations', () => {
  const model = modelAt({ lamWS: 0.225, AWS: 0.8, rhoWS: 0.15, etaWS: 0.35, softQ1: 600, softQ2: 600, softQ3: 600 });
  const [mixed, diagonal] = ['W+ u~ s', 'W+ u~ d'].map((legs) => verticesOf(model, legs)[0].terms[0].coupling.size());
  expect(mixed / diagonal).toBeCloseTo(0.225 / Math.sqrt(1 - 0.225 ** 2), 14);
  for (const legs of ['Z u~ c', 'h t~ c', 'go u~ cl', 'n1 t~ ul']) expect(verticesOf(model, legs)).toEqual([]);
  for (const final of [
    ['st1', 'anti-ss1'],
    ['t', 's~'],
  ]) {
    const process = resolveProcess({ initial: ['W+', 'h'], final }, model);
    expect(checkGauge(model, process, { sqrtS: 2000 }).verdict).toBe('passed');
  }
});

test('a Yukawa mass keeps the coupling of a massless b', () => {
  const coupling = (parameters) => verticesOf(modelAt(parameters), 'A b~ b')[0].terms[0].coupling.size();
  expect(coupling({ mb: 0, ymb: 2.35 }) / coupling({ mb: 4.7 })).toBeCloseTo(0.5, 14);
});

test('states of one mass get a note', () => {
  expect(said(modelAt({ smuon1Mass: 200, smuon2Mass: 200 }))).toMatch(/arbitrary: smuon1 and smuon2 \(200 GeV\)/);
  expect(said(modelAt())).toBe('');
});

test('a written spectrum has the couplings that other programs read', () => {
  const model = modelAt();
  const { g, vev, sinBeta, topMass } = model.parameters;
  const file = parseSlha(model.slha(), '');
  expect([file.block('GAUGE').get(2), file.block('HMIX').get(3)]).toEqual([g, vev]);
  expect((file.block('YU').get(3, 3) * vev * sinBeta) / Math.SQRT2).toBeCloseTo(topMass, 10);
  for (const name of ['YD', 'YE']) expect(file.block(name).entries).toHaveLength(1);
});
