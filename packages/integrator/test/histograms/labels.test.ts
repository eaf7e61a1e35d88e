import { observablesPlugin, Registry, resolveProcess } from '@grace-susy/core';
import { expect, it } from 'vitest';
import { modelOf } from '../../../core/test/model/models.js';
import { createPlots, formatPlotsCsv } from '../../src/histograms/index.js';

const model = modelOf({ model: 'sm' });
const subprocesses = [
  ['Z', 'g', 'u'],
  ['Z', 'g'],
  ['Z', 'Z'],
].map((final) => resolveProcess({ initial: ['u', 'g'], final }, model));
const context = {
  process: subprocesses[0],
  subprocesses,
  model,
  hasBeams: true,
  sqrtS: 13000,
  dimensions: 1,
  variations: 2,
};
const plotsOf = (card) => createPlots({ defaultPlots: false, ...card }, context, new Registry([observablesPlugin]));
const JETS = { on: 'pt', legs: [], each: 'j', max: 30, bins: 3 };

/** One point, whose final legs have these pT. */
const point = (subprocess: number, pts: number[], varied?: number[]) => ({
  count: 1,
  subprocess,
  variables: Float64Array.of(0.5),
  momenta: Float64Array.from([0, 0, ...pts].flatMap((pt) => [pt, pt, 0, 0])),
  varied: varied && Float64Array.from(varied),
});

function filled(card) {
  const plots = plotsOf(card);
  const [integral, events] = [plots.filler('integration'), plots.filler('events')];
  const points = [
    [point(0, [9, 5, 25], [3, 1]), 2],
    [point(0, [9, 12, 15], [-2, -0.5]), -1],
    [point(1, [9, 28], [5, 6]), 4],
    [point(2, [9, 9], [8, 8]), 8],
  ] as const;
  for (const [one, weight] of points) {
    integral.fill(one, Float64Array.of(weight));
    events.fill(one, Float64Array.of(Math.sign(weight)));
  }
  return plots.results({
    integration: { tally: integral.tally(), calls: 1 },
    events: { tally: events.tally(), count: 4, value: 4 },
  });
}

it('has an entry for each particle of a label, with its sign and the envelope of the scales', async () => {
  const [each, second] = filled({ histograms: [JETS, { ...JETS, hardest: 2 }] });
  expect(each).toMatchObject({
    x: { label: 'pt(j)' },
    integral: { values: [2, -2, 6], outside: 8 },
    band: { low: [1, -4, 6], high: [3, -1, 8] },
    // Two jets of one event in one bin are not independent.
    events: { counts: [1, 2, 2], values: [1, -2, 2], errors: [1, 2, Math.SQRT2] },
  });
  expect(second).toMatchObject({ title: 'pt(2nd hardest j)', integral: { values: [2, -1, 0], outside: 12 } });
  expect(await formatPlotsCsv([each])).toMatch(/,bandLow,bandHigh\n2,1,pt\(j\),.*,1,3\n/);
});

it('pairs the two axes of one particle', () => {
  const [{ integral }] = filled({ scatterPlots: [{ x: JETS, y: { ...JETS, on: 'energy' } }] });
  expect(integral.values).toEqual([2, 0, 0, 0, -2, 0, 0, 0, 6]);
});

it('refuses a plot of particles that no subprocess has', () => {
  expect(() => plotsOf({ histograms: [{ ...JETS, each: 'l+' }] })).toThrow(/pt\(l\+\) matches no final particles/);
});

it("shows by default the pT and rapidity of the card's words, in a range near the threshold", () => {
  const process = { initial: ['p', 'p'], final: ['Z', 'j', 'j'] };
  const plots = filled({ process, defaultPlots: true }).filter(({ group }) => group === 'particles');
  expect(plots.map(({ title }) => title)).toEqual([
    ...['Z', 'the hardest j', 'the 2nd hardest j'].flatMap((name) => [`pT of ${name}`, `Rapidity of ${name}`]),
    'Mass of the final state',
  ]);
  expect(plots[0].x.edges.at(-1)).toBeLessThan(1000);
});
