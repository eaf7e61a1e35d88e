import type { Cut } from '../contracts/cuts.js';
import type { Momenta } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import { describeObservable } from './resolve-observable.js';

let values = new Float64Array(0);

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
    const { min, max } = cut;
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
