import type { Random } from '../support/numeric/random.js';
import type { Card, EventNorm } from './card.js';
import type { Model, Remark } from './model.js';
import type { Helicity } from './particle.js';

export interface EventParticle {
  readonly pdg: number;
  readonly status: 'incoming' | 'resonance' | 'outgoing';
  /** Positions in the event, from 0. */
  readonly mothers: readonly number[];
  /** Les Houches tags [colour, anticolour]. */
  readonly colour: readonly [number, number];
  readonly momentum: readonly [number, number, number, number];
  readonly mass: number;
  readonly helicity?: Helicity;
  /** The proper time after which it decays, as cτ in mm, where that is long enough to matter. */
  readonly lifetime?: number;
  /** In GeV: the scale at which a merged sample clusters it, and below which it radiates. */
  readonly clusteringScale?: number;
}

export interface Event {
  /** From 1. */
  readonly number: number;
  /** In the laboratory frame. */
  readonly particles: readonly EventParticle[];
  /** In units of the run's `absoluteValue`, so ±1 for an unweighted event. 1 where left out. */
  readonly weight?: number;
  /** The weight under each of the run's `variations`, in the same units. */
  readonly weights?: readonly number[];
  /** The `number` of one of the run's `processes`. 1 where left out. */
  readonly process?: number;
  /** In GeV, where they change from event to event. */
  readonly scales?: { readonly renormalisation: number; readonly factorisation: number };
  /** In GeV, where a shower is not to start at the factorisation scale. */
  readonly showerScale?: number;
  readonly alphaS?: number;
  /** Under beams with a density: what came from each beam, its fraction x, and x f(x). */
  readonly partons?: readonly { readonly pdg: number; readonly x: number; readonly xf: number }[];
}

/** A step that every event of a run passes through, such as its decays. It keeps no state between events. */
export interface EventTransform {
  readonly name: string;
  readonly description?: string;
  /** Nothing for a card that it leaves alone. It takes its random numbers from `random` alone. */
  create(run: { readonly card: Card; readonly model: Model }): ((event: Event, random: Random) => Event) | undefined;
}

/** A further weight of each event, and the result under it. */
export interface Variation {
  /** Such as `muR=2 muF=0.5` or `pdf=1`. */
  readonly name: string;
  readonly kind: 'scale' | 'pdf' | 'point';
  readonly value: number;
  /** The factors on the two scales. */
  readonly muR: number;
  readonly muF: number;
  /** LHAPDF's number of its densities. */
  readonly set?: number;
}

/** What a shower needs in order to finish the merging of a sample. */
export interface MergedSample {
  /** The keys of MadGraph5's run card that Pythia 8 reads from the header. */
  readonly runCard: Readonly<Record<string, number>>;
  readonly pythia: Readonly<Record<string, string | number>>;
}

/** What all events of a file share. Plain JSON. */
export interface EventRun {
  readonly title: string;
  readonly version: string;
  /** One for a decay. `set` is LHAPDF's number of its densities. */
  readonly beams: readonly {
    readonly pdg: number;
    readonly energy: number;
    readonly mass?: number;
    readonly set?: number;
  }[];
  readonly value: number;
  readonly uncertainty: number;
  readonly unit: 'pb' | 'GeV';
  /** The integral of the absolute weight, where some weights are negative. Else it is `value`. */
  readonly absoluteValue?: number;
  /** Whether the events' weights differ in size. */
  readonly weighted?: boolean;
  /** Where left out, weights are 1 if all are equal, and else have the result as their mean. */
  readonly norm?: EventNorm;
  readonly merged?: MergedSample;
  /** The parts of `value` by the number of their process. */
  readonly processes?: readonly { readonly number: number; readonly value: number; readonly uncertainty: number }[];
  /** In the order of an event's `weights`. */
  readonly variations?: readonly Variation[];
  readonly events: number;
  /** In GeV. */
  readonly scale: number;
  readonly alpha?: number;
  readonly alphaS?: number;
  readonly slha: string;
  /** The resolved card, as text. */
  readonly card: string;
  readonly remarks: readonly Remark[];
}

/** A file is header, events and footer, joined. Events are formatted on any thread, so a writer keeps no state. */
export interface EventWriter {
  /** What a card's `events.format` says. */
  readonly name: string;
  readonly description?: string;
  /** Without the dot. */
  readonly extension: string;
  header(run: EventRun): string;
  event(event: Event, run: EventRun): string;
  footer(run: EventRun): string;
}
