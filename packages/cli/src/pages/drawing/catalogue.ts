import type { Formula } from './shapes.js';

export type LineStyle = 'solid' | 'dashed' | 'wavy' | 'curly';

export interface DrawnParticle {
  readonly name: string;
  /** The same for a particle and its antiparticle. */
  readonly pair: number;
  readonly symbol: Formula;
  readonly style: LineStyle;
  /** Whether the arrow runs with the line (1), against it (−1), or is left out (0). */
  readonly arrow: -1 | 0 | 1;
}

/** A graph as plain JSON. Vertices count from 0. */
export interface DrawnGraph {
  readonly number: number;
  /** For each leg, the vertex that it meets. */
  readonly external: readonly number[];
  /** Each internal line as [from, to, position in `particles`], turned so that it carries no antiparticle. */
  readonly lines: readonly (readonly [number, number, number])[];
  /** Its share of the squared amplitude, from 0 to 1. */
  readonly share?: number;
}

/** All that it takes to draw the graphs of one process, with no model at hand. */
export interface Catalogue {
  readonly title?: Formula;
  readonly initial: readonly DrawnParticle[];
  readonly final: readonly DrawnParticle[];
  /** Those that the internal lines carry. */
  readonly particles: readonly DrawnParticle[];
}
