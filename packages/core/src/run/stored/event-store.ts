import { readdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Card } from '../../contracts/card.js';
import type { Remark } from '../../contracts/model.js';
import type { Plots } from '../../contracts/plots.js';
import { cardKey } from '../../store/card-key.js';
import { Checkpoints } from '../../store/checkpoints.js';
import { writing } from '../../store/disk-error.js';
import { startsWith, type Extent } from '../../store/growing-file.js';
import { setAside } from '../../store/set-aside.js';
import { readStored, writeStored, type Label, type Stored } from '../../store/stored.js';
import type { Store } from '../options.js';
import type { EventChunk } from '../sampling/sampler.js';

export const EVENT_RECORD = 'events.json';

/** Part `number`, from 1, `of` so many equal parts of a run's events. */
export interface Shard {
  readonly number: number;
  readonly of: number;
}

export const eventLabel = (isShard: boolean): Omit<Label, 'key'> => ({
  format: `grace-susy events${isShard ? ' shard' : ''}`,
  version: 1,
});

/** What is known of the first `chunks` chunks of an event file. */
export interface EventTotal extends Omit<EventChunk, 'content'> {
  readonly chunks: number;
  /** With the name of its file, a digest of its grid, and the bytes that lie between its header and its footer. */
  readonly shard?: Shard & {
    readonly file: string;
    readonly grid: string;
    readonly from: number;
    readonly to?: number;
  };
}

export interface EventRecord extends EventTotal {
  readonly extent: Extent;
}

/** Remarks with numbers in them can differ from chunk to chunk. */
const MOST_REMARKS = 3;

export function withChunks(total: EventTotal, more: EventTotal, plots?: Plots): EventTotal {
  const trials = new Map(total.trials);
  for (const [taken, events] of more.trials) trials.set(taken, (trials.get(taken) ?? 0) + events);
  const remarks = new Map([...total.remarks, ...more.remarks].map((remark) => [remark.text, remark]));
  const tallies = [total.plots, more.plots].filter((tally) => tally !== undefined);
  return {
    chunks: total.chunks + more.chunks,
    trials: [...trials].sort(([a], [b]) => a - b),
    repeated: total.repeated + more.repeated,
    plots: plots?.merge('events', tallies),
    remarks: [...remarks.values()].slice(0, MOST_REMARKS),
    shard: total.shard,
  };
}

/** The event file of one card in a folder with its record, or the draft and the checkpoint on the way to them. */
export class EventStore {
  readonly path: string;
  readonly draft: string;
  readonly checkpoints: Checkpoints<EventRecord>;
  private readonly label: Label;
  private readonly found: Stored<EventRecord>;

  constructor(
    private readonly store: Store,
    card: Card,
    private readonly fileName: string,
    beamFiles: readonly string[] = [],
    shard?: Shard,
  ) {
    this.path = join(store.folder, fileName);
    this.label = { ...eventLabel(shard !== undefined), key: { ...cardKey(card, store.program, beamFiles), shard } };
    const unfinished = { ...this.label, format: `${this.label.format} checkpoint` };
    this.checkpoints = new Checkpoints(join(store.folder, 'unfinished-events'), unfinished);
    this.draft = join(this.checkpoints.folder, 'draft');
    this.found = readStored(join(store.folder, EVENT_RECORD), this.label);
  }

  finished(): EventRecord | undefined {
    if (this.found.status !== 'current') return undefined;
    const { extent } = this.found.content;
    return startsWith(this.path, extent) && statSync(this.path).size === extent.bytes ? this.found.content : undefined;
  }

  interrupted(): EventRecord | undefined {
    const latest = this.checkpoints.latest();
    if (!latest || startsWith(this.draft, latest.extent)) return latest;
    this.checkpoints.exist = false;
    this.checkpoints.remarks.push({ level: 'note', text: `${this.draft} is damaged, so the events were made anew.` });
    return undefined;
  }

  /** Puts the draft in its place, and says what had to make way. */
  finish(record: EventRecord): Remark[] {
    const { found, fileName } = this;
    const { folder, products = [] } = this.store;
    const derived = found.status === 'stale' ? [...products, ...eventFilesIn(folder)] : [];
    const remarks =
      found.status === 'current'
        ? setAside(folder, [fileName], `${fileName} has changed since it was written`)
        : setAside(folder, [...derived, fileName, EVENT_RECORD], found.why);
    writeStored(join(folder, EVENT_RECORD), this.label, record);
    writing(this.path, () => renameSync(this.draft, this.path));
    this.checkpoints.clear();
    return remarks;
  }
}

/** In whatever format, and with their record. */
export function eventFilesIn(folder: string): string[] {
  return readdirSync(folder).filter((name) => name.startsWith('events.'));
}
