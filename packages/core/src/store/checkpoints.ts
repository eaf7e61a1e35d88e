import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Remark } from '../contracts/model.js';
import { readStored, writeStored, type Label } from './stored.js';

/** A kill costs about this much work, and a shorter run writes no checkpoint. */
const INTERVAL_MILLISECONDS = 1000;

/** The state of unfinished work, in a folder of its own, so that earlier results stay in place until it is done. */
export class Checkpoints<State> {
  readonly remarks: Remark[] = [];
  /** Whether there is a state to go on from. */
  exist = false;
  private readonly path: string;
  private savedAt = performance.now();

  constructor(
    readonly folder: string,
    private readonly label: Label,
  ) {
    this.path = join(folder, 'checkpoint.json');
  }

  /** What an interrupted run of the same card has left. */
  latest(): State | undefined {
    const found = readStored<State>(this.path, this.label);
    this.exist = found.status === 'current';
    if (found.status === 'current') return found.content;
    if (found.status !== 'missing') {
      this.remarks.push({ level: 'note', text: `The work in ${this.folder} was dropped: ${found.why}.` });
    }
    return undefined;
  }

  get due(): boolean {
    return performance.now() - this.savedAt >= INTERVAL_MILLISECONDS;
  }

  save(state: State): void {
    writeStored(this.path, this.label, state);
    this.exist = true;
    this.savedAt = performance.now();
  }

  clear(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
