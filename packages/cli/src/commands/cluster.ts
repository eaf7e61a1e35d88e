import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '@grace-susy/core';
import { didYouMean } from '@grace-susy/core/host';
import { Batch, subfolders } from '../plugins/slurm/batch.js';
import { scancel, squeue } from '../plugins/slurm/slurm-commands.js';
import type { Command } from './frame/command.js';

const ACTIONS = ['status', 'cancel'];

async function statusOf(batch: Batch): Promise<{ json: object; text: string }> {
  const { folder, plan, isCancelled } = batch;
  const queued = (await squeue(batch)).filter(({ hasEnded }) => !hasEnded);
  const pending = queued.filter(({ state }) => state === 'PENDING').length;
  const running = queued.length - pending;
  const chunks = plan.to - plan.from;
  let done = chunks;
  for (const task of batch.tasks) done -= await batch.chunksLeft(task);
  const state = isCancelled ? 'cancelled' : `${running} tasks running, ${pending} waiting`;
  const next = queued.length === 0 || isCancelled ? ' Repeat its command to go on.' : '';
  return {
    json: { folder, name: plan.name, job: plan.job, chunks, done, running, pending, cancelled: isCancelled },
    text: `${folder} (${plan.job}): ${done} of ${chunks} chunks done; ${state}.${next}`,
  };
}

export default {
  description: 'show or cancel the Slurm jobs of an output folder, or of all folders in it',
  takes: '<status|cancel> [folder]',
  async run({ words: [action, named], flags }) {
    if (!ACTIONS.includes(action)) throw new InputError(`Unknown action "${action}".${didYouMean(action, ACTIONS)}`);
    const chosen = named ?? flags.out;
    const out = resolve(String(chosen ?? 'grace-output'));
    if (chosen && !statSync(out, { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError(`${out} is not a folder. Name the output folder of the run.`);
    }
    const statuses = [];
    for (const batch of [out, ...subfolders(out)].flatMap(Batch.allIn)) {
      if (action === 'cancel') {
        batch.isCancelled = true;
        await scancel(batch);
      }
      statuses.push(await statusOf(batch));
    }
    const text = statuses.map((status) => status.text).join('\n') || `${out} has no cluster jobs.`;
    return { json: { batches: statuses.map(({ json }) => json) }, text };
  },
} satisfies Command;
