import { InputError, type Runner } from '@grace-susy/core';
import type { Flag } from '../cards/flags.js';
import type { Invocation } from './invocation.js';
import { workerFile } from './pool.js';
import { withSources } from './sources.js';
import { ThreadRunner, type ThreadUse } from './threads.js';

export const CLUSTER_FLAGS: readonly Flag[] = [
  { syntax: '--cluster <executor>', description: "run the chunks on a cluster: slurm, or a plugin's executor" },
  { syntax: '--partition <name>', description: 'the partition of the cluster' },
  { syntax: '--time <limit>', description: 'the time limit of one cluster task' },
  { syntax: '--account <name>', description: 'the account that the cluster charges' },
  { syntax: '--tasks <count>', description: 'the most cluster tasks to cut the work into' },
];

const say = (text: string): void => console.error(text);

/** This machine's threads, as many as `--threads` says. */
export function localRunner({ threads, card, registry }: Invocation, use: ThreadUse = 'main and workers'): Runner {
  return withSources(new ThreadRunner(threads, say, use), card, registry);
}

/** The executor that `--cluster` names, or else this machine's threads. */
export function runnerFor(invocation: Invocation, local = localRunner(invocation)): Runner {
  const { flags, registry, out, card } = invocation;
  if (typeof flags.cluster !== 'string') {
    const idle = CLUSTER_FLAGS.map(({ syntax }) => syntax.split(' ')[0]).find((flag) => flags[flag.slice(2)]);
    if (idle) throw new InputError(`${idle} needs --cluster, such as --cluster slurm.`);
    return local;
  }
  const workerCommand = [process.execPath, workerFile()];
  const executor = registry.get('executors', flags.cluster);
  return withSources(executor.connect({ folder: out, flags, workerCommand, say }), card, registry);
}
