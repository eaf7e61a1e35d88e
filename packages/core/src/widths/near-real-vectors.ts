import type { Cut, Observable } from '../contracts/cuts.js';
import type { Propagator } from '../contracts/graphs.js';
import type { KinematicsContext } from '../contracts/kinematics.js';
import { isMasslessVector, legsOf, timelikeLegs } from '../process/legs.js';
import { searchSurface } from '../cuts/singularities/search.js';
import { Surfaces } from '../cuts/singularities/surfaces.js';

/** In GeV². A width Γ that breaks the Ward identity errs by up to Γ²/Q², and electroweak widths are about 2 GeV. */
const NEARLY_REAL = 50;
const STARTS = 3;

function virtuality(initialLegs: number): Observable {
  return {
    name: 'virtuality',
    unit: 'GeV²',
    measure(momenta, count, legsPerPoint, legs, values) {
      for (let i = 0; i < count; i++) {
        const [energy, x, y, z] = [0, 1, 2, 3].map((axis) =>
          legs.reduce(
            (sum, leg) => sum + (leg < initialLegs ? 1 : -1) * momenta[4 * (legsPerPoint * i + leg) + axis],
            0,
          ),
        );
        values[i] = Math.abs(energy * energy - z * z - x * x - y * y);
      }
    },
  };
}

/**
 * Of some lines, the photons and gluons that a beam radiates, or that turn into a pair, and that come near Q² = 0 within
 * the cuts. Others get there only in corners that a massive line or phase space suppresses.
 */
export function nearRealVectors(context: KinematicsContext, lines: readonly Propagator[]): Propagator[] {
  const { process, sqrtS, cuts } = context;
  const surfaces = new Surfaces(process, sqrtS);
  const observable = virtuality(process.initial.length);
  return lines.filter(({ legs, particle }) => {
    // A line is described by its smaller side.
    if (!isMasslessVector(particle) || legsOf(legs).length > 2) return false;
    const products = timelikeLegs(process, legs);
    if (products === surfaces.finalLegs || (products && surfaces.threshold(products) ** 2 > NEARLY_REAL)) return false;
    const nearlyReal: Cut = { observable, legs: legsOf(legs), min: -Infinity, max: NEARLY_REAL };
    const surface = surfaces.split(products ?? legs & surfaces.finalLegs, {});
    return searchSurface(surface, surfaces.masses.length, [...cuts, nearlyReal], STARTS).passed;
  });
}
