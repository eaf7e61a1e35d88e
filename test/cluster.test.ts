import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Batch } from '../packages/cli/src/plugins/slurm/batch.js';
import { example, grace, scratch } from './grace.js';

const withoutSlurm = (...words: string[]) => grace([...words, '--json'], scratch(), { PATH: '' });

it('says so when there is no sbatch, before any work', () => {
  const { status, answers, folder } = withoutSlurm(
    'generate',
    example('cards/chargino-photon.yaml'),
    '--cluster',
    'slurm',
  );
  expect([status, answers[0].failure]).toEqual([1, expect.stringMatching(/needs sbatch.*not on the PATH/)]);
  expect(existsSync(join(folder, 'grace-output/chargino-photon/integration.json'))).toBe(false);
});

it.each([
  [['generate', example('cards/chargino-photon.yaml'), '--cluster', 'slurm', '--tasks', '1e6'], /from 1 to 1000/],
  [['cluster', 'stats'], /Did you mean "status"/],
  [['cluster', 'cancel', 'nowhere'], /not a folder/],
])('refuses bad words (%#)', (words, message) => {
  expect(withoutSlurm(...words).answers[0].failure).toMatch(message);
});

it('needs no Slurm to say that there are no jobs', () => {
  expect(withoutSlurm('cluster', 'status').answers).toMatchObject([{ batches: [] }]);
});

it('opens a batch of version 1, and counts only whole lines as done', async () => {
  const plan = { name: 'grace-0123456789ab', job: 'scan', from: 2, to: 9, bounds: [2, 5, 9] };
  const out = scratch({
    'cluster/0123456789ab/batch.json': { format: 'grace-susy cluster batch', version: 1, plan },
    'cluster/0123456789ab/results-0.jsonl': `{"result":"${'χ'.repeat(100_000)}"}\n{"result":2}\n{"resu`,
  });
  const [batch] = Batch.allIn(out);
  expect(await Promise.all(batch.tasks.map((task) => batch.chunksLeft(task)))).toEqual([1, 4]);
});
