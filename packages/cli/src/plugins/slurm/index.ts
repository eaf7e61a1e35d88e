import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { API_VERSION, type Executor, type ExecutorHost, InputError, type Plugin } from '@grace-susy/core';

/** Slurm's default `MaxArraySize` allows one more. */
const TASKS = { default: 32, most: 1000 };

function tasksOf({ flags: { tasks } }: ExecutorHost): number {
  const count = Number(tasks ?? TASKS.default);
  if (Number.isInteger(count) && count >= 1 && count <= TASKS.most) return count;
  throw new InputError(`--tasks takes a whole number from 1 to ${TASKS.most}, not "${tasks}".`);
}

const slurm: Executor = {
  name: 'slurm',
  description: 'job arrays on a Slurm cluster that shares the output folder',
  connect(host) {
    const tasks = tasksOf(host);
    if (!(process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, 'sbatch')))) {
      const remedy = 'Run this where jobs are submitted, or leave --cluster out to use the threads of this machine.';
      throw new InputError(`--cluster slurm needs sbatch, which is not on the PATH. ${remedy}`);
    }
    return {
      async *run(task) {
        yield* (await import('./run-on-slurm.js')).runOnSlurm(task, host, tasks);
      },
    };
  },
};

export default { name: 'slurm', apiVersion: API_VERSION, executors: [slurm] } satisfies Plugin;
