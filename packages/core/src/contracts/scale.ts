import type { GraphSet } from './graphs.js';
import type { Momenta, Process } from './process.js';

/** Writes a scale in GeV for each point. The momenta are in the laboratory frame. */
export type ScaleFunction = (momenta: Momenta, count: number, values: Float64Array) => void;

/** A choice of the renormalisation or factorisation scale. */
export interface Scale {
  /** What a card's `scale` says. */
  readonly name: string;
  readonly description?: string;
  /** Whether it sees the particles that a chain's decays leave. Else it sees the production, as if nothing decayed. */
  readonly afterDecays?: boolean;
  /** Whether the first momentum is always that of the process's leg 1. Else it is that of the particle from beam 1. */
  readonly byLegs?: boolean;
  create(subprocess: { readonly process: Process; readonly graphs: GraphSet }): ScaleFunction;
}

export interface Scales {
  readonly renormalisation: Scale;
  readonly factorisation: Scale;
  /** Whether that is the mean of two scales from the clustering, one for each beam. */
  readonly hasBeamScales?: boolean;
}
