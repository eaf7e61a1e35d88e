import { loadRegistry } from '@grace-susy/cli';
import { compileAmplitude, findGraphs, prepare } from '@grace-susy/core';
import { expect, test } from 'vitest';
import { findSubprocesses, joinProportional } from '../../src/graphs/index.js';
import { randomPoints } from '../../src/process/index.js';
import { randomStream } from '../../src/support/numeric/random.js';

const registry = await loadRegistry();
const parameters = { mup: 0, md: 0, ms: 0, mc: 0, wolfensteinLambda: 0.22, wolfensteinA: 0.8, wolfensteinEta: 0.35 };
const labels = { ups: ['u', 'c'], downs: ['d', 's'], anti: ['d~', 's~'], q: ['u', 'd'] };

test.each([
  ['ups anti > W+ g', 1],
  ['g q > a q', 1],
  // The two chiralities couple in another ratio.
  ['g q > Z q', 2],
  // With identical quarks, and without.
  ['u ups > W+ u downs QED==1', 2],
])('%s needs %i amplitudes, and each subprocess keeps its own value', (process, count) => {
  const { card, model } = prepare({ model: 'sm', parameters, labels, process }, registry);
  const { groups } = findSubprocesses(card, model);
  const joined = joinProportional(groups);
  expect(joined.length).toBe(count);
  expect(joined.flatMap(({ members }) => members).length).toBe(groups.flatMap(({ members }) => members).length);
  for (const { graphs, members } of joined) {
    const point = randomPoints(graphs.process, 500, 1, randomStream(1, 'point'));
    const square = (own) => {
      const values = new Float64Array(1);
      compileAmplitude(own).evaluate(point, 1, values);
      return values[0];
    };
    for (const { process: member, strength = 1 } of members)
      expect((strength * square(graphs)) / square(findGraphs(model, member, graphs.gauge))).toBeCloseTo(1, 10);
  }
});
