// The lines of a graph that are on their peaks at a point. The clustering takes those as decays.
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Momenta, Process } from '../contracts/process.js';
import { externalParticles, legsOf, timelikeLegs } from '../process/legs.js';
import { type Topology, widthOf } from './topologies.js';

/** As a share of the mass: a broader line has no peak. */
const BROADEST = 0.1;

export interface Resonance {
  readonly legs: LegSet;
  readonly list: readonly number[];
  readonly particle: Particle;
  /** The legs of the same particle after it has radiated. */
  readonly daughter?: LegSet;
}

/** The narrow s-channel lines, but for those that merely radiate and become a final leg. */
export function resonancesOf(graph: Topology, process: Process): Resonance[] {
  const external = externalParticles(process).map((particle, leg) => [1 << leg, particle] as const);
  const parts = new Map([...external, ...graph]);
  return [...graph].flatMap(([legs, particle]): Resonance[] => {
    const width = widthOf(particle);
    if (timelikeLegs(process, legs) !== legs || !(width > 0 && width < BROADEST * particle.mass.hi)) return [];
    const [daughter] =
      [...parts].find(([own, same]) => same === particle && (own & ~legs) === 0 && parts.has(legs ^ own)) ?? [];
    return daughter && !graph.has(daughter) ? [] : [{ legs, list: legsOf(legs), particle, daughter }];
  });
}

/** In widths. */
function distanceOf({ list, particle }: Resonance, p: Momenta, at: number): number {
  let [e, x, y, z] = [0, 0, 0, 0];
  for (const leg of list) {
    e += p[at + 4 * leg];
    x += p[at + 4 * leg + 1];
    y += p[at + 4 * leg + 2];
    z += p[at + 4 * leg + 3];
  }
  return Math.abs(Math.sqrt(e * e - x * x - y * y - z * z) - particle.mass.hi) / widthOf(particle);
}

/**
 * The nearest first. Of a particle before and after it has radiated, only the nearer counts.
 * @param window In widths, either side of the mass.
 */
export function onPeaks(resonances: readonly Resonance[], window: number, p: Momenta, at: number): LegSet[] {
  if (resonances.length === 0) return [];
  const near = resonances
    .map((resonance) => ({ resonance, distance: distanceOf(resonance, p, at) }))
    .filter(({ distance }) => distance < window)
    .sort((a, b) => a.distance - b.distance);
  const kept: Resonance[] = [];
  for (const { resonance } of near) {
    const { legs, daughter } = resonance;
    if (!kept.some((other) => other.legs === legs || other.legs === daughter || other.daughter === legs))
      kept.push(resonance);
  }
  return kept.map(({ legs }) => legs);
}
