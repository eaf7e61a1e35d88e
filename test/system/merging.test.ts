import { beforeAll, expect, test } from 'vitest';
import { compileMerger, EDGES, mergedRun } from '../../bench/merging.js';
import { scratch } from '../grace.js';
import { hepTools } from './hep-tools.js';

const folder = scratch();
let program;
beforeAll(() => {
  hepTools();
  program = compileMerger(folder);
});

test.each([
  ['mlm', 40_000, 0.07],
  ['kt', 8000, 0.13],
  ['lund', 8000, 0.13],
])(
  'W and jets, merged by Pythia in the scheme %s, are smooth across the merging scale and hardly depend on it',
  (scheme, count, largestError) => {
    const [low, high] = [
      { scale: 20, count },
      { scale: 40, count: 1500 },
    ].map((own) => mergedRun(program, folder, { scheme, ...own }));
    // Before the shower the samples overlap, and the more so the lower the scale.
    expect(low.before / high.before).toBeGreaterThan(1.15);
    expect(low.total.value).toBeLessThan(0.85 * low.before);
    expect(Math.abs(high.total.value / low.total.value - 1)).toBeLessThan(0.15);
    // Without the limit on a beam's gluon, MLM has a step of −30 %.
    expect(low.steps[0].error / (1 + low.steps[0].value)).toBeLessThan(largestError);
    for (const step of low.steps) expect(Math.abs(step.value)).toBeLessThan(3 * step.error);
    // Between the scales, one sample takes its first jet from the amplitude and the other from the shower.
    const [first, second] = [low, high].map(({ rates }) =>
      rates[0].filter((_, k) => EDGES[k] >= 20 && EDGES[k] < 57).reduce((sum, { value }) => sum + value, 0),
    );
    expect(Math.abs(Math.log(first / second))).toBeLessThan(0.35);
  },
  600_000,
);
