import type { Observable } from '../contracts/cuts.js';
import type { Momenta } from '../contracts/process.js';
import {
  azimuthBetween,
  pseudorapidity,
  rapidityOf,
  rapiditySeparation,
  transverseMass,
  transverseMomentum,
} from './geometry.js';
import { eta, pt, summed } from './observables.js';

/** Plugins may have taken any of these names, so they all yield. */
const INVARIANT = { yields: true, boostInvariant: true } as const;

export const rapidity: Observable = {
  name: 'rapidity',
  unit: '',
  yields: true,
  range: () => [-5, 5],
  measure(momenta, count, legsPerPoint, legs, values) {
    const { p, stride } = summed(momenta, count, legsPerPoint, legs);
    for (let i = 0; i < count; i++) values[i] = rapidityOf(p, stride * i);
  },
};

function absolute(name: string, signed: Observable): Observable {
  return {
    name,
    unit: '',
    yields: true,
    range: () => [0, 5],
    measure(momenta, count, legsPerPoint, legs, values) {
      signed.measure(momenta, count, legsPerPoint, legs, values);
      for (let i = 0; i < count; i++) values[i] = Math.abs(values[i]);
    },
  };
}

export const absRapidity = absolute('absRapidity', rapidity);
export const absEta = absolute('absEta', eta);

function ofPair(name: string, largest: number, between: (p: Momenta, a: number, b: number) => number): Observable {
  return {
    ...INVARIANT,
    name,
    unit: '',
    legCount: 2,
    range: () => [0, largest],
    measure(momenta, count, legsPerPoint, [a, b], values) {
      for (let i = 0; i < count; i++) {
        values[i] = between(momenta, 4 * (legsPerPoint * i + a), 4 * (legsPerPoint * i + b));
      }
    },
  };
}

export const deltaRy = ofPair('deltaRy', 8, rapiditySeparation);
export const deltaY = ofPair('deltaY', 8, (p, a, b) => Math.abs(rapidityOf(p, a) - rapidityOf(p, b)) || 0);
/** Negative where the two go to opposite sides. */
export const rapidityProduct: Observable = {
  ...ofPair('rapidityProduct', 25, (p, a, b) => rapidityOf(p, a) * rapidityOf(p, b) || 0),
  boostInvariant: false,
  range: () => [-25, 25],
};
export const deltaPhi: Observable = { ...ofPair('deltaPhi', Math.PI, azimuthBetween), unit: 'rad' };
export const deltaEta: Observable = {
  ...ofPair('deltaEta', 8, (p, a, b) => Math.abs(pseudorapidity(p, a) - pseudorapidity(p, b)) || 0),
  boostInvariant: false,
};

/** The scalar sum of pT. */
export const ht: Observable = {
  ...INVARIANT,
  name: 'ht',
  unit: 'GeV',
  range: (sqrtS) => [0, sqrtS],
  measure(momenta, count, legsPerPoint, legs, values) {
    values.fill(0, 0, count);
    for (const leg of legs) {
      for (let i = 0; i < count; i++) values[i] += transverseMomentum(momenta, 4 * (legsPerPoint * i + leg));
    }
  },
};

/** The pT of the invisible legs together. */
export const missingEt: Observable = { ...pt, ...INVARIANT, name: 'missingEt' };

/** √((Σ mT)² − (Σ pT)²) of the legs up to `seen`, and of the others as one massless momentum. */
function clusterMass(p: Momenta, point: number, legs: readonly number[], seen: number): number {
  let [sum, x, y, missingX, missingY] = [0, 0, 0, 0, 0];
  for (let k = 0; k < legs.length; k++) {
    const at = point + 4 * legs[k];
    x += p[at + 1];
    y += p[at + 2];
    if (k < seen) {
      sum += transverseMass(p, at);
    } else {
      missingX += p[at + 1];
      missingY += p[at + 2];
    }
  }
  sum += Math.sqrt(missingX * missingX + missingY * missingY);
  return Math.sqrt(Math.max(sum * sum - x * x - y * y, 0));
}

/** Of one leg, √(m² + pT²). Of a lepton and its neutrino, √(2 pT pT′ (1 − cos Δφ)). */
export const mt: Observable = {
  ...INVARIANT,
  name: 'mt',
  unit: 'GeV',
  range: (sqrtS) => [0, sqrtS],
  measure(momenta, count, legsPerPoint, legs, values) {
    for (let i = 0; i < count; i++) {
      const point = 4 * legsPerPoint * i;
      values[i] =
        legs.length === 1
          ? transverseMass(momenta, point + 4 * legs[0])
          : clusterMass(momenta, point, legs, legs.length);
    }
  },
};

/** The transverse mass of some legs with the missing momentum, which the `invisible` legs carry. */
export function mtWithMissing(invisible: readonly number[]): Observable {
  return {
    ...mt,
    name: 'mtMissing',
    measure(momenta, count, legsPerPoint, legs, values) {
      const all = [...legs, ...invisible];
      for (let i = 0; i < count; i++) values[i] = clusterMass(momenta, 4 * legsPerPoint * i, all, legs.length);
    },
  };
}

export const mtMissing = mtWithMissing([]);
