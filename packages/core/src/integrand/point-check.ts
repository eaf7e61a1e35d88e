import type { Momenta, Process } from '../contracts/process.js';
import { externalParticles } from '../process/index.js';

/** Relative to √s, or to s for a mass squared. Rounding stays far below it, and a wrong formula far above. */
const TOLERANCE = 1e-6;

/** What is wrong with the point that starts at an offset, if anything. The comparisons are such that NaN fails them. */
export function pointCheck(
  process: Process,
  sqrtS: number,
): (momenta: Momenta, offset: number, energy?: number) => string | undefined {
  const massesSquared = Float64Array.from(externalParticles(process), ({ mass }) => mass.hi ** 2);
  const incoming = process.initial.length;
  return (p, offset, energy = sqrtS) => {
    const offShell = TOLERANCE * energy ** 2;
    const unbalanced = TOLERANCE * energy;
    let sumE = 0;
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    let incomingEnergy = 0;
    for (let leg = 0, at = offset; leg < massesSquared.length; leg++, at += 4) {
      const e = p[at];
      const x = p[at + 1];
      const y = p[at + 2];
      const z = p[at + 3];
      const virtuality = e * e - x * x - y * y - z * z - massesSquared[leg];
      if (!(Math.abs(virtuality) <= offShell && e >= 0)) {
        return `leg ${leg + 1} ${Number.isNaN(virtuality) ? 'with NaN in its momentum' : 'off shell'}`;
      }
      const sign = leg < incoming ? 1 : -1;
      if (leg < incoming) incomingEnergy += e;
      sumE += sign * e;
      sumX += sign * x;
      sumY += sign * y;
      sumZ += sign * z;
    }
    if (Math.abs(incomingEnergy - energy) > unbalanced) return `an initial energy other than ${energy} GeV`;
    const missing = Math.abs(sumE) + Math.abs(sumX) + Math.abs(sumY) + Math.abs(sumZ);
    return missing > unbalanced ? 'a point that does not conserve momentum' : undefined;
  };
}
