import type { Cut } from '../contracts/cuts.js';
import type { Momenta } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import { describeObservable } from './describe.js';
import { cosTheta } from './observables.js';

/** A value that is the same in every event, as the mass of all final legs is, wavers by less than this share of itself. */
const ROUNDING = 1e-12;
/** Less for a pure number, whose distance from 1 may be what matters. */
const PURE_ROUNDING = 1e-14;

let values = new Float64Array(0);

/** How far beyond an end a value still lies on it. At an end of zero it goes by `size`, an energy of the event. */
function slack({ observable }: Cut, end: number, size: number): number {
  if (!Number.isFinite(end) || observable === cosTheta) return 0;
  if (end === 0) return PURE_ROUNDING * (observable.unit === 'GeV' ? size : 1);
  return (observable.unit ? ROUNDING : PURE_ROUNDING) * Math.abs(end);
}

export function passesCut(cut: Cut, value: number): boolean {
  return !(value < cut.min - slack(cut, cut.min, 0) || value > cut.max + slack(cut, cut.max, 0));
}

/** Sets the weight of each point that fails a cut to zero. A point has `legs` momenta. */
export function applyCuts(
  cuts: readonly Cut[],
  momenta: Momenta,
  count: number,
  legs: number,
  weights: Float64Array,
): void {
  if (values.length < count) values = new Float64Array(count);
  for (const cut of cuts) {
    const size = cut.min === 0 || cut.max === 0 ? largestEnergy(momenta, count, legs, weights) : 0;
    const [min, max] = [cut.min - slack(cut, cut.min, size), cut.max + slack(cut, cut.max, size)];
    cut.observable.measure(momenta, count, legs, cut.legs, values);
    for (let i = 0; i < count; i++) {
      const value = values[i];
      if (value < min || value > max) weights[i] = 0;
      else if (Number.isNaN(value) && weights[i] !== 0) {
        throw new InputError(`The observable ${describeObservable(cut)} of a cut gave NaN instead of a number.`);
      }
    }
  }
}

function largestEnergy(momenta: Momenta, count: number, legs: number, weights: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < count; i++) {
    if (weights[i] !== 0) largest = Math.max(largest, momenta[4 * legs * i] + momenta[4 * legs * i + 4]);
  }
  return largest;
}
