import { setImmediate as nextTurn } from 'node:timers/promises';
import { resultOf, type ChunkOutcome, type Runner, type Task } from '@grace-susy/core';
import { outcomeOf } from '@grace-susy/core/host';
import { workerPool } from './pool.js';
import type { WorkerTask } from './chunk-counter.js';
import { TaskBoard } from './task-board.js';

/**
 * A worker must load and optimise all code anew, on the core that V8's compiler uses, so it slows a short run down.
 * Workers start once a task has this much left to do, or once the tasks so far have taken this long.
 */
const [WORTH_MILLISECONDS_AHEAD, WORTH_MILLISECONDS_SPENT] = [800, 2000];
const WAITING_RESULTS_PER_THREAD = 4;
const MOST_DEATHS = 3;

/**
 * - `main and workers`: the main thread works, and `threads − 1` workers join once the work proves long enough.
 * - `roomy workers`: for work that builds many objects, such as a model a chunk. Only a worker's heap can be sized for it.
 */
export type ThreadUse = 'main and workers' | 'roomy workers';

/** Runs chunks on this machine's threads. */
export class ThreadRunner implements Runner {
  private readonly workers: number;
  private readonly isRoomy: boolean;
  private wantsWorkers: boolean;
  private millisecondsSpent = 0;
  private previousMilliseconds = 0;
  /** Their causes. */
  private readonly deaths: string[] = [];

  constructor(
    threads: number,
    private readonly say: (text: string) => void,
    use: ThreadUse,
  ) {
    this.wantsWorkers = this.isRoomy = use === 'roomy workers';
    this.workers = this.isRoomy ? threads : threads - 1;
  }

  expect(work?: Pick<Task, 'job' | 'card' | 'sources' | 'decisions'>): void {
    if (this.workers === 0) return;
    this.wantsWorkers = true;
    workerPool(this.workers, this.isRoomy, this.say);
    if (work) this.assign({ ...work, input: null, to: 0 }, new TaskBoard(0), this.workers);
  }

  async *run<Input, Result>(task: Task<Input, Result>): AsyncGenerator<Result> {
    const board = new TaskBoard(task.from);
    let shared = false;
    try {
      while (board.due < task.to) {
        board.counter.allow(Math.min(task.to, board.due + WAITING_RESULTS_PER_THREAD * (this.workers + 1)));
        if (!shared && this.wantsWorkers && this.workers > 0 && task.to - board.counter.next > 1) {
          this.assign(task, board, this.workers);
          shared = this.wantsWorkers = workerPool(this.workers, this.isRoomy, this.say) !== null;
        }
        await nextTurn();
        const outcome = board.collect();
        if (outcome) {
          yield resultOf(outcome) as Result;
          continue;
        }
        const onlyCollects = this.isRoomy && shared && this.deaths.length < MOST_DEATHS;
        const chunk =
          board.due < board.orphanedBelow ? board.due : onlyCollects ? undefined : board.counter.take(task.to);
        if (chunk === undefined) await board.news();
        else board.outcomes.set(chunk, this.performHere(task, chunk));
      }
    } finally {
      board.close(task.to);
    }
  }

  private performHere<Input>(task: Task<Input>, chunk: number): ChunkOutcome {
    const start = performance.now();
    const outcome = outcomeOf(() => task.perform(task.input, chunk));
    const milliseconds = performance.now() - start;
    this.millisecondsSpent += milliseconds;
    // A task's first chunk compiles what the task needs, and would make the rest look longer than it is.
    const ahead = chunk > task.from ? Math.min(milliseconds, this.previousMilliseconds) * (task.to - chunk - 1) : 0;
    this.previousMilliseconds = milliseconds;
    if (ahead > WORTH_MILLISECONDS_AHEAD || this.millisecondsSpent > WORTH_MILLISECONDS_SPENT) this.wantsWorkers = true;
    return outcome;
  }

  private assign(task: Omit<Task, 'perform' | 'from'>, board: TaskBoard, count: number): void {
    const { job, card, sources, decisions, input, to } = task;
    const pool = workerPool(this.workers, this.isRoomy, this.say);
    for (
      let started = 0;
      pool && started < Math.min(count, pool.maxThreads) && this.deaths.length < MOST_DEATHS;
      started++
    ) {
      const port = board.newPort();
      const workerTask: WorkerTask = { job, card, sources, decisions, input, to, counter: board.counter.buffer, port };
      pool.run(workerTask, { transferList: [port] as never }).catch((error: Error) => {
        if (!this.deaths.includes(error.message)) {
          this.say(`A worker thread died (${error.message}). The other threads take over its chunks.`);
        }
        this.deaths.push(error.message);
        board.orphanTaken();
        if (board.counter.next < to) this.assign(task, board, 1);
      });
    }
  }
}
