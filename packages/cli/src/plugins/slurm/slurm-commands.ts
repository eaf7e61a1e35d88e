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

/** The jobs of one name, on some clusters or else on the default one. */
export interface Jobs {
  readonly plan: { readonly name: string };
  readonly clusters: readonly string[];
}

const placesOf = ({ clusters }: Jobs): string[][] =>
  clusters.length > 0 ? clusters.map((name) => [`--clusters=${name}`]) : [[]];

export async function sbatch(words: readonly string[]): Promise<{ id: string; cluster?: string }> {
  const [id, cluster] = (await call('sbatch', ['--parsable', ...words])).trim().split('\n').at(-1)!.split(';');
  return { id, cluster };
}

/** The tasks that wait, run or have just ended. */
export async function squeue(jobs: Jobs): Promise<QueuedTask[]> {
  const words = [
    '--me',
    `--name=${jobs.plan.name}`,
    '--all',
    '--array',
    '--states=all',
    '--noheader',
    '--format=%K|%T|%r',
  ];
  const answers = await Promise.all(placesOf(jobs).map((place) => call('squeue', [...place, ...words])));
  return answers
    .flatMap((answer) => answer.split('\n').filter((line) => line.includes('|')))
    .map((row) => row.trim().split('|'))
    .map(([index, state, reason]) => ({ index: Number(index), state, reason, hasEnded: ENDED.test(state) }));
}

export async function scancel(jobs: Jobs): Promise<void> {
  await Promise.all(placesOf(jobs).map((place) => call('scancel', [...place, `--name=${jobs.plan.name}`])));
}
