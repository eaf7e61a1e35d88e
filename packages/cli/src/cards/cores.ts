// How many cores this process may use. Node 20 counts those that it may run on, and knows no quota.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

type Read = (path: string) => string;

/** What Slurm, Grid Engine, PBS and LSF give a job on this node. */
const ALLOCATIONS = ['SLURM_CPUS_PER_TASK', 'SLURM_CPUS_ON_NODE', 'NSLOTS', 'PBS_NUM_PPN', 'NCPUS', 'LSB_DJOB_NUMPROC'];

function contentsOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

const withParents = (path: string): string[] => (path === '/' ? [path] : [path, ...withParents(posix.dirname(path))]);

/** In cores, for our control groups of either version and all those above them. NaN or negative where there is none. */
function quotas(read: Read): number[] {
  return [...read('/proc/self/cgroup').matchAll(/^\d+:([^:]*):(\/.*)$/gm)].flatMap(([, controllers, group]) => {
    if (controllers !== '' && !controllers.split(',').includes('cpu')) return [];
    return withParents(group).map((path) => {
      const of = (file: string): string => read(posix.join('/sys/fs/cgroup', controllers, path, file));
      const [quota, period] =
        controllers === '' ? of('cpu.max').split(' ') : [of('cpu.cfs_quota_us'), of('cpu.cfs_period_us')];
      return Number(quota) / Number(period);
    });
  });
}

export function usableCores(env = process.env, read: Read = contentsOf, visible = availableParallelism()): number {
  // HTCondor says it in this variable, which elsewhere is not meant for us.
  const names = env._CONDOR_SLOT === undefined ? ALLOCATIONS : [...ALLOCATIONS, 'OMP_NUM_THREADS'];
  const limits = [...quotas(read), ...names.map((name) => Number(env[name]))].filter((limit) => limit > 0);
  return Math.ceil(Math.min(visible, ...limits));
}
