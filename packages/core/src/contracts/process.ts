import type { OrderBound } from './card.js';
import type { Helicity, Particle } from './particle.js';
import type { Orders } from './vertex.js';

/**
 * One state of a leg, with its weight in the sum over states.
 * - `linear`: a transverse vector at this angle, in radians, from the direction of rising polar angle (x for a beam).
 * - `momentum`: the polarisation p^μ/E, for a Ward identity.
 */
export type SpinState = { readonly weight: number } & (
  { readonly helicity: Helicity } | { readonly linear: number } | { readonly momentum: true }
);

/** Legs count from 0 here, initial ones first; cards and messages count from 1. */
export interface Process {
  readonly initial: readonly Particle[];
  readonly final: readonly Particle[];
  /** Exact powers in the amplitude. */
  readonly orders?: Orders;
  /** Further limits on the amplitude, by the model's names of the orders or `WEIGHTED`. */
  readonly bounds?: readonly OrderBound[];
  /** By leg. A leg without an entry is summed over, or averaged over if it is initial. */
  readonly spins?: readonly (readonly SpinState[] | undefined)[];
}

/** In `covariant`, ξ goes by the name of the vector or of its antiparticle, and is 1 where left out. */
export type Gauge =
  { readonly kind: 'unitary' } | { readonly kind: 'covariant'; readonly xi?: Readonly<Record<string, number>> };

/** A set of legs: bit k stands for leg k. */
export type LegSet = number;

/** Points one after another, each with [E, px, py, pz] in GeV for every leg. Energies are positive. */
export type Momenta = Float64Array;
