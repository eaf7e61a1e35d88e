import type { OrderBound, ProcessCard } from './card.js';
import type { GraphSet } from './graphs.js';
import type { Particle } from './particle.js';
import type { Process } from './process.js';

/** An ordered pair of initial particles and a set of final ones, before decays, that has a graph. */
export interface Subprocess {
  /** Its legs stand in the order of its group's `graphs`. */
  readonly process: Process;
  /** Whether the first of those legs comes from beam 2. */
  readonly swapped: boolean;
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
  /** The terms of |M|² that count, by the model's names of the orders. All where left out. */
  readonly squaredOrders?: readonly OrderBound[];
  /** The s-channel particles that the line keeps off their peaks, with `$`. */
  readonly offShell?: readonly Particle[];
}
