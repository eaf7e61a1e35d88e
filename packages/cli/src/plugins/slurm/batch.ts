import { createReadStream, existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writeWhole } from '@grace-susy/core';

const FORMAT = { format: 'grace-susy cluster batch', version: 1 };
const NEWLINE = 10;

/** How the chunks `from` up to `to` of a job are shared out. */
export interface BatchPlan {
  /** Of the Slurm jobs. It finds them again even if we were killed before we learnt their ids. */
  readonly name: string;
  readonly job: string;
  readonly from: number;
  readonly to: number;
  /** The first chunk of each array task, and then `to`. */
  readonly bounds: readonly number[];
}

/**
 * Takes the folder and the worker command as its arguments. A task that is run again goes on after its last whole line.
 * It opens its own log, since Slurm takes a per cent sign or a backslash in a log's folder for a pattern.
 */
const script = ({ bounds }: BatchPlan): string => `#!/bin/bash
set -e
bounds=(${bounds.join(' ')})
task=$SLURM_ARRAY_TASK_ID
cd "$1"
shift
exec 2>> "task-$task.log"
results=results-$task.jsonl
touch "$results"
whole=$(($(wc -l < "$results")))
head -n "$whole" "$results" > "$results.whole"
mv "$results.whole" "$results"
exec "$@" task.json $((bounds[task] + whole)) $((bounds[task + 1])) >> "$results"
`;

/** The folder that the command and the cluster's nodes share for one job array. */
export class Batch {
  readonly script: string;
  private readonly cancelMark: string;

  private constructor(
    readonly folder: string,
    readonly plan: BatchPlan,
  ) {
    this.script = join(folder, 'job.sh');
    this.cancelMark = join(folder, 'cancelled');
  }

  static create(folder: string, plan: BatchPlan, task: object): Batch {
    const batch = new Batch(folder, plan);
    rmSync(folder, { recursive: true, force: true });
    writeWhole(join(folder, 'task.json'), JSON.stringify(task));
    writeWhole(batch.script, script(plan));
    writeWhole(join(folder, 'batch.json'), `${JSON.stringify({ ...FORMAT, plan })}\n`);
    return batch;
  }

  /** Nothing if the folder holds no batch of this format version. */
  static open(folder: string): Batch | undefined {
    try {
      const { format, version, plan } = JSON.parse(readFileSync(join(folder, 'batch.json'), 'utf8'));
      return format === FORMAT.format && version === FORMAT.version ? new Batch(folder, plan) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Where the batches of an output folder are kept. */
  static home(out: string): string {
    return join(out, 'cluster');
  }

  static allIn(out: string): Batch[] {
    return subfolders(Batch.home(out)).flatMap((folder) => Batch.open(folder) ?? []);
  }

  get tasks(): number[] {
    return [...this.plan.bounds.keys()].slice(0, -1);
  }

  get isCancelled(): boolean {
    return existsSync(this.cancelMark);
  }

  set isCancelled(cancelled: boolean) {
    if (cancelled) writeWhole(this.cancelMark, '');
    else rmSync(this.cancelMark, { force: true });
  }

  /** The clusters that took its jobs, where those are not the default one. */
  get clusters(): string[] {
    const file = join(this.folder, 'clusters');
    const named = `${existsSync(file) ? readFileSync(file, 'utf8') : ''},${process.env.SBATCH_CLUSTERS ?? ''}`;
    return [...new Set(named.split(',').filter(Boolean))];
  }

  addCluster(name: string): void {
    writeWhole(join(this.folder, 'clusters'), [...this.clusters, name].join());
  }

  resultsFile(task: number): string {
    return join(this.folder, `results-${task}.jsonl`);
  }

  /** The end of a task's log, if it has got as far as opening one. */
  lastWords(task: number): string | undefined {
    const log = join(this.folder, `task-${task}.log`);
    return existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n').slice(-5).join('\n') : undefined;
  }

  /** The whole lines of a task's results after some bytes, one a chunk. */
  async *lines(task: number, start = 0): AsyncGenerator<Buffer> {
    // Listing the folder makes a network file system look again for a file that it has found missing.
    if (!readdirSync(this.folder).includes(basename(this.resultsFile(task)))) return;
    let pieces: Buffer[] = [];
    for await (let block of createReadStream(this.resultsFile(task), { start }) as AsyncIterable<Buffer>) {
      for (let end = block.indexOf(NEWLINE); end >= 0; end = block.indexOf(NEWLINE)) {
        yield Buffer.concat([...pieces, block.subarray(0, end + 1)]);
        [pieces, block] = [[], block.subarray(end + 1)];
      }
      pieces.push(block);
    }
  }

  async chunksLeft(task: number): Promise<number> {
    let left = this.plan.bounds[task + 1] - this.plan.bounds[task];
    for (const lines = this.lines(task); !(await lines.next()).done;) left--;
    return left;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    if (readdirSync(dirname(this.folder)).length === 0) rmdirSync(dirname(this.folder));
  }
}

export function subfolders(folder: string): string[] {
  if (!existsSync(folder)) return [];
  const entries = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return entries.map(({ name }) => join(folder, name));
}
