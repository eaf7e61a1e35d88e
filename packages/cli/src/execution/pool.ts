import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Piscina } from 'piscina';
import { addressLimit } from '@grace-susy/core/host';

/** Four times the usual room for new objects, in which a model dies young instead of being copied about. */
const ROOMY_MEGABYTES = 192;

/** Under `ulimit -v`: the addresses that the main thread and each worker need, and a worker's room for compiled code. */
const [MAIN_BYTES, WORKER_BYTES, CODE_MEGABYTES] = [2 * 2 ** 30, 2 ** 30, 64];

/** Null once no worker could be started. */
let pool: Piscina | null | undefined;

/** The file that a worker thread loads and a cluster node runs. */
export function workerFile(): string {
  return fileURLToPath(new URL('worker.js', import.meta.resolve('@grace-susy/cli')));
}

function startPool(workers: number, isRoomy: boolean): Piscina {
  // Loaded here and at once, so that the workers start before the caller's next long computation.
  const { Piscina } = createRequire(import.meta.url)('piscina') as typeof import('piscina');
  const resourceLimits = {
    ...(isRoomy && { maxYoungGenerationSizeMb: ROOMY_MEGABYTES }),
    ...(addressLimit() < Infinity && { codeRangeSizeMb: CODE_MEGABYTES }),
  };
  const started = new Piscina({
    filename: workerFile(),
    minThreads: workers,
    maxThreads: workers,
    recordTiming: false,
    resourceLimits,
  });
  // A worker that dies between tasks held no chunk, and the pool replaces it.
  return started.on('error', () => {});
}

/** The workers of this process: as many of those wanted as start, if any. They serve every card after the first call. */
export function workerPool(wanted: number, isRoomy: boolean, say: (text: string) => void): Piscina | null {
  if (pool !== undefined) return pool;
  let workers = Math.max(0, Math.min(wanted, Math.floor((addressLimit() - MAIN_BYTES) / WORKER_BYTES)));
  let cause = 'the limit on addresses leaves no room';
  for (pool = null; workers > 0 && !pool;) {
    try {
      pool = startPool(workers, isRoomy);
    } catch (error) {
      cause = (error as Error).message;
      workers >>= 1;
    }
  }
  if (workers < wanted)
    say(`Not all threads can start (${cause}). The run goes on with ${workers} of ${wanted} workers.`);
  return pool;
}
