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

test.each(['mlm', 'kt', 'lund'])(
  'W and jets, merged by Pythia in the scheme %s, hardly depend on the merging scale',
  (scheme) => {
    const [low, high] = [20, 40].map((scale) => mergedRun(program, folder, { scheme, scale, count: 1200 }));
    // Before the shower the samples overlap, and the more so the lower the scale.
    expect(low.before / high.before).toBeGreaterThan(1.15);
    expect(low.total.value).toBeLessThan(0.85 * low.before);
    expect(Math.abs(high.total.value / low.total.value - 1)).toBeLessThan(0.15);
    // Between the scales, one sample takes its first jet from the amplitude and the other from the shower.
    const [first, second] = [low, high].map(({ rates }) =>
      rates[0].filter((_, k) => EDGES[k] >= 20 && EDGES[k] < 57).reduce((sum, { value }) => sum + value, 0),
    );
    expect(Math.abs(Math.log(first / second))).toBeLessThan(0.35);
  },
  600_000,
);
