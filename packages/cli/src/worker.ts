// Where chunks run away from the main thread: piscina calls the default export, and a cluster node runs the file.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import type { Job, Perform, Task } from '@grace-susy/core';
import { outcomeOf } from '@grace-susy/core/host';
import { loadRegistry } from './plugins/load-registry.js';
import { ChunkCounter, type Delivery, type WorkerTask } from './execution/chunk-counter.js';
import { relaunchUnderAddressLimit } from './execution/relaunch.js';
import { refuseChanges } from './execution/sources.js';

let latest: { name: string; perform: Perform<unknown, unknown> } | undefined;

/** A job is the default export of the file of its name in `jobs/`. */
async function openJob({
  job,
  card,
  sources,
  decisions,
}: Pick<Task, 'job' | 'card' | 'sources' | 'decisions'>): Promise<Perform<unknown, unknown>> {
  const name = JSON.stringify([job, card, sources, decisions]);
  if (latest?.name !== name) {
    const file = new URL(`jobs/${job}.js`, import.meta.url).href;
    const [module, registry] = await Promise.all([import(file), loadRegistry(card)]);
    const perform = (module.default as Job<unknown, unknown>)(card, registry, decisions);
    refuseChanges({ card, sources });
    latest = { name, perform };
  }
  return latest.perform;
}

export default async function work({ counter, port, input, to, ...task }: WorkerTask): Promise<void> {
  const chunks = new ChunkCounter(counter);
  // A task without chunks only opens its job. If the card is refused, it is for the main thread to say so.
  if (to === 0) await openJob(task).catch(() => {});
  if (chunks.next < to) {
    const perform = await openJob(task);
    for (let chunk = chunks.takeOrWait(to); chunk !== undefined; chunk = chunks.takeOrWait(to)) {
      port.postMessage({ chunk, outcome: outcomeOf(() => perform(input, chunk)) } satisfies Delivery);
    }
  }
  port.close();
}

async function printOutcomes(taskFile: string, from: number, to: number): Promise<void> {
  const task = JSON.parse(readFileSync(taskFile, 'utf8')) as Task;
  // Standard output is for the outcomes alone, whatever a plugin prints.
  console.log = console.info = console.debug = console.error;
  const perform = await openJob(task).catch((error: unknown) => () => {
    throw error;
  });
  for (let chunk = from; chunk < to; chunk++) {
    const outcome = outcomeOf(() => perform(task.input, chunk));
    if (!process.stdout.write(`${JSON.stringify(outcome)}\n`)) await once(process.stdout, 'drain');
    if (!('result' in outcome)) return;
  }
}

if (isMainThread) {
  await relaunchUnderAddressLimit();
  await printOutcomes(process.argv[2], Number(process.argv[3]), Number(process.argv[4]));
}
