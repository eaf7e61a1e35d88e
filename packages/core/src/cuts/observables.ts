import type { Observable } from '../contracts/cuts.js';
import type { Momenta } from '../contracts/process.js';
import { collinearProduct, modulus, openingAngle, pseudorapidity, separation, transverseMomentum } from './geometry.js';

/** Below this m²/E², E² − p² has lost more than six digits. */
const NEARLY_LIGHTLIKE = 1e-6;

let sums = new Float64Array(0);

/** The summed momentum of some legs at each point, `stride` numbers apart. A single leg is not copied. */
export function summed(
  momenta: Momenta,
  count: number,
  legsPerPoint: number,
  legs: readonly number[],
): { p: Momenta; stride: number } {
  const stride = 4 * legsPerPoint;
  if (legs.length === 1) return { p: momenta.subarray(4 * legs[0]), stride };
  if (sums.length < 4 * count) sums = new Float64Array(4 * count);
  const p = sums.fill(0, 0, 4 * count);
  for (const leg of legs) {
    for (let i = 0; i < count; i++) {
      for (let axis = 0; axis < 4; axis++) p[4 * i + axis] += momenta[stride * i + 4 * leg + axis];
    }
  }
  return { p, stride: 4 };
}

function collinearSquare(momenta: Momenta, point: number, legs: readonly number[]): number {
  let square = 0;
  for (const a of legs) for (const b of legs) square += collinearProduct(momenta, point + 4 * a, point + 4 * b);
  return square;
}

// Each observable has a loop of its own, into which the compiler can inline its formula.

export const energy: Observable = {
  name: 'energy',
  unit: 'GeV',
  range: (sqrtS) => [0, sqrtS],
  measure(momenta, count, legsPerPoint, legs, values) {
    const { p, stride } = summed(momenta, count, legsPerPoint, legs);
    for (let i = 0; i < count; i++) values[i] = p[stride * i];
  },
};

export const pt: Observable = {
  name: 'pt',
  unit: 'GeV',
  boostInvariant: true,
  range: (sqrtS) => [0, sqrtS / 2],
  measure(momenta, count, legsPerPoint, legs, values) {
    const { p, stride } = summed(momenta, count, legsPerPoint, legs);
    for (let i = 0; i < count; i++) values[i] = transverseMomentum(p, stride * i);
  },
};

export const eta: Observable = {
  name: 'eta',
  unit: '',
  range: () => [-5, 5],
  measure(momenta, count, legsPerPoint, legs, values) {
    const { p, stride } = summed(momenta, count, legsPerPoint, legs);
    for (let i = 0; i < count; i++) values[i] = pseudorapidity(p, stride * i);
  },
};

export const cosTheta: Observable = {
  name: 'cosTheta',
  unit: '',
  range: () => [-1, 1],
  measure(momenta, count, legsPerPoint, legs, values) {
    const { p, stride } = summed(momenta, count, legsPerPoint, legs);
    for (let i = 0; i < count; i++) values[i] = p[stride * i + 3] / modulus(p, stride * i) || 0;
  },
};

export const mass: Observable = {
  name: 'mass',
  unit: 'GeV',
  boostInvariant: true,
  range: (sqrtS) => [0, sqrtS],
  measure(momenta, count, legsPerPoint, legs, values) {
    const { p, stride } = summed(momenta, count, legsPerPoint, legs);
    for (let i = 0; i < count; i++) {
      const at = stride * i;
      const square = p[at] * p[at] - p[at + 1] * p[at + 1] - p[at + 2] * p[at + 2] - p[at + 3] * p[at + 3];
      const isCancelled = square < NEARLY_LIGHTLIKE * p[at] * p[at];
      values[i] = Math.sqrt(isCancelled ? collinearSquare(momenta, 4 * legsPerPoint * i, legs) : square);
    }
  },
};

export const deltaR: Observable = {
  name: 'deltaR',
  unit: '',
  legCount: 2,
  range: () => [0, 8],
  measure(momenta, count, legsPerPoint, [a, b], values) {
    for (let i = 0; i < count; i++) {
      values[i] = separation(momenta, 4 * (legsPerPoint * i + a), 4 * (legsPerPoint * i + b));
    }
  },
};

export const angle: Observable = {
  name: 'angle',
  unit: 'rad',
  legCount: 2,
  range: () => [0, Math.PI],
  measure(momenta, count, legsPerPoint, [a, b], values) {
    for (let i = 0; i < count; i++) {
      values[i] = openingAngle(momenta, 4 * (legsPerPoint * i + a), 4 * (legsPerPoint * i + b));
    }
  },
};
