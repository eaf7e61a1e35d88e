import type { Event, MergedSample } from '../contracts/events.js';
import type { Remark } from '../contracts/model.js';
import type { Plot } from '../contracts/plots.js';
import { bytesOf, encode, eventFormatOf } from './sampling/event-format.js';
import { beamFiles } from './card-model.js';
import { eventRunOf, mergedOf, refuseVanishing } from './sampling/event-run.js';
import { EventStore, type EventRecord, type EventTotal, type Shard, withChunks } from './stored/event-store.js';
import { GrowingFile, NO_EXTENT } from '../store/growing-file.js';
import { digest } from '../store/stored.js';
import type { Integration } from './integrate.js';
import { thisThread, type RunOptions, type Store } from './options.js';
import { eventCountOf } from './plan/plan.js';
import { EVENTS_PER_CHUNK, type EventChunk } from './sampling/sampler.js';
import { samplingTask } from './sampling/sampling-job.js';

export interface GenerateOptions extends RunOptions {
  readonly store: Store;
  /** Makes only this part of the events. Merged, all the parts are the whole run. */
  readonly shard?: Shard;
}

export interface Generation {
  readonly count: number;
  readonly file: string;
  /** How many events took each number of trials, in rising order. */
  readonly trials: EventChunk['trials'];
  /** How many events repeat another, to compensate for a weight above the maximum. */
  readonly repeated: number;
  /** About the events: the same whenever the card is run. */
  readonly remarks: readonly Remark[];
  /** About this run: what it took from the store, and what it set aside. */
  readonly history: readonly Remark[];
  /** Where the card has `merging`. */
  readonly merged?: MergedSample;
  /** Those of the integration, with the events laid over them. */
  plots(): Plot[];
}

/** The events that `generate` would write, made on this thread as they are asked for. */
export function* eventsOf(integration: Integration): Generator<Event> {
  refuseVanishing(integration);
  const { sampler, stage } = integration.internals;
  const count = eventCountOf(integration.setup.card);
  for (let chunk = 0; chunk * EVENTS_PER_CHUNK < count; chunk++)
    yield* sampler.events(stage.state, count, chunk).events;
}

/** The chunks of a shard, or of the whole run, and how many events they hold. */
function chunksOf(
  events: number,
  { number, of }: Shard = { number: 1, of: 1 },
): { first: number; end: number; count: number } {
  const [first, end] = [number - 1, number].map((k) => Math.floor((k * Math.ceil(events / EVENTS_PER_CHUNK)) / of));
  return { first, end, count: Math.min(events, end * EVENTS_PER_CHUNK) - first * EVENTS_PER_CHUNK };
}

/** Writes the card's number of events into the store, unless they are there, and resumes an interrupted run. */
export async function generate(integration: Integration, options: GenerateOptions): Promise<Generation> {
  refuseVanishing(integration);
  const { setup, estimate, internals } = integration;
  const { sampler, stage } = internals;
  const { count } = chunksOf(eventCountOf(setup.card), options.shard);
  const { parts, registry } = sampler.sampling.plan;
  const store = new EventStore(
    options.store,
    setup.card,
    eventFormatOf(parts).fileName,
    beamFiles(setup.card, registry),
    options.shard,
  );

  const stored = store.finished();
  const interrupted = stored ? undefined : store.interrupted();
  const record =
    stored ??
    (await writeDraft(integration, store, interrupted, options).catch((error: unknown) => {
      if (!store.checkpoints.exist) store.checkpoints.clear();
      throw error;
    }));

  const history = [...store.checkpoints.remarks];
  if (interrupted) {
    const kept = Math.min(count, interrupted.chunks * EVENTS_PER_CHUNK);
    history.push({ level: 'note', text: `The generation resumed after event ${kept}.` });
  }
  if (stored)
    history.push({ level: 'note', text: `${store.path} already holds these events; another seed gives others.` });
  else history.push(...store.finish(record));

  const { trials, repeated, remarks } = record;
  const plots = (): Plot[] =>
    sampler.sampling.plots?.results({
      integration: stage.plots ? { tally: stage.plots, calls: estimate.calls } : undefined,
      events: record.plots
        ? { tally: record.plots, count: count || 1, value: estimate.absolute ?? estimate.value }
        : undefined,
    }) ?? [];
  return {
    count,
    file: store.path,
    trials,
    repeated,
    remarks,
    history,
    merged: mergedOf(sampler.sampling.plan),
    plots,
  };
}

async function writeDraft(
  integration: Integration,
  { draft, checkpoints }: EventStore,
  interrupted: EventRecord | undefined,
  { runner = thisThread, progress, store, shard }: GenerateOptions,
): Promise<EventRecord> {
  const { sampler, stage } = integration.internals;
  const format = eventFormatOf(sampler.sampling.plan.parts);
  const run = eventRunOf(integration, store.program.version);
  const { first, end } = chunksOf(run.events, shard);
  let total: EventTotal = interrupted ?? { chunks: 0, trials: [], repeated: 0, remarks: [] };
  const file = new GrowingFile(draft, interrupted?.extent ?? NO_EXTENT);
  const append = (encoded: string): void => file.append(bytesOf(encoded, format));
  try {
    if (!interrupted) append(encode(format.writer.header(run), format));
    if (shard && !interrupted) {
      total = {
        ...total,
        shard: { ...shard, file: format.fileName, grid: digest(JSON.stringify(stage.state)), from: file.bytes },
      };
    }
    for await (const chunk of runner.run(
      samplingTask(sampler, { state: stage.state, run }, first + total.chunks, end),
    )) {
      append(chunk.content);
      total = withChunks(total, { ...chunk, chunks: 1 }, sampler.sampling.plots);
      if (checkpoints.due) checkpoints.save({ ...total, extent: file.flush() });
      progress?.(total.chunks / (end - first));
    }
    if (total.shard) total = { ...total, shard: { ...total.shard, to: file.bytes } };
    append(encode(format.writer.footer(run), format));
    const ofHeader = run.remarks.slice(integration.remarks.length);
    return { ...total, remarks: [...ofHeader, ...total.remarks], extent: file.flush() };
  } finally {
    file.close();
  }
}
