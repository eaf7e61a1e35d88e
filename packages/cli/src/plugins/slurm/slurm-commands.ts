import { execFile } from 'node:child_process';
import { InputError } from '@grace-susy/core';

/** A task of a job array, as `squeue` shows it. */
export interface QueuedTask {
  readonly index: number;
  readonly state: string;
  readonly hasEnded: boolean;
  /** Why it waits, or `None`. */
  readonly reason: string;
}

const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|TIMEOUT)$/;

/** No shell comes between, so every argument arrives as it is. */
function call(program: string, words: readonly string[]): Promise<string> {
  // A user's default filters would hide tasks, which we would then submit twice.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  return new Promise((resolve, reject) => {
    execFile(program, words, { env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const why = error.code === 'ENOENT' ? 'it is not on the PATH' : stderr.trim() || error.message;
      reject(new InputError(`Slurm's ${program} failed: ${why}`));
    });
  });
}

/** Gives the job's id. */
export async function sbatch(words: readonly string[]): Promise<string> {
  return (await call('sbatch', ['--parsable', ...words])).trim().split(';')[0];
}

/** The tasks of this name that wait, run or have just ended. */
export async function squeue(name: string): Promise<QueuedTask[]> {
  const words = ['--me', `--name=${name}`, '--all', '--array', '--states=all', '--noheader', '--format=%K|%T|%r'];
  const rows = (await call('squeue', words)).split('\n').filter((line) => line.includes('|'));
  return rows
    .map((row) => row.trim().split('|'))
    .map(([index, state, reason]) => ({ index: Number(index), state, reason, hasEnded: ENDED.test(state) }));
}

export async function scancel(name: string): Promise<void> {
  await call('scancel', [`--name=${name}`]);
}
