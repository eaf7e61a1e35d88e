import type { Job, Task } from '../../contracts/executor.js';
import type { PlotsFactory } from '../../contracts/plots.js';
import { type Decisions, type Plan, planOf } from '../plan/plan.js';
import { Sampler, type EventChunk, type EventOrder, type Round, type RoundChunk } from './sampler.js';
import { samplingOf } from './sampling.js';

/** What a worker does for `integrate` and `generate`. */
export function samplingJob(createPlots?: PlotsFactory): Job<Round | EventOrder, RoundChunk | EventChunk> {
  return (card, registry, decisions) =>
    new Sampler(samplingOf(planOf(card, registry, decisions as Decisions | undefined), createPlots)).perform;
}

/** All that a worker needs to make the same plan. */
export function workOf({ card, decisions }: Plan): Pick<Task, 'job' | 'card' | 'decisions'> {
  return { job: 'sampling', card, decisions };
}

export function samplingTask(sampler: Sampler, input: Round, from: number, to: number): Task<Round, RoundChunk>;
export function samplingTask(
  sampler: Sampler,
  input: EventOrder,
  from: number,
  to: number,
): Task<EventOrder, EventChunk>;
export function samplingTask(sampler: Sampler, input: Round | EventOrder, from: number, to: number): unknown {
  return { ...workOf(sampler.sampling.plan), input, from, to, perform: sampler.perform };
}
