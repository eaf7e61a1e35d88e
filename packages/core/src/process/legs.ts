import type { Particle } from '../contracts/particle.js';
import type { LegSet, Process } from '../contracts/process.js';
import { exchangesOf } from '../support/numeric/permutation.js';

export { isMassiveVector, isMasslessVector } from '../model/vectors.js';
export { legsOf } from '../support/numeric/leg-sets.js';

export function allLegs(process: Process): LegSet {
  return 2 ** (process.initial.length + process.final.length) - 1;
}

/** The particles as the card names them, by leg. */
export function externalParticles(process: Process): Particle[] {
  return [...process.initial, ...process.final];
}

/** The particles by leg, with each final one crossed into an incoming antiparticle. */
export function incomingParticles(process: Process): Particle[] {
  return [...process.initial, ...process.final.map((particle) => particle.anti)];
}

/** The final legs that an s-channel line turns into; undefined for a line that runs between the two beams. */
export function timelikeLegs(process: Process, legs: LegSet): LegSet | undefined {
  const initial = 2 ** process.initial.length - 1;
  if ((legs & initial) === 0) return legs;
  return (legs & initial) === initial ? allLegs(process) ^ legs : undefined;
}

export function describeProcess(process: Process): string {
  const names = (particles: readonly Particle[]): string => particles.map(({ name }) => name).join(' ');
  return `${names(process.initial)} → ${names(process.final)}`;
}

/** 1/n! for each group of n identical final particles. */
export function symmetryFactor(process: Process): number {
  return 1 / exchangesOf(process.final);
}
