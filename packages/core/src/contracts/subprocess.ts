import type { OrderBound, ProcessCard } from './card.js';
import type { FeynmanGraph, GraphSet } from './graphs.js';
import type { Particle } from './particle.js';
import type { Process } from './process.js';

/** An ordered pair of initial particles and a set of final ones, before decays, that has a graph. */
export interface Subprocess {
  /** Its legs stand in the order of its group's `graphs`. */
  readonly process: Process;
  /** Whether the first of those legs comes from beam 2. */
  readonly swapped: boolean;
  /** In a run, which joins groups with proportional amplitudes: its |M|² over that of its group's graphs. Else 1. */
  readonly strength?: number;
}

/** Which of the graphs that have the wanted orders count. */
export interface Selection {
  /** By its internal lines, in any gauge. */
  keeps(graph: FeynmanGraph): boolean;
  /** By number, in the card's gauge. */
  readonly only?: readonly number[];
}

/** Subprocesses of one line of the card whose amplitudes, masses and poles are equal, leg by leg. */
export interface SubprocessGroup {
  /** The line as the card has it, with its decays. */
  readonly line: ProcessCard;
  /** The number that its events carry. */
  readonly number: number;
  /** Those of the first member, as the line and the card select them. */
  readonly graphs: GraphSet;
  readonly members: readonly Subprocess[];
  /** Left out where all graphs count. */
  readonly selection?: Selection;
  /** The terms of |M|² that count, by the model's names of the orders. All where left out. */
  readonly squaredOrders?: readonly OrderBound[];
  /** The s-channel particles that the line keeps off their peaks, with `$`. */
  readonly offShell?: readonly Particle[];
}
