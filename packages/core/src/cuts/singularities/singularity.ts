import type { Observable } from '../../contracts/cuts.js';
import type { Particle } from '../../contracts/particle.js';
import type { LegSet, Process } from '../../contracts/process.js';
import { externalParticles, legsOf } from '../../process/legs.js';
import type { Locus } from './reach.js';

/** A place where the integral of |M|² diverges, unless the cuts keep it out. */
export interface Singularity {
  /** A phrase that names the line and the legs. */
  readonly cause: string;
  /** A command to the user. Singularities with the same remedy are reported once. */
  readonly remedy: string;
  readonly kind: 'pole' | 'resonance';
  readonly locus: Locus;
  /** For the pole of a massless particle: its final legs, and their observables that vanish on it. The first closes it. */
  readonly vanishing?: { readonly legs: LegSet; readonly observables: readonly Observable[] };
  /** Whether those legs have no energy on it. */
  readonly isSoft?: boolean;
}

/** Such as `muon (leg 4) and photon (leg 5)`. */
export function nameLegs(process: Process, legs: LegSet): string {
  const particles = externalParticles(process);
  const names = legsOf(legs).map((leg) => `${particles[leg].name} (leg ${leg + 1})`);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}

/** The name that a particle shares with its antiparticle. */
export function speciesOf(particle: Particle): string {
  return (particle.isAnti ? particle.anti : particle).name;
}

/** The remedy of a lower bound in GeV, as a line of a card. */
export function addCut(on: string, legs: LegSet, min: number): string {
  const numbers = legsOf(legs).map((leg) => leg + 1);
  return `add the cut { on: ${on}, legs: [${numbers.join(', ')}], min: ${Number(min.toPrecision(2))} }`;
}

/** Masses that differ by no more than the rounding of a diagonalisation or a sum. */
export function isSameMass(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-13 * Math.max(a, b);
}
