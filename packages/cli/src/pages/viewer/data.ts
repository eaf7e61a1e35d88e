import type { Catalogue, DrawnGraph } from '../drawing/catalogue.js';

export const GAUGES = ['unitary', 'covariant'] as const;
export type GaugeName = (typeof GAUGES)[number];

export interface GaugeGraphs {
  /** Graph n is at position n − 1. */
  readonly graphs: readonly DrawnGraph[];
  /** What the shares mean, or why there are none. */
  readonly aboutShares: string;
}

/** What `grace draw` hands to its page. */
export interface ViewerData {
  readonly catalogue: Catalogue;
  /** The card's. The other one is left out if it has too many graphs. */
  readonly gauge: GaugeName;
  readonly gauges: Partial<Record<GaugeName, GaugeGraphs>>;
  /** The numbers of the graphs that the card selects, if it does. */
  readonly selected?: readonly number[];
  /** Whether the card sets `xi`, which rules out the unitary gauge. */
  readonly hasXi: boolean;
}
