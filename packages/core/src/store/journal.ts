import { appendFileSync, createReadStream, existsSync, truncateSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Remark } from '../contracts/model.js';
import type { Runner, Task } from '../contracts/executor.js';
import { writing } from './disk-error.js';
import { setAside } from './set-aside.js';
import { openSealed, seal, unseal, writeStored, type Label } from './stored.js';

/** A file with a label on its first line, and the result of one chunk on each further line. */
export interface Journal extends Label {
  readonly path: string;
  /** The files beside it that are made from its results, and are set aside with it. */
  readonly products?: readonly string[];
  /** Hears what was resumed or set aside. */
  remark(remark: Remark): void;
}

/** All results of a task in order: first those that an earlier run left in the journal, then new ones, which join it. */
export async function* resumable<Input, Result>(
  journal: Journal,
  runner: Runner,
  task: Task<Input, Result>,
): AsyncGenerator<Result> {
  let from = task.from;
  for await (const result of recorded<Result>(journal, task)) {
    from++;
    yield result;
  }
  if (from > task.from) {
    const text = `${from - task.from} of ${task.to - task.from} chunks were taken from ${journal.path}.`;
    journal.remark({ level: 'note', text });
  }
  if (from === task.to) return;
  for await (const result of runner.run({ ...task, from })) {
    writing(journal.path, () => appendFileSync(journal.path, seal({ chunk: from++, result })));
    yield result;
  }
}

/** Reads up to the first line that is not whole, and leaves the journal ready for the next. */
async function* recorded<Result>(journal: Journal, { from, to }: Pick<Task, 'from' | 'to'>): AsyncGenerator<Result> {
  const { path, format, version, key } = journal;
  const label = { format, version, key };
  let why = existsSync(path) ? `${basename(path)} is damaged` : `No ${basename(path)} says what card the files are of`;
  let wholeBytes = 0;
  let chunk = from;
  for await (const line of wholeLines(path)) {
    if (wholeBytes === 0) {
      const head = openSealed(path, line, label);
      if (head.status !== 'current') {
        why = head.why;
        break;
      }
    } else {
      const entry = unseal<{ chunk: number; result: Result }>(line);
      if (entry?.chunk !== chunk) {
        journal.remark({ level: 'note', text: `${path} is damaged from chunk ${chunk} on; the rest is done again.` });
        break;
      }
      if (chunk++ === to) return;
      yield entry.result;
    }
    wholeBytes += Buffer.byteLength(line) + 1;
  }
  if (wholeBytes > 0) return writing(path, () => truncateSync(path, wholeBytes));
  setAside(dirname(path), [...(journal.products ?? []), basename(path)], why).forEach(journal.remark);
  writeStored(path, label, null);
}

/** The lines that have their end. A kill can leave a last one without. */
async function* wholeLines(path: string): AsyncGenerator<string> {
  if (!existsSync(path)) return;
  let rest = '';
  for await (const text of createReadStream(path, 'utf8')) {
    const lines = (rest + text).split('\n');
    rest = lines.pop()!;
    yield* lines;
  }
}
