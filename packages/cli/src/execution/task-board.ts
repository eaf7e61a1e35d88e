import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { ChunkOutcome } from '@grace-susy/core';
import { ChunkCounter, type Delivery } from './chunk-counter.js';

/** Which chunks of a task are taken, and the outcomes that wait for their turn. */
export class TaskBoard {
  readonly counter = new ChunkCounter();
  readonly outcomes = new Map<number, ChunkOutcome>();
  /** A chunk below this may have been taken by a worker that has died since. */
  orphanedBelow = 0;
  /** The chunk whose result is wanted next. */
  due: number;
  private readonly ports: MessagePort[] = [];
  private wake = (): void => {};

  constructor(from: number) {
    this.counter.next = this.due = from;
  }

  /** The worker's end of a channel for deliveries. */
  newPort(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    port1.on('message', ({ chunk, outcome }: Delivery) => {
      if (chunk >= this.due) this.outcomes.set(chunk, outcome);
      this.wake();
    });
    this.ports.push(port1);
    return port2;
  }

  /** The outcome that is due, if it has come. */
  collect(): ChunkOutcome | undefined {
    const outcome = this.outcomes.get(this.due);
    if (outcome) this.outcomes.delete(this.due++);
    return outcome;
  }

  orphanTaken(): void {
    this.orphanedBelow = this.counter.next;
    this.wake();
  }

  /** Settles at the next delivery or death. */
  news(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  /** The workers close the channels, since a worker's task that is still queued cannot be sent with a closed one. */
  close(to: number): void {
    this.counter.close(to);
    this.due = to;
    for (const port of this.ports) port.unref();
  }
}
