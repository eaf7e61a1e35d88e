import type { GraphSet, Propagator } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Process } from '../contracts/process.js';
import {
  allLegs,
  externalParticles,
  incomingParticles,
  isMasslessVector,
  legsOf,
  timelikeLegs,
} from '../process/legs.js';
import { propagatorsOf } from './graph-set.js';

/**
 * Whether `legs` are one leg of this particle and massless vectors that it radiates, or the one that it meets as a beam.
 * With other incoming vectors, as in γγ → W⁺ W⁻*, the line is a resonance like any other.
 */
function merelyRadiates(process: Process, legs: LegSet, particle: Particle): boolean {
  const incoming = incomingParticles(process);
  const vectors = legsOf(legs).filter((leg) => isMasslessVector(incoming[leg]));
  const others = legsOf(legs).filter((leg) => !vectors.includes(leg));
  const isBeam = (leg: number): boolean => leg < process.initial.length;
  return (
    others.length === 1 && incoming[others[0]] === particle && (!vectors.some(isBeam) || legsOf(legs).every(isBeam))
  );
}

/** Whether a line gets its width in the `s-channel` scheme. A Goldstone boson follows its vector. */
export function carriesWidth(process: Process, { legs, particle }: Propagator): boolean {
  const physical = particle.goldstoneOf ?? particle;
  return (
    physical.mass.hi > 0 &&
    timelikeLegs(process, legs) !== undefined &&
    !merelyRadiates(process, legs, physical) &&
    !merelyRadiates(process, allLegs(process) ^ legs, physical.anti)
  );
}

/** The particles that have a width in some line under the `s-channel` rule, with their antiparticles. */
function timelikeParticles(graphs: GraphSet): Set<Particle> {
  const lines = propagatorsOf(graphs).filter((line) => carriesWidth(graphs.process, line));
  return new Set(
    lines.flatMap(({ particle }) => [particle.goldstoneOf ?? particle, (particle.goldstoneOf ?? particle).anti]),
  );
}

/** The particles that have a complex mass in the `all-lines` scheme. An external one cannot, being on its real shell. */
export function complexMassParticles(graphs: GraphSet): Set<Particle> {
  const external = externalParticles(graphs.process).flatMap((particle) => [particle, particle.anti]);
  return new Set(
    [...timelikeParticles(graphs)].filter(
      (particle) => (particle.charge !== 0 || particle.colour !== 1) && !external.includes(particle),
    ),
  );
}
