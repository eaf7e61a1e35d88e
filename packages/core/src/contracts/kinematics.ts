import type { Widths } from './amplitude.js';
import type { Cut } from './cuts.js';
import type { GraphSet } from './graphs.js';
import type { Momenta, Process } from './process.js';

export interface KinematicsContext {
  readonly process: Process;
  /** In GeV; the mass of the decaying particle for a decay; the largest where there are `energies`. */
  readonly sqrtS: number;
  /** The least and the most √ŝ, where each point has its own. */
  readonly energies?: readonly [min: number, max: number];
  /** By leg, the least and the most mass of the final legs whose mass each point gives. */
  readonly masses?: readonly (readonly [min: number, max: number] | undefined)[];
  readonly graphs: GraphSet;
  readonly widths: Widths;
  /** The integrand applies them. A mapping may use them to narrow its ranges. */
  readonly cuts: readonly Cut[];
  /** Where the collision moves in the laboratory. `cuts` are then those that no boost along z changes. */
  readonly laboratory?: {
    readonly rapidities: readonly [min: number, max: number];
    /** All of them. They hold after the boost. */
    readonly cuts: readonly Cut[];
    /**
     * The ways along z in which leg 1 travels; 1 alone where left out. For −1 it comes from beam 2: before the boost,
     * the point is turned by π about x, and the initial legs change places.
     */
    readonly directions?: readonly (1 | -1)[];
  };
}

/**
 * A map from the unit hypercube to momenta in the centre-of-mass frame, with leg 1 along +z. Its weights integrate to
 * the volume of dΦ = (2π)⁴ δ⁴(P − Σp) Π d³p/((2π)³ 2E).
 */
export interface Channel {
  /**
   * Writes the momenta of all legs, and the Jacobian dΦ/dx of each point: 0 for a point to be dropped.
   * @param energies The √ŝ of each point, where the context has `energies`. A point whose √ŝ is 0 is dropped.
   * @param masses By point and leg, where the context has `masses`. Only the legs that it names are read.
   */
  generate(
    variables: Float64Array,
    count: number,
    momenta: Momenta,
    weights: Float64Array,
    energies?: Float64Array,
    masses?: Float64Array,
  ): void;
}

/**
 * Shares each point among the channels. Every channel has a profile: a positive function of the momenta that peaks
 * where the channel samples densely. For point i this writes the profile of channel `channels[i]` to `own`, and the
 * sum of strength × profile over all channels to `total`. The channel answers for strength × own / total of the point.
 */
export type Partition = (
  momenta: Momenta,
  count: number,
  channels: Int32Array,
  own: Float64Array,
  total: Float64Array,
) => void;

/**
 * For the k-th of some coordinates and the i-th point, writes to place `k × count + i` the value of its variable, and
 * dx/dΦ for its step. `legs` is the number of momenta in a point.
 */
export type Locator = (
  momenta: Momenta,
  count: number,
  legs: number,
  positions: Float64Array,
  densities: Float64Array,
) => void;

/**
 * The channels of one part, read backwards. A coordinate is a variable as a function of the momenta, and may belong to
 * many channels. The product of the densities of a channel's coordinates is 1 over its Jacobian, up to a factor that
 * all channels have. It only shares out the points, so an approximation costs efficiency and biases nothing.
 */
export interface Inverse {
  /** The number of leading variables that all channels map alike, such as those of the beams. */
  readonly common: number;
  readonly channels: readonly {
    /** For each variable after the common ones; −1 for one that gets no grid and has no density. */
    readonly coordinates: readonly number[];
    /** Channels of one kind differ by an exchange of identical particles. */
    readonly kind: number;
  }[];
  /** The same for each coordinate, from 0. Those of one kind share a grid. */
  readonly kinds: readonly number[];
  locator(coordinates: readonly number[]): Locator;
}

export interface PhaseSpace {
  /** The number of variables a point. */
  readonly dimensions: number;
  /** How many variables matter, where the later ones merely turn the event as a whole. */
  readonly wildDimensions?: number;
  /** Each covers all of phase space that the cuts leave. */
  readonly channels: readonly Channel[];
  /**
   * For a sum of subprocesses, the number of channels of each, in their order. A part's channels share its points among
   * themselves alone, so each part needs at least one. Only an integrator that `takesSums` meets them.
   */
  readonly parts?: readonly number[];
  /** For one strength a channel, as the integrator adapts them. Without it, all profiles are 1. */
  partition?(strengths: readonly number[]): Partition;
  /** With it, an integrator can weigh a point by the sum of the true densities of all channels. Parts count from 0. */
  inverse?(part: number): Inverse;
}

export interface Kinematics {
  /** What a card's `kinematics` says. */
  readonly name: string;
  readonly description?: string;
  /** Whether its channels take √ŝ point by point, as beams with a density or a spread need. */
  readonly takesEnergies?: boolean;
  /** Whether its channels take the masses of final legs point by point, as the resonances of a chain need. */
  readonly takesMasses?: boolean;
  /** Why it does not fit these legs, if it does not. */
  mismatch?(process: Process): string | undefined;
  create(context: KinematicsContext): PhaseSpace;
}
