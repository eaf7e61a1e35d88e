// Joins the shards of a run. It needs their folders alone: no card, plugin or density.
import { createReadStream, existsSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { stringify as stableJson } from 'safe-stable-stringify';
import type { Remark } from '../../contracts/model.js';
import { writing } from '../../store/disk-error.js';
import { type Extent, GrowingFile, NO_EXTENT, startsWith } from '../../store/growing-file.js';
import { setAside } from '../../store/set-aside.js';
import { sealedRecord, writeStored } from '../../store/stored.js';
import { InputError } from '../../support/errors/index.js';
import {
  EVENT_RECORD,
  eventFilesIn,
  eventLabel,
  type EventRecord,
  type EventTotal,
  withChunks,
} from './event-store.js';

interface StoredShard extends EventRecord {
  readonly folder: string;
  readonly shard: Required<NonNullable<EventRecord['shard']>>;
  /** That of the whole run. */
  readonly key: object;
}

export interface Merged {
  readonly file: string;
  readonly count: number;
  /** In their order, with the number of events of each. */
  readonly shards: readonly { readonly folder: string; readonly count: number }[];
  readonly remarks: readonly Remark[];
}

const countOf = ({ trials }: EventTotal): number => trials.reduce((sum, [, events]) => sum + events, 0);

function readShard(folder: string): StoredShard {
  const path = join(folder, EVENT_RECORD);
  const found = existsSync(path)
    ? sealedRecord<StoredShard>(path, readFileSync(path, 'utf8'), eventLabel(true))
    : undefined;
  if (!found?.content.shard)
    throw new InputError(
      `${folder} holds no finished shard: "grace generate --shard K/N" leaves its record in ${EVENT_RECORD}.`,
    );
  const { shard, extent } = found.content;
  const file = join(folder, shard.file);
  if (!/^events\.[\w.-]+$/.test(shard.file) || !startsWith(file, extent) || statSync(file).size !== extent.bytes) {
    throw new InputError(
      `${file}, shard ${shard.number}/${shard.of}, is missing, cut short or changed. Fetch it again, or make it anew.`,
    );
  }
  return { ...found.content, folder, key: { ...(found.key as object), shard: undefined } };
}

/** The shards in their order. The run that most of them belong to is the one that is meant. */
function wholeSet(shards: readonly StoredShard[]): StoredShard[] {
  const runs = shards.map(({ key, shard }) => stableJson([key, shard.of, shard.grid]));
  const votes = runs.map((run) => runs.filter((other) => other === run).length);
  const meant = votes.indexOf(Math.max(...votes));
  const { of } = shards[meant].shard;
  const foreign = shards.find((_, k) => runs[k] !== runs[meant]);
  if (foreign) {
    const isSameCard = stableJson(foreign.key) === stableJson(shards[meant].key);
    const cause = !isSameCard
      ? 'another card, seed, input file or version'
      : foreign.shard.of !== of
        ? `${foreign.shard.of} shards, not ${of}`
        : 'another grid';
    throw new InputError(`${foreign.folder} is of another run than ${shards[meant].folder}: it has ${cause}.`);
  }
  const ordered = shards.toSorted((a, b) => a.shard.number - b.shard.number);
  const again = ordered.findIndex(({ shard }, k) => shard.number === ordered[k - 1]?.shard.number);
  if (again > 0)
    throw new InputError(
      `Shard ${ordered[again].shard.number}/${of} is there twice: ${ordered[again - 1].folder} and ${ordered[again].folder}.`,
    );
  const present = new Set(ordered.map(({ shard }) => shard.number));
  const missing = Array.from({ length: of }, (_, k) => k + 1).filter((number) => !present.has(number));
  if (missing.length > 0)
    throw new InputError(
      `Missing shard${missing.length > 1 ? 's' : ''}: ${missing.map((number) => `${number}/${of}`).join(', ')}.`,
    );
  return ordered;
}

/** The header of the first, the events of each, and the footer of the last. */
async function concatenate(shards: readonly StoredShard[], draft: string): Promise<Extent> {
  const whole = new GrowingFile(draft, NO_EXTENT);
  try {
    for (const [k, { folder, shard, extent }] of shards.entries()) {
      const [start, end] = [k === 0 ? 0 : shard.from, k === shards.length - 1 ? extent.bytes : shard.to];
      if (end > start)
        for await (const block of createReadStream(join(folder, shard.file), { start, end: end - 1 }))
          whole.append(block);
    }
    return whole.flush();
  } finally {
    whole.close();
  }
}

/** Writes the event file of the whole run, and its record, into a folder that the caller holds. */
export async function mergeShards(folders: readonly string[], out: string): Promise<Merged> {
  const shards = wholeSet(folders.map(readShard));
  const [{ shard, key }] = shards;
  const [file, draft] = [join(out, shard.file), join(out, `.${shard.file}.${process.pid}.draft`)];
  try {
    const extent = await concatenate(shards, draft);
    const total = shards.reduce<EventTotal>((sum, each) => withChunks(sum, each), {
      chunks: 0,
      trials: [],
      repeated: 0,
      remarks: [],
    });
    const moved = setAside(out, eventFilesIn(out), 'The folder held other events');
    writeStored(join(out, EVENT_RECORD), { ...eventLabel(false), key }, { ...total, extent });
    writing(file, () => renameSync(draft, file));
    return {
      file,
      count: countOf(total),
      shards: shards.map((each) => ({ folder: each.folder, count: countOf(each) })),
      remarks: [...total.remarks, ...moved],
    };
  } finally {
    rmSync(draft, { force: true });
  }
}
