import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { example, scratch } from '../grace.js';
import { hepTools } from './hep-tools.js';

it('the submit file for shards passes condor_submit -dry-run, with one job for each', () => {
  const folder = scratch({ 'card.yaml': '', 'grid/integration.json': '' });
  execFileSync(
    join(hepTools(), 'envs/htcondor/bin/condor_submit'),
    ['-dry-run', 'jobs.txt', example('htcondor/shards.sub')],
    { cwd: folder, env: { ...process.env, CONDOR_CONFIG: 'ONLY_ENV' } },
  );
  const shards = [...readFileSync(join(folder, 'jobs.txt'), 'utf8').matchAll(/--shard (\d+)\/20 --out shard-\1"/g)];
  expect(shards.map(([, number]) => Number(number))).toEqual(Array.from({ length: 20 }, (_, k) => k + 1));
});
