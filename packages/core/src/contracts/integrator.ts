import type { Random } from '../support/numeric/random.js';
import type { PhaseSpace } from './kinematics.js';
import type { Remark } from './model.js';
import type { Momenta } from './process.js';

/** The result is ∫ dΦ `evaluate`, over the measure of `phaseSpace`. */
export interface Integrand {
  readonly phaseSpace: PhaseSpace;
  /** The number of momenta in a point. */
  readonly legs: number;
  /**
   * Multiplies each weight by cuts × |M|² × flux × symmetry factor, in the unit of the result. A point whose weight
   * is zero is skipped, and its momenta are not read.
   */
  evaluate(momenta: Momenta, count: number, weights: Float64Array): void;
}

/** The card's `integration`. All but `accuracy` have the meanings of BASES. */
export interface IntegrationOptions {
  /** Relative. */
  readonly accuracy?: number;
  readonly ncall?: number;
  /** In per cent, as is `acc2`. */
  readonly acc1?: number;
  readonly itmx1?: number;
  readonly acc2?: number;
  readonly itmx2?: number;
  readonly nwild?: number;
  /** Whether the grid of each variable adapts. */
  readonly ig?: readonly (boolean | 0 | 1)[];
}

export interface Iteration {
  readonly step: 'grid' | 'integration';
  readonly calls: number;
  readonly value: number;
  readonly uncertainty: number;
  /** As in `Estimate`. */
  readonly absolute?: number;
  /** Of the iterations of this step so far. */
  readonly cumulative: { readonly value: number; readonly uncertainty: number; readonly chiSquaredPerDof: number };
}

export interface Estimate {
  readonly value: number;
  readonly uncertainty: number;
  /** The integral of the size of the weights, where some are negative. */
  readonly absolute?: number;
  readonly accuracyReached: boolean;
  /** The number of points behind `value`, those of weight zero included. */
  readonly calls: number;
  readonly iterations: readonly Iteration[];
  /** The share of trials that unweighting is expected to accept. */
  readonly efficiency: number;
  /** The share of the integral by which weights exceed the maximum of unweighting. It is made up by repeated events. */
  readonly aboveMaximum?: number;
  /** From 0 to 1, for a progress bar. */
  readonly progress: number;
  readonly remarks: readonly Remark[];
}

/** Points with their integration variables, `phaseSpace.dimensions` a point. */
export interface Points {
  readonly count: number;
  readonly variables: Float64Array;
  readonly momenta: Momenta;
}

/** Sees the points that make the result: the sum of all their weights, over `Estimate.calls`, is its value. */
export type Observer = (points: Points, weights: Float64Array) => void;

export interface UnweightedPoints extends Points {
  /** For each point, the trials that it took. */
  readonly trials: readonly number[];
  /** How many of the points repeat another, to compensate for a weight above the maximum. */
  readonly repeated: number;
  /** In units of the mean absolute weight: −1 for a negative point. All are 1 where left out. */
  readonly weights?: ArrayLike<number>;
  readonly remarks: readonly Remark[];
}

/**
 * An integrator is a set of pure steps, so that its chunks can run on any thread or machine, and a run can resume.
 * `State` and `Tally` are plain JSON. A round is `chunks(state)` calls of `sample`, then one of `absorb`.
 */
export interface Integrator<State = unknown, Tally = unknown> {
  readonly name: string;
  readonly description?: string;
  /** Whether it knows the `parts` of a phase space. For any other, a variable picks the subprocess. */
  readonly takesSums?: boolean;
  /** Whether it takes negative weights, and unweights them by their size. */
  readonly takesSigns?: boolean;
  start(phaseSpace: PhaseSpace, options: IntegrationOptions): State;
  /** The number of chunks in the next round; 0 once the integration is over. */
  chunks(state: State): number;
  sample(state: State, chunk: number, integrand: Integrand, random: Random, observe?: Observer): Tally;
  /** The tallies come in the order of their chunks. */
  absorb(state: State, tallies: readonly Tally[]): State;
  estimate(state: State): Estimate;
  /** Exactly `count` points of equal weight, from a finished state. */
  unweight(
    state: State,
    count: number,
    integrand: Integrand,
    random: Random,
    options: { mxtry?: number; weighted?: boolean },
  ): UnweightedPoints;
}
