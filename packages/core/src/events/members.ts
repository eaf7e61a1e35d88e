import type { GraphSet } from '../contracts/graphs.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Process } from '../contracts/process.js';
import { findGraphs } from '../graphs/index.js';
import { timelikeLegs } from '../process/legs.js';
import type { Resonance } from './resonance-sampler.js';

const isAlike = (a: Particle, b: Particle): boolean =>
  a.mass.hi === b.mass.hi && a.spin === b.spin && a.colour === b.colour;

/** The particles that are like a resonance, and that decay into its legs in some graph. */
function rivalsIn({ process, currents }: GraphSet, products: LegSet, like: Particle): Particle[] {
  const particles = currents
    .filter(({ legs, fusions }) => fusions.length > 0 && timelikeLegs(process, legs) === products)
    .map(({ legs, particle }) => (legs === products ? particle.anti : particle));
  return [...new Set(particles)].filter((particle) => !particle.goldstoneOf && isAlike(particle, like));
}

/** Gives the resonance of a member that stands where a resonance of the group's graphs does, as c̃ for ũ or W⁻ for W⁺. */
export function memberResonances(
  model: Model,
  graphs: GraphSet,
  member: Process,
): (resonance: Resonance) => Resonance[] {
  let own: GraphSet | undefined;
  return ({ particle, products }) => {
    own ??= findGraphs(model, member, graphs.gauge);
    const candidates = rivalsIn(own, products, particle);
    if (candidates.includes(particle)) return [{ particle, products }];
    const position = rivalsIn(graphs, products, particle).indexOf(particle);
    return candidates.length > 0 ? [{ particle: candidates[position] ?? candidates[0], products }] : [];
  };
}
