import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import plugin from '@grace-susy/beams';
import { Registry } from '@grace-susy/core';
import { buildModel } from '@grace-susy/core/host';
import sm from '@grace-susy/model-sm';
import { expect } from 'vitest';

export const [ALPHA, ELECTRON, MUON] = [1 / 137, 0.000511, 0.1056583755];
export const [definition] = plugin.beams!;

export const modelWith = (parameters = {}) =>
  buildModel(
    { model: 'sm', parameters: { alpha: ALPHA, 'amlp(1)': ELECTRON, 'amlp(2)': MUON, ...parameters } },
    new Registry([sm]),
  );
export const model = modelWith();

export function cardOf(line, beams?, more = {}) {
  const [initial, final] = line.split(' > ').map((side) => side.split(' '));
  return { process: { initial, final }, beams: beams && [beams].flat(), ...more };
}

export const beamsOf = (line, beams?, more = {}) => definition.create(cardOf(line, beams, more), model);
export const protonWith = (pdf?, particle = 'p') => beamsOf('p p > t t~', { particle, pdf }).beams[0];

/** x f(x) of one parton. */
export function xf({ density, partons }, pdg, x, scale) {
  const values = new Float64Array(partons.length);
  density(x, scale, values);
  return x * (values[partons.indexOf(pdg)] ?? 0);
}

export function expectNear(actual, wanted, relative) {
  expect(Math.abs(actual / wanted - 1), `${actual} is not ${wanted}`).toBeLessThanOrEqual(relative);
}

export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'beams-'));
  for (const [name, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const STEPS = [2, 3, 5, 7, 11, 13, 17].map(Math.sqrt);

/** Collisions at evenly spread variables, each as √ŝ, y, x₁, x₂, … with its share of the integral. */
export function collisionsOf(beams, context = {}, count = 30_000) {
  const { dimensions, size, generate } = beams.mapping({ energies: [0, Infinity], resonances: [], ...context });
  const variables = new Float64Array(count * dimensions);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < dimensions; k++)
      variables[dimensions * i + k] = k === 0 ? (i + 0.5) / count : ((i + 0.5) * STEPS[k]) % 1;
  }
  const [numbers, weights] = [new Float64Array(count * size), new Float64Array(count)];
  generate(variables, count, numbers, weights);
  return Array.from(weights, (weight, i) => ({
    weight: weight / count,
    numbers: numbers.subarray(size * i, size * (i + 1)),
  })).filter(({ weight }) => weight !== 0);
}

export const integral = (collisions, of: (numbers) => number = () => 1) =>
  collisions.reduce((sum, { weight, numbers }) => sum + weight * of(numbers), 0);

/** By the midpoint rule. */
export function quadrature(of, from, to, points = 4000) {
  let sum = 0;
  for (let i = 0; i < points; i++) sum += of(from + ((i + 0.5) * (to - from)) / points);
  return (sum * (to - from)) / points;
}
