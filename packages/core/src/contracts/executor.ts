import type { Card } from './card.js';
import type { Registry } from './registry.js';

/** Computes one chunk. Input and result are plain JSON, and the result depends on nothing but the arguments. */
export type Perform<Input, Result> = (input: Input, chunk: number) => Result;

/** Work that can be cut into chunks. A thread opens it once for a card, and keeps it for the tasks that follow. */
export type Job<Input, Result> = (card: Card, registry: Registry, decisions?: unknown) => Perform<Input, Result>;

/** The chunks `from` up to, but without, `to` of a job. All but `perform` is plain JSON. */
export interface Task<Input = unknown, Result = unknown> {
  /** The name by which a worker finds the job. */
  readonly job: string;
  /** The card that a worker opens the job for, and takes its plugins from. */
  readonly card: Card;
  /** Digests of the card's files by path. A worker that finds other contents refuses the task. */
  readonly sources?: Readonly<Record<string, string>>;
  /** What the main thread has decided, such as the widths, so that no worker decides it again. */
  readonly decisions?: unknown;
  readonly input: Input;
  readonly from: number;
  readonly to: number;
  /** The same job, opened on this thread. */
  readonly perform: Perform<Input, Result>;
}

export interface Runner {
  /** The results in the order of their chunks, with few held at a time. Leaving the loop cancels the rest. */
  run<Input, Result>(task: Task<Input, Result>): AsyncIterable<Result>;
  /** A hint that much work is coming, so that workers can start, and open the job if one is named. */
  expect?(work?: Pick<Task, 'job' | 'card' | 'sources' | 'decisions'>): void;
}

/** What the command offers to an executor. */
export interface ExecutorHost {
  /** The card's output folder. */
  readonly folder: string;
  /** The command's flags by their camel-case names, such as `partition`, `time` and `account`. */
  readonly flags: Readonly<Record<string, string | boolean | undefined>>;
  /**
   * A program and its first arguments. Followed by the path of a file with `JSON.stringify(task)`, by `from` and by
   * `to`, it prints one `ChunkOutcome` a line for those chunks, and stops after a failure.
   */
  readonly workerCommand: readonly string[];
  /** Tells the user what is happening, at once. */
  say(text: string): void;
}

/** A place where chunks run, other than this machine's threads. */
export interface Executor {
  /** What `--cluster` says. */
  readonly name: string;
  readonly description?: string;
  connect(host: ExecutorHost): Runner;
}
