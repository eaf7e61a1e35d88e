import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type ChunkOutcome, type ExecutorHost, InputError, resultOf, type Task } from '@grace-susy/core';
import { Batch } from './batch.js';
import { JobArray } from './job-array.js';
import { scancel } from './slurm-commands.js';

/** In milliseconds. The pause between looks at the queue grows with the time waited, to spare the controller. */
const PAUSE = { least: 250, most: 30_000, share: 0.05 };

/** The results of a task's chunks in order, read from the files of the array's tasks as those grow. */
export async function* runOnSlurm<Input, Result>(
  task: Task<Input, Result>,
  host: ExecutorHost,
  mostTasks: number,
): AsyncGenerator<Result> {
  if (task.from >= task.to) return;
  const batch = await batchFor(task, host, mostTasks);
  const { bounds } = batch.plan;
  const wanted = batch.tasks.filter((index) => bounds[index + 1] > task.from);
  const array = new JobArray(batch, host, wanted);
  const started = performance.now();
  let chunk = bounds[wanted[0]];
  try {
    await array.tend();
    for (const index of wanted) {
      for (let bytes = 0; ;) {
        for await (const line of batch.lines(index, bytes)) {
          const result = resultOn<Result>(line, batch, index);
          bytes += line.length;
          if (chunk++ >= task.from) yield result;
        }
        if (chunk >= bounds[index + 1]) break;
        await sleep(Math.min(PAUSE.least + PAUSE.share * (performance.now() - started), PAUSE.most));
        await array.tend();
      }
    }
  } finally {
    // If Slurm cannot be reached, that must neither hide the error that brought us here nor cost us the results.
    if (!array.isOutOfReach) await scancel(batch).catch((error: Error) => host.say(error.message));
    if (chunk === task.to) batch.remove();
  }
}

/** The batch that an earlier command left for the same work, or else a new one. */
async function batchFor(
  { job, card, sources, decisions, input, from, to }: Omit<Task, 'perform'>,
  host: ExecutorHost,
  mostTasks: number,
): Promise<Batch> {
  // The sources are digests of the code and of the card's files.
  const key = createHash('sha256')
    .update(JSON.stringify([host.folder, job, card, sources, input, to]))
    .digest('hex')
    .slice(0, 12);
  const [folder, name] = [join(Batch.home(host.folder), key), `grace-${key}`];
  const earlier = Batch.open(folder);
  if (earlier && earlier.plan.from <= from) {
    host.say(`Going on with the cluster jobs in ${folder}.`);
    earlier.isCancelled = false;
    return earlier;
  }
  if (earlier) await scancel(earlier);
  const tasks = Math.min(mostTasks, to - from);
  const bounds = Array.from({ length: tasks + 1 }, (_, k) => from + Math.floor((k * (to - from)) / tasks));
  return Batch.create(folder, { name, job, from, to, bounds }, { job, card, sources, decisions, input, from, to });
}

/** A file with an error or with damage is dropped, so that the next command computes its chunks anew. */
function resultOn<Result>(line: Buffer, batch: Batch, index: number): Result {
  try {
    return resultOf(parsed<Result>(line, batch.resultsFile(index)));
  } catch (error) {
    rmSync(batch.resultsFile(index));
    throw error;
  }
}

function parsed<Result>(line: Buffer, file: string): ChunkOutcome<Result> {
  try {
    return JSON.parse(line.toString());
  } catch {
    throw new InputError(`${file} is damaged. The same command computes its chunks again.`);
  }
}
