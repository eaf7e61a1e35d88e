import type { Event, EventRun } from '../../contracts/events.js';
import type { Perform } from '../../contracts/executor.js';
import type { Observer, UnweightedPoints } from '../../contracts/integrator.js';
import type { Remark } from '../../contracts/model.js';
import type { PlotFiller, PlotTally } from '../../contracts/plots.js';
import { InputError } from '../../support/errors/index.js';
import { randomStream } from '../../support/numeric/random.js';
import { encode, eventFormatOf } from './event-format.js';
import { EventMaker } from './event-maker.js';
import type { Sampling } from './sampling.js';
import { noSums, Observation, type Sums } from './tally.js';

/** Fixed, since the events of a seed depend on where its chunks end. */
export const EVENTS_PER_CHUNK = 500;

export interface Round {
  readonly state: unknown;
  readonly round: number;
}

export interface RoundChunk {
  readonly tally: unknown;
  /** The number of points that passed the cuts. */
  readonly passed: number;
  readonly sums?: Sums;
  readonly plots?: PlotTally;
}

export interface EventOrder {
  /** Of the finished integration. */
  readonly state: unknown;
  readonly run: EventRun;
}

export interface EventChunk {
  /** As `encode` gives it. */
  readonly content: string;
  readonly trials: readonly (readonly [trials: number, events: number])[];
  readonly repeated: number;
  readonly plots?: PlotTally;
  readonly remarks: readonly Remark[];
}

/** The chunks of a plan. Each has a random stream of its own, so it comes out the same on any thread. */
export class Sampler {
  private readonly observation: Observation;
  private maker?: EventMaker;

  constructor(readonly sampling: Sampling) {
    this.observation = new Observation(sampling);
  }

  /** One job serves rounds and events, so that a worker prepares the amplitude once for both. */
  readonly perform: Perform<Round | EventOrder, RoundChunk | EventChunk> = (input, chunk) =>
    'round' in input ? this.roundChunk(input, chunk) : this.eventChunk(input, chunk);

  roundChunk({ state, round }: Round, chunk: number): RoundChunk {
    const { integrator, integrand, plan, plots, variations } = this.sampling;
    const hasSums = integrand.layout.hasTail || variations !== undefined;
    let filler: PlotFiller | undefined;
    let sums: Sums | undefined;
    const observe: Observer = (points, weights) => {
      filler ??= plots?.filler('integration');
      if (hasSums) sums ??= noSums(this.sampling);
      this.observation.observe(points, weights, filler, sums);
    };
    const before = integrand.passed;
    const random = randomStream(plan.seed, 'integration', round, chunk);
    const tally = integrator.sample(state, chunk, integrand, random, plots || hasSums ? observe : undefined);
    return { tally, passed: integrand.passed - before, sums, plots: filler?.tally() };
  }

  /** The events of one chunk, out of `total`, and the points that they were made from. */
  events(state: unknown, total: number, chunk: number): { events: Event[]; points: UnweightedPoints } {
    const { integrator, integrand, plan } = this.sampling;
    const earlier = chunk * EVENTS_PER_CHUNK;
    const count = Math.min(EVENTS_PER_CHUNK, total - earlier);
    const random = randomStream(plan.seed, 'events', chunk);
    const { mxtry, weighted } = plan.card.events ?? {};
    const points = integrator.unweight(state, count, integrand, random, { mxtry, weighted });
    if (points.count !== count) {
      throw new InputError(`The integrator "${integrator.name}" gave ${points.count} events instead of ${count}.`);
    }
    this.maker ??= new EventMaker(this.sampling);
    return { events: this.maker.make(points, earlier + 1, random), points };
  }

  private eventChunk({ state, run }: EventOrder, chunk: number): EventChunk {
    const format = eventFormatOf(this.sampling.plan.parts);
    const { events, points } = this.events(state, run.events, chunk);
    const filler = this.sampling.plots?.filler('events');
    if (filler) this.observation.observe(points, points.weights && Float64Array.from(points.weights), filler);
    const trials = new Map<number, number>();
    for (const taken of points.trials) trials.set(taken, (trials.get(taken) ?? 0) + 1);
    return {
      content: encode(events.map((event) => format.writer.event(event, run)).join(''), format),
      trials: [...trials],
      repeated: points.repeated,
      plots: filler?.tally(),
      remarks: points.remarks,
    };
  }
}
