import { type ExecutorHost, InputError } from '@grace-susy/core';
import type { Batch } from './batch.js';
import { type QueuedTask, sbatch, squeue } from './slurm-commands.js';

const PASSED_ON = ['partition', 'time', 'account'];
/** A task that runs out of time but gets further is submitted as often as it takes. */
const MOST_FRUITLESS_RUNS = 3;
/** A busy controller does not always answer. */
const MOST_UNANSWERED = 10;
/** Reasons for waiting that pass by themselves. */
const ORDINARY_WAIT = /^(None|Resources|Priority|Prolog|BeginTime)$/;

/** Keeps every unfinished task of a batch in Slurm's queue. */
export class JobArray {
  /** By task: the chunks left when it was last submitted, and how often it was submitted with that many. */
  private readonly submissions = new Map<number, { left: number; runs: number }>();
  private readonly unfinished: Set<number>;
  private readonly reasonsTold = new Set<string>();
  private unanswered = 0;

  constructor(
    private readonly batch: Batch,
    private readonly host: ExecutorHost,
    tasks: readonly number[],
  ) {
    this.unfinished = new Set(tasks);
  }

  async tend(): Promise<void> {
    const queued = await this.queue();
    if (this.batch.isCancelled) {
      throw new InputError('The cluster jobs were cancelled. The same command goes on from the chunks that are done.');
    }
    if (!queued) return;
    this.explainWaiting(queued);
    const active = new Set(queued.filter(({ hasEnded }) => !hasEnded).map(({ index }) => index));
    const again = this.submissions.size > 0;
    const due: number[] = [];
    for (const task of this.unfinished) {
      if (active.has(task)) continue;
      const left = await this.batch.chunksLeft(task);
      if (left <= 0) this.unfinished.delete(task);
      else if (this.countSubmission(task, left) <= MOST_FRUITLESS_RUNS) due.push(task);
      else throw this.failure(task, queued);
    }
    if (due.length === 0) return;
    const id = await this.submit(due);
    const tasks = `${due.length} task${due.length > 1 ? 's' : ''}`;
    this.host.say(
      again
        ? `${tasks} ended early (${due.join(', ')}); submitted again as Slurm job ${id}.`
        : `Submitted ${tasks} as Slurm job ${id}. They outlive this command; see "grace cluster status".`,
    );
  }

  private async queue(): Promise<QueuedTask[] | undefined> {
    try {
      const queued = await squeue(this.batch.plan.name);
      this.unanswered = 0;
      return queued;
    } catch (error) {
      if (this.submissions.size === 0 || ++this.unanswered > MOST_UNANSWERED) throw error;
      return undefined;
    }
  }

  private explainWaiting(queued: readonly QueuedTask[]): void {
    for (const { state, reason } of queued) {
      if (state !== 'PENDING' || ORDINARY_WAIT.test(reason) || this.reasonsTold.has(reason)) continue;
      this.reasonsTold.add(reason);
      this.host.say(`Slurm holds tasks back: ${reason}.`);
    }
  }

  private countSubmission(task: number, left: number): number {
    const last = this.submissions.get(task);
    const runs = last?.left === left ? last.runs + 1 : 1;
    this.submissions.set(task, { left, runs });
    return runs;
  }

  private failure(task: number, queued: readonly QueuedTask[]): InputError {
    const states = new Set(queued.filter(({ index }) => index === task).map(({ state }) => state));
    const ending = `ended ${MOST_FRUITLESS_RUNS} times without finishing a chunk (${[...states].join(', ') || 'gone'})`;
    const words = this.batch.lastWords(task);
    const clue =
      words === undefined ? ` Can the nodes write to ${this.batch.folder}?` : words && ` Its log ends:\n${words}`;
    return new InputError(`Cluster task ${task} ${ending}.${clue}`);
  }

  private submit(tasks: readonly number[]): Promise<string> {
    const { batch, host } = this;
    return sbatch([
      `--job-name=${batch.plan.name}`,
      `--array=${tasks.join(',')}`,
      '--output=/dev/null',
      '--no-requeue',
      ...PASSED_ON.flatMap((flag) => (host.flags[flag] === undefined ? [] : [`--${flag}=${host.flags[flag]}`])),
      batch.script,
      batch.folder,
      ...host.workerCommand,
    ]);
  }
}
