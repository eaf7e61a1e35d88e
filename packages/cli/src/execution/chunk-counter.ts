import type { MessagePort } from 'node:worker_threads';
import type { ChunkOutcome, Task } from '@grace-susy/core';

/** A worker's part in a task: it takes chunks from the counter until none is left, and posts each outcome. */
export interface WorkerTask extends Omit<Task, 'perform' | 'from'> {
  readonly counter: SharedArrayBuffer;
  readonly port: MessagePort;
}

export interface Delivery {
  readonly chunk: number;
  readonly outcome: ChunkOutcome;
}

const NEXT = 0;
const LIMIT = 1;

/**
 * Hands out the chunks of a task to whichever thread is free, without a message. So a worker that is still starting
 * holds nobody up, and none waits for the main thread while that is busy with a chunk of its own.
 */
export class ChunkCounter {
  private readonly cells: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(8)) {
    this.cells = new Int32Array(buffer);
  }

  /** The first chunk that nobody has taken. */
  get next(): number {
    return Atomics.load(this.cells, NEXT);
  }

  set next(chunk: number) {
    Atomics.store(this.cells, NEXT, chunk);
  }

  /** Lets the threads take chunks below `limit`, which bounds the results that wait to be used. */
  allow(limit: number): void {
    Atomics.store(this.cells, LIMIT, limit);
    Atomics.notify(this.cells, LIMIT);
  }

  /** A chunk below `to`, if one is allowed now. */
  take(to: number): number | undefined {
    for (let chunk = this.next; chunk < Math.min(to, Atomics.load(this.cells, LIMIT)); chunk = this.next) {
      if (Atomics.compareExchange(this.cells, NEXT, chunk, chunk + 1) === chunk) return chunk;
    }
    return undefined;
  }

  /** Blocks until a chunk is allowed; gives nothing once all are taken. */
  takeOrWait(to: number): number | undefined {
    for (;;) {
      const limit = Atomics.load(this.cells, LIMIT);
      const chunk = this.take(to);
      if (chunk !== undefined || this.next >= to) return chunk;
      Atomics.wait(this.cells, LIMIT, limit);
    }
  }

  /** Ends every worker's task after the chunk that it is at. */
  close(to: number): void {
    this.next = to;
    this.allow(to + 1);
  }
}
