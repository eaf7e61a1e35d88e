// The gauge sweep with every CP phase on. GRACE_REFERENCE=all takes every set of up to five legs.
import { randomStream } from '@grace-susy/core';
import { expect, test } from 'vitest';
import { LegChecker } from '../../packages/core/src/checks/gauge/sweep/leg-checker.js';
import { LegSets } from '../../packages/core/src/checks/gauge/sweep/leg-sets.js';
import { sweepModel } from '../../packages/core/test/gauge/models.js';

const STRIDE = process.env.GRACE_REFERENCE === 'all' ? 1 : 23;

test('the MSSM with phases is gauge invariant in processes of up to five legs', () => {
  const model = sweepModel('gauge-sweep-phases');
  const [sets, checker, random] = [new LegSets(model), new LegChecker(model), randomStream(1)];
  const counts: Record<string, number> = {};
  for (let number = 0; number < sets.count; number += STRIDE) {
    const legs = sets.at(number);
    if (legs.length > 5) continue;
    const { kind } = checker.check(legs, 'double', random);
    counts[kind] = (counts[kind] ?? 0) + 1;
  }
  if (STRIDE === 1) console.log(counts);
  expect(counts.failed).toBeUndefined();
  expect(counts.passed).toBeGreaterThan(20_000 / STRIDE);
}, 1_800_000);
