import type { Card } from '../contracts/card.js';
import type { PlotsFactory } from '../contracts/plots.js';
import { representative } from '../widths/card-widths.js';
import { calculationOf, type Calculation } from './calculation.js';
import type { Job, Task } from '../contracts/executor.js';
import { Sampler, type EventChunk, type EventOrder, type Round, type RoundChunk } from './sampler.js';

export const SAMPLING = 'sampling';

/** What a worker does for `integrate` and `generate`. */
export function samplingJob(createPlots?: PlotsFactory): Job<Round | EventOrder, RoundChunk | EventChunk> {
  return (card, registry) => new Sampler(calculationOf(card, registry), registry, createPlots).perform;
}

export function samplingTask(sampler: Sampler, input: Round, from: number, to: number): Task<Round, RoundChunk>;
export function samplingTask(
  sampler: Sampler,
  input: EventOrder,
  from: number,
  to: number,
): Task<EventOrder, EventChunk>;
export function samplingTask(sampler: Sampler, input: Round | EventOrder, from: number, to: number): unknown {
  return { job: SAMPLING, card: workerCard(sampler.calculation), input, from, to, perform: sampler.perform };
}

export function typesEveryWidth({ widths }: Card): boolean {
  return typeof widths === 'object' && 'default' in widths && !Object.values(widths).includes('auto');
}

/** The card with the widths that were needed written in, so that no worker computes one again. */
export function workerCard({ setup: { card, model }, widths }: Calculation): Card {
  if (typesEveryWidth(card)) return card;
  const given = Object.entries(card.widths === 'auto' ? { default: card.widths } : (card.widths ?? {}));
  const others = given.filter(([word]) => !model.particle(word) || !widths.has(representative(model.particle(word)!)));
  const known = [...widths].map(([{ pdg }, width]) => [pdg, width]);
  return { ...card, widths: Object.fromEntries([...others, ...known]) };
}
