import type { Card } from '../contracts/card.js';
import type { Particle } from '../contracts/particle.js';
import type { ChainResonance } from '../integrand/hard-process.js';

/** In widths, as MadGraph5's `bwcutoff`. */
const DEFAULT_WINDOW = 15;
/** As a share of the mass: double precision cannot tell the masses within a narrower peak apart. */
const NARROWEST = 1e-9;

export const windowOfCard = (card: Card): number => card.resonanceWindow ?? DEFAULT_WINDOW;

/** A particle of this width, as the card treats resonances. */
export function resonanceOf(particle: Particle, width: number, card: Card): ChainResonance {
  if (card.resonances === 'on-shell') return { particle, width, reach: 0 };
  const window = windowOfCard(card);
  if (width > NARROWEST * particle.mass.hi) return { particle, width, reach: window * width };
  return { particle, width, reach: 0, share: (2 / Math.PI) * Math.atan(2 * window) };
}

/** The angle θ of m² = M² + MΓ tan θ, in which a resonance is flat. */
function angleAt({ particle, width }: ChainResonance, mass: number): number {
  const pole = particle.mass.hi;
  return Math.atan(((mass - pole) * (mass + pole)) / (pole * width));
}

/** The share of a resonance that lies between two masses. */
export function shareBetween(resonance: ChainResonance, low: number, high: number): number {
  return high > low ? (angleAt(resonance, high) - angleAt(resonance, low)) / Math.PI : 0;
}

/** Writes a mass between `low` and `high`, and returns dm²/(2π dx): 0 where there is no room. */
export function drawMass(
  resonance: ChainResonance,
  low: number,
  high: number,
  x: number,
  masses: Float64Array,
  at: number,
): number {
  const pole = resonance.particle.mass.hi;
  masses[at] = pole;
  if (!(high > low)) return 0;
  const from = angleAt(resonance, low);
  const span = angleAt(resonance, high) - from;
  const tangent = Math.tan(from + x * span);
  const halfWidth = pole * resonance.width;
  masses[at] = Math.sqrt(Math.max(pole * pole + halfWidth * tangent, low * low));
  return (span * halfWidth * (1 + tangent * tangent)) / (2 * Math.PI);
}

/** 1/|m² − M² + iMΓ|² within its window, and 0 outside. On shell it is the integral of that over dm²/2π. */
export function squaredPropagator({ particle, width, reach, share = 1 }: ChainResonance, mass: number): number {
  const pole = particle.mass.hi;
  if (reach === 0) return share / (2 * pole * width);
  if (Math.abs(mass - pole) > reach * (1 + 1e-6)) return 0;
  return 1 / (((mass - pole) * (mass + pole)) ** 2 + (pole * width) ** 2);
}
