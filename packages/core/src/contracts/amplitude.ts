import type { Complex } from 'complex.js';
import type { Quad } from '../support/numeric/quad.js';
import type { Random } from '../support/numeric/random.js';
import type { OrderBound } from './card.js';
import type { Helicity, Particle } from './particle.js';
import type { LegSet, Momenta } from './process.js';

/** The width in GeV that a run gives to a particle; with `products`, to its line that turns into these final legs. */
export type Widths = (particle: Particle, products?: LegSet) => number;

/**
 * - `s-channel`: fixed widths in timelike lines, but not where an external leg merely radiates massless vectors.
 * - `all-lines`: a complex mass in spacelike lines too, which keeps the photon's Ward identity.
 * - `overall-factor`: no widths, times (q² − M²)/(q² − M² + iMΓ) for each resonance, which keeps every Ward identity.
 * - `complex-mass`: M² − iMΓ in every line. The graphs should be those of `Model.withComplexMasses`.
 */
export type WidthScheme = 's-channel' | 'all-lines' | 'overall-factor' | 'complex-mass';

export interface AmplitudeOptions {
  /** None where left out. */
  readonly widths?: Widths;
  /** `s-channel` where left out. */
  readonly widthScheme?: WidthScheme;
}

export interface CompileOptions extends AmplitudeOptions {
  /** Whether the kernels are compiled for this machine, where a C compiler is at hand. Only the rounding differs. */
  readonly native?: boolean;
}

/** How |M|² is split into terms, and which of them count. */
export interface TermOptions extends CompileOptions {
  /** The coupling order that counts the powers of g_s. Where left out, there is one term, of power 0. */
  readonly runningOrder?: string;
  /** Bounds on the powers in |M|², the sum of those of a graph and of a conjugate graph. What passes may be negative. */
  readonly squaredOrders?: readonly OrderBound[];
}

/**
 * |M|², summed over final and averaged over initial colours and spins, without the factor for identical particles.
 * Small invariants are computed from three-momenta and masses, so a transverse momentum must be accurate in itself.
 */
export interface Amplitude {
  /** Writes one value a point. Any count works; a few hundred points a call reach full speed. */
  evaluate(momenta: Momenta, count: number, values: Float64Array): void;
}

/** |M|² as a polynomial in the strong coupling, so that each point and each variation can have its own αs. */
export interface AmplitudeTerms {
  /** Of g_s in each term. */
  readonly powers: readonly number[];
  /** Writes one value for each of `powers`, point after point, at the model's own g_s. */
  evaluate(momenta: Momenta, count: number, values: Float64Array): void;
}

/** The same in quadruple precision. A point is a list of [E, px, py, pz]. */
export interface QuadAmplitude {
  evaluate(points: readonly (readonly (readonly Quad[])[])[]): Quad[];
}

/** The spins and the colour flow of one event, by leg. */
export interface EventState {
  /** Undefined for a leg that is not in a state of helicity. */
  readonly helicities: readonly (Helicity | undefined)[];
  /**
   * Les Houches tags [colour, anticolour], from 501, with 0 for none. The three tags of a junction have no partner. A
   * sextet has its second colour as a negative anticolour, and an antisextet likewise.
   */
  readonly colours: readonly (readonly [number, number])[];
  /** The tags that meet in each junction. */
  readonly junctions: readonly (readonly number[])[];
}

/** Draws spins and colour flows in proportion to their squared amplitudes. */
export interface StateSampler {
  /** @param couplings The g_s of each point over the model's; 1 where left out. */
  sample(momenta: Momenta, count: number, random: Random, couplings?: Float64Array): EventState[];
}

/** A product of δ and ε tensors, written as an event's tags. Between the two tags of an octet stands its T^a. */
export interface ColourFlowTerm extends Pick<EventState, 'colours' | 'junctions'> {
  readonly coefficient: number;
}

/** M = Σ partials[c] × colourBasis[c] for one choice of helicities. Its phase is a convention. */
export interface HelicityAmplitude extends Pick<EventState, 'helicities'> {
  /** In |M|²: the average over initial colours, times the shares of the initial states. */
  readonly weight: number;
  readonly partials: readonly Complex[];
}

/** |M|² = Σ weight × partials[a]* colourMatrix[a][b] partials[b]. */
export interface ComplexAmplitudes {
  /** Independent tensors, each a sum of flows. */
  readonly colourBasis: readonly (readonly ColourFlowTerm[])[];
  readonly colourMatrix: readonly (readonly number[])[];
  /** At one point, for all choices of helicities but those that vanish identically. */
  at(point: Momenta): HelicityAmplitude[];
}
