import type { Model, Particle } from '@grace-susy/core';

/** One of each particle and its antiparticle, without the Goldstone bosons, in order of their codes. */
export const listedParticles = ({ particles }: Model): Particle[] =>
  particles
    .filter(({ isAnti, goldstoneOf }) => !isAnti && !goldstoneOf)
    .sort((a, b) => Math.abs(a.pdg) - Math.abs(b.pdg));
