import type { Cut, Observable } from '../contracts/cuts.js';
import type { Propagator } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Process } from '../contracts/process.js';
import { massBounds } from '../cuts/bounds.js';
import { pt } from '../cuts/observables.js';
import { Reach } from '../cuts/singularities/reach.js';
import { legsOf, timelikeLegs } from '../process/legs.js';
import type { WidthContext } from './lines.js';
import { NEARLY_REAL } from './thresholds.js';

const STARTS = 3;

function virtuality(initialLegs: number): Observable {
  return {
    name: 'virtuality',
    unit: 'GeV²',
    boostInvariant: true,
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

/** A photon, a gluon, or a massive vector that is as good as one. */
export const isLightVector = ({ spin, mass }: Particle): boolean => spin === 'vector' && mass.hi ** 2 < NEARLY_REAL;

/**
 * Whether a line is a light vector that a beam radiates, or that turns into a pair. Others get near Q² = 0 only in
 * corners that a massive line or phase space suppresses.
 */
export function isRadiated(process: Process, { legs, particle }: Propagator): boolean {
  // A line is described by its smaller side.
  const products = timelikeLegs(process, legs) ?? 0;
  return isLightVector(particle) && legsOf(legs).length <= 2 && legsOf(products).length < process.final.length;
}

/** Of some lines, the radiated vectors that come near Q² = 0 within the cuts. */
export function nearRealVectors(context: WidthContext, lines: readonly Propagator[]): Propagator[] {
  const { process } = context;
  const reach = new Reach(context);
  const observable = virtuality(process.initial.length);
  const leastPt = (leg: number): number =>
    Math.max(0, ...reach.cuts.map((cut) => (cut.observable === pt && String(cut.legs) === String(leg) ? cut.min : 0)));
  const comesNear = (legs: LegSet): boolean => {
    const products = timelikeLegs(process, legs);
    // A leg that recoils against a spacelike vector has Q² ≥ pT², unless it is lighter than its beam.
    const [beam, leg] = legsOf(legs);
    const { masses, finalLegs } = reach.surfaces;
    const recoil = (): number => (masses[leg] >= masses[beam] ? leastPt(leg) : 0);
    if ((products ? massBounds(process, reach.cuts)(products)[0] : recoil()) ** 2 > NEARLY_REAL) return false;
    const nearlyReal: Cut = { observable, legs: legsOf(legs), min: -Infinity, max: NEARLY_REAL };
    return reach.isOpen({ at: (surfaces) => surfaces.split(products ?? legs & finalLegs, {}) }, [nearlyReal], STARTS);
  };
  const radiated = lines.filter((line) => isRadiated(process, line));
  const near = [...new Set(radiated.map(({ legs }) => legs))].filter(comesNear);
  return radiated.filter(({ legs }) => near.includes(legs));
}
