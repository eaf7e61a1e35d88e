import { evenInLog } from './even-in-log.js';
import type { Effect } from './fraction.js';

/**
 * Equivalent photons: Frixione, Mangano, Nason and Ridolfi, Phys. Lett. B 319 (1993) 339.
 * @param alpha The fine-structure constant times the square of the lepton's charge.
 */
export function equivalentPhotons(alpha: number, mass: number, q2Max: number): Effect {
  const massSquared = mass * mass;
  // Where Q²min = m²x²/(1 − x) reaches Q²max.
  const largest = 2 / (1 + Math.sqrt(1 + (4 * massSquared) / q2Max));
  return evenInLog(Math.log(largest), (log) => {
    const x = Math.exp(log);
    const rest = -Math.expm1(log);
    const q2Min = (massSquared * x * x) / rest;
    if (!(q2Min < q2Max)) return 0;
    const logarithm = (1 + rest * rest) * Math.log(q2Max / q2Min);
    return (alpha / (2 * Math.PI)) * (logarithm - 2 * rest * (1 - q2Min / q2Max));
  });
}
