// From the centre-of-mass frame of a hard process to the laboratory. Where its leg 1 comes from beam 2, the point is
// first turned by π about x, and the initial legs change places.
import type { EventParticle } from '../contracts/events.js';
import type { Momenta } from '../contracts/process.js';

/** A boost along z by e^y, in light-cone components. The smaller follows from the mass shell, so no digit is lost. */
function boost(
  p: ArrayLike<number>,
  from: number,
  massSquared: number,
  turn: number,
  factor: number,
  out: Momenta | number[],
  to: number,
): void {
  const x = p[from + 1];
  const y = turn * p[from + 2];
  const z = turn * p[from + 3];
  const large = p[from] + Math.abs(z);
  const small = large > 0 ? (massSquared + x * x + y * y) / large : 0;
  const plus = (z >= 0 ? large : small) * factor;
  const minus = (z >= 0 ? small : large) / factor;
  out[to] = (plus + minus) / 2;
  out[to + 1] = x;
  out[to + 2] = y;
  out[to + 3] = (plus - minus) / 2;
}

/** One point, whose legs have these squared masses. */
export function pointInLaboratory(
  momenta: Momenta,
  from: number,
  massesSquared: Float64Array,
  swapped: boolean,
  rapidity: number,
  out: Momenta,
  to: number,
): void {
  const factor = Math.exp(rapidity);
  for (let leg = 0; leg < massesSquared.length; leg++) {
    const slot = swapped && leg < 2 ? 1 - leg : leg;
    boost(momenta, from + 4 * leg, massesSquared[leg], swapped ? -1 : 1, factor, out, to + 4 * slot);
  }
}

export function recordInLaboratory(
  particles: readonly EventParticle[],
  swapped: boolean,
  rapidity: number,
): readonly EventParticle[] {
  if (!swapped && rapidity === 0) return particles;
  const factor = Math.exp(rapidity);
  const moved = particles.map((particle) => {
    const momentum: [number, number, number, number] = [0, 0, 0, 0];
    boost(particle.momentum, 0, particle.mass ** 2, swapped ? -1 : 1, factor, momentum, 0);
    return { ...particle, momentum };
  });
  if (swapped) [moved[0], moved[1]] = [moved[1], moved[0]];
  return moved;
}
