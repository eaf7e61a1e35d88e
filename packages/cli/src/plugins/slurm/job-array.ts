import { type ExecutorHost, InputError } from '@grace-susy/core';
import type { Batch } from './batch.js';
import { type QueuedTask, sbatch, squeue } from './slurm-commands.js';

const PASSED_ON = ['partition', 'time', 'account'];
/** A task that runs out of time but gets further is submitted as often as it takes. */
const MOST_FRUITLESS_RUNS = 3;
/** A busy controller does not always answer. */
const MOST_UNANSWERED = 10;
/** A controller that is busy or restarts may refuse a submission too. The pause doubles from one try to the next. */
const RESUBMISSION = { tries: 7, firstPauseMilliseconds: 1000 };
/** Refusals that no further try will change. */
const LASTING = /not on the PATH|invalid|unrecognized|denied|not available/i;
/** A network file system may show a file's old state for a minute. */
const LATE_MILLISECONDS = 90_000;
/** Reasons for waiting that pass by themselves. */
const ORDINARY_WAIT = /^(None|Resources|Priority|Prolog|BeginTime)$/;

/** Keeps every unfinished task of a batch in Slurm's queue. */
export class JobArray {
  /** By task: the chunks left when it was last submitted, and how often it was submitted with that many. */
  private readonly submissions = new Map<number, { left: number; runs: number }>();
  private readonly unfinished: Set<number>;
  private readonly reasonsTold = new Set<string>();
  /** By task: when Slurm was first seen to hold it for done, although its results were not all there. */
  private readonly doneSince = new Map<number, number>();
  private unanswered = 0;
  private refusals = 0;
  private nextTry = 0;
  /** Whether we gave up on Slurm itself. The tasks that it has taken are then left to finish. */
  isOutOfReach = false;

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
    const due = new Map<number, { left: number; runs: number }>();
    for (const task of this.unfinished) {
      if (active.has(task)) continue;
      const left = await this.batch.chunksLeft(task);
      if (left <= 0) this.unfinished.delete(task);
      if (left <= 0 || this.mayBeLate(task, queued)) continue;
      const last = this.submissions.get(task);
      const runs = last?.left === left ? last.runs + 1 : 1;
      if (runs > MOST_FRUITLESS_RUNS) throw this.failure(task, queued);
      due.set(task, { left, runs });
    }
    const id = due.size > 0 && performance.now() >= this.nextTry && (await this.trySubmitting([...due.keys()]));
    if (!id) return;
    for (const [task, submission] of due) {
      this.submissions.set(task, submission);
      this.doneSince.delete(task);
    }
    const tasks = `${due.size} task${due.size > 1 ? 's' : ''}`;
    this.host.say(
      again
        ? `${tasks} ended early (${[...due.keys()].join(', ')}); submitted again as Slurm job ${id}.`
        : `Submitted ${tasks} as Slurm job ${id}. They outlive this command; see "grace cluster status".`,
    );
  }

  private async queue(): Promise<QueuedTask[] | undefined> {
    try {
      const queued = await squeue(this.batch);
      this.unanswered = 0;
      return queued;
    } catch (error) {
      this.isOutOfReach = this.submissions.size === 0 || ++this.unanswered > MOST_UNANSWERED;
      if (this.isOutOfReach) throw error;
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

  /** Whether a task of ours has ended well, or with no word of how, so lately that its results may be on their way. */
  private mayBeLate(task: number, queued: readonly QueuedTask[]): boolean {
    const states = queued.filter(({ index }) => index === task).map(({ state }) => state);
    if (!this.submissions.has(task) || (states.length > 0 && !states.includes('COMPLETED'))) return false;
    if (!this.doneSince.has(task)) this.doneSince.set(task, performance.now());
    return performance.now() - this.doneSince.get(task)! < LATE_MILLISECONDS;
  }

  /** A submission that failed may have gone through. The look at the queue before the next try shows that. */
  private async trySubmitting(tasks: readonly number[]): Promise<string | undefined> {
    try {
      const { id, cluster } = await this.submit(tasks);
      if (cluster) this.batch.addCluster(cluster);
      this.refusals = 0;
      return id;
    } catch (error) {
      const { message } = error as Error;
      this.isOutOfReach = LASTING.test(message) || ++this.refusals >= RESUBMISSION.tries;
      if (this.isOutOfReach) throw error;
      this.nextTry = performance.now() + RESUBMISSION.firstPauseMilliseconds * 2 ** (this.refusals - 1);
      this.host.say(`${message.replace(/\.?$/, '.')} Trying again.`);
      return undefined;
    }
  }

  private failure(task: number, queued: readonly QueuedTask[]): InputError {
    const states = new Set(queued.filter(({ index }) => index === task).map(({ state }) => state));
    const ending = `ended ${MOST_FRUITLESS_RUNS} times without finishing a chunk (${[...states].join(', ') || 'gone'})`;
    const words = this.batch.lastWords(task);
    const clue =
      words === undefined ? ` Can the nodes write to ${this.batch.folder}?` : words && ` Its log ends:\n${words}`;
    return new InputError(`Cluster task ${task} ${ending}.${clue}`);
  }

  private submit(tasks: readonly number[]): ReturnType<typeof sbatch> {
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
