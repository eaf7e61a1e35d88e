import type { Event, EventRun } from '../contracts/events.js';
import type { Observer, UnweightedPoints } from '../contracts/integrator.js';
import type { Remark } from '../contracts/model.js';
import type { PlotFiller, Plots, PlotsFactory, PlotTally } from '../contracts/plots.js';
import { InputError } from '../support/errors/index.js';
import { eventBuilder } from '../events/event-builder.js';
import { randomStream } from '../support/numeric/random.js';
import type { Registry } from '../contracts/registry.js';
import type { Calculation } from './calculation.js';
import { encode, eventFormatOf } from './event-format.js';
import type { Perform } from '../contracts/executor.js';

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

/** The chunks of a calculation. Each has a random stream of its own, so it comes out the same on any thread. */
export class Sampler {
  readonly plots?: Plots;
  private buildEvents?: ReturnType<typeof eventBuilder>;

  constructor(
    readonly calculation: Calculation,
    readonly registry: Registry,
    createPlots?: PlotsFactory,
  ) {
    const { setup, context, integrand } = calculation;
    const { dimensions } = integrand.phaseSpace;
    this.plots = createPlots?.(setup.card, { process: context.process, sqrtS: context.sqrtS, dimensions }, registry);
  }

  /** One job serves rounds and events, so that a worker prepares the amplitude once for both. */
  readonly perform: Perform<Round | EventOrder, RoundChunk | EventChunk> = (input, chunk) =>
    'round' in input ? this.roundChunk(input, chunk) : this.eventChunk(input, chunk);

  roundChunk({ state, round }: Round, chunk: number): RoundChunk {
    const { integrator, integrand, seed } = this.calculation;
    const { plots } = this;
    let filler: PlotFiller | undefined;
    const observe: Observer | undefined =
      plots && ((points, weights) => (filler ??= plots.filler('integration')).fill(points, weights));
    const before = integrand.passed;
    const tally = integrator.sample(state, chunk, integrand, randomStream(seed, 'integration', round, chunk), observe);
    return { tally, passed: integrand.passed - before, plots: filler?.tally() };
  }

  /** The events of one chunk, out of `total`, and the points that they were made from. */
  events(state: unknown, total: number, chunk: number): { events: Event[]; points: UnweightedPoints } {
    const { integrator, integrand, seed, setup, context, amplitudeOptions } = this.calculation;
    const earlier = chunk * EVENTS_PER_CHUNK;
    const count = Math.min(EVENTS_PER_CHUNK, total - earlier);
    const random = randomStream(seed, 'events', chunk);
    const points = integrator.unweight(state, count, integrand, random, { mxtry: setup.card.events?.mxtry });
    if (points.count !== count) {
      throw new InputError(`The integrator "${integrator.name}" gave ${points.count} events instead of ${count}.`);
    }
    this.buildEvents ??= eventBuilder(context, amplitudeOptions);
    return { events: this.buildEvents(points, earlier + 1, random), points };
  }

  private eventChunk({ state, run }: EventOrder, chunk: number): EventChunk {
    const format = eventFormatOf(this.calculation.setup.card, this.registry);
    const { events, points } = this.events(state, run.events, chunk);
    const filler = this.plots?.filler('events');
    filler?.fill(points);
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
