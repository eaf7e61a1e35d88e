import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Piscina } from 'piscina';

/** Four times the usual room for new objects, in which a model dies young instead of being copied about. */
const ROOMY_MEGABYTES = 192;

let pool: Piscina | undefined;

/** The file that a worker thread loads and a cluster node runs. */
export function workerFile(): string {
  return fileURLToPath(new URL('worker.js', import.meta.resolve('@grace-susy/cli')));
}

/** The workers of this process. They start on the first call, and serve every card after it. */
export function workerPool(workers: number, isRoomy: boolean): Piscina {
  if (!pool) {
    // Loaded here and at once, so that the workers start before the caller's next long computation.
    const { Piscina } = createRequire(import.meta.url)('piscina') as typeof import('piscina');
    pool = new Piscina({
      filename: workerFile(),
      minThreads: workers,
      maxThreads: workers,
      recordTiming: false,
      resourceLimits: isRoomy ? { maxYoungGenerationSizeMb: ROOMY_MEGABYTES } : undefined,
    });
    // A worker that dies between tasks held no chunk, and the pool replaces it.
    pool.on('error', () => {});
  }
  return pool;
}
