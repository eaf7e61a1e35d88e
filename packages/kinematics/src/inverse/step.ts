import type { LegSet } from '@grace-susy/core';
import type { Located } from '../blocks/inverse-shapes.js';
import type { Squares } from './squares.js';

/** A step of a channel, which maps one variable to a mass or a polar angle. */
export interface Step {
  /** Steps with the same text, for the same names of the sets of legs, are the same map. */
  describe(name: (legs: LegSet) => string): string;
  /** The map read backwards, for the points that `squares` holds at the time. */
  locator(squares: Squares): (located: Located) => void;
}
