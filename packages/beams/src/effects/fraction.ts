/**
 * One of the factors whose product is ŝ/s: the share x of its energy that a beam keeps through one effect. It holds its
 * value at the point being made, as ln x, in which 1 − x keeps its digits however small it is.
 */
export interface Fraction {
  /** The least and the most ln x. */
  readonly range: readonly [min: number, max: number];
  /** Whether it reaches from x = 1 to all that the process allows, and is not a blur around x = 1. */
  readonly isWide: boolean;
  /** ln x. */
  readonly log: number;
  /** The density in ln x with which `draw` gives this value, for the present values of the other fractions. */
  density(): number;
  /** The true density over that one. */
  readonly weight: number;
  /** Takes a value by a variable from 0 to 1. */
  draw(variable: number): void;
  /** Takes this ln x, which is within the range. */
  take(log: number): void;
  /** Gives up its value, so that no other fraction's `draw` depends on it. */
  release?(): void;
}

/** What a beam goes through, for a process that needs ln x of at least `least`. */
export interface Effect {
  readonly range: readonly [min: number, max: number];
  fraction(least: number): Fraction;
}
