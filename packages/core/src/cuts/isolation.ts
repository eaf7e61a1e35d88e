import type { Observable } from '../contracts/cuts.js';
import { rapiditySeparation, transverseMomentum } from './geometry.js';

export const DEFAULT_RADIUS = 0.4;

/** Stands for the infinite value of a particle on the axis. */
const ON_THE_AXIS = 1e12;

/**
 * Frixione's smooth cone (Phys. Lett. B 429 (1998) 369), as the least ε with which a leg is isolated: at every distance
 * r up to the radius, the pT of the `others` within r is at most ε pT ((1 − cos r)/(1 − cos radius))^exponent.
 */
export function isolationFrom(others: readonly number[], radius: number, exponent: number): Observable {
  const distances = new Float64Array(others.length);
  const edge = Math.sin(radius / 2);
  return {
    name: 'isolation',
    unit: '',
    legCount: 1,
    yields: true,
    boostInvariant: true,
    range: () => [0, 1],
    measure(p, count, legsPerPoint, [leg], values) {
      for (let i = 0; i < count; i++) {
        const point = 4 * legsPerPoint * i;
        for (let k = 0; k < others.length; k++) {
          distances[k] = others[k] === leg ? Infinity : rapiditySeparation(p, point + 4 * leg, point + 4 * others[k]);
        }
        let worst = 0;
        for (const distance of distances) {
          if (distance > radius) continue;
          let inside = 0;
          for (let k = 0; k < others.length; k++) {
            if (distances[k] <= distance) inside += transverseMomentum(p, point + 4 * others[k]);
          }
          const allowed = transverseMomentum(p, point + 4 * leg) * (Math.sin(distance / 2) / edge) ** (2 * exponent);
          if (inside > worst * allowed) worst = inside / allowed;
        }
        values[i] = Math.min(worst, ON_THE_AXIS);
      }
    },
  };
}

export const isolation = isolationFrom([], DEFAULT_RADIUS, 1);
