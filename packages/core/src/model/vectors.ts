import type { Particle } from '../contracts/particle.js';

export function isMassiveVector({ spin, mass }: Particle): boolean {
  return spin === 'vector' && mass.hi > 0;
}

export function isMasslessVector({ spin, mass }: Particle): boolean {
  return spin === 'vector' && mass.hi === 0;
}
