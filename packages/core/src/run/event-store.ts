import { readdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Card } from '../contracts/card.js';
import type { Remark } from '../contracts/model.js';
import { cardKey } from '../store/card-key.js';
import { Checkpoints } from '../store/checkpoints.js';
import { writing } from '../store/disk-error.js';
import { startsWith, type Extent } from '../store/growing-file.js';
import { setAside } from '../store/set-aside.js';
import { readStored, writeStored, type Label, type Stored } from '../store/stored.js';
import type { Store } from './options.js';
import type { EventChunk } from './sampler.js';

const FILE = 'events.json';

/** What is known of the first `chunks` chunks of an event file. */
export interface EventTotal extends Omit<EventChunk, 'content'> {
  readonly chunks: number;
}

export interface EventRecord extends EventTotal {
  readonly extent: Extent;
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
  ) {
    this.path = join(store.folder, fileName);
    this.label = { format: 'grace-susy events', version: 1, key: cardKey(card, store.program, beamFiles) };
    const unfinished = { ...this.label, format: 'grace-susy events checkpoint' };
    this.checkpoints = new Checkpoints(join(store.folder, 'unfinished-events'), unfinished);
    this.draft = join(this.checkpoints.folder, 'draft');
    this.found = readStored(join(store.folder, FILE), this.label);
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
        : setAside(folder, [...derived, fileName, FILE], found.why);
    writeStored(join(folder, FILE), this.label, record);
    writing(this.path, () => renameSync(this.draft, this.path));
    this.checkpoints.clear();
    return remarks;
  }
}

/** In whatever format, and with their record. */
export function eventFilesIn(folder: string): string[] {
  return readdirSync(folder).filter((name) => name.startsWith('events.'));
}
