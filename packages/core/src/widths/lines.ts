// The lines of a run that take a width, and how near they come to their poles.
import type { KinematicsContext } from '../contracts/kinematics.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet } from '../contracts/process.js';
import { massBounds } from '../cuts/bounds.js';
import { carriesWidth, propagatorsOf } from '../graphs/index.js';
import { externalParticles, legsOf, timelikeLegs } from '../process/legs.js';
import { representative } from './card-widths.js';
import { isOpen } from './rates/hadrons.js';
import { OFF_PEAK } from './thresholds.js';

/** A run's graphs, energies and cuts, before it has widths. */
export type WidthContext = Omit<KinematicsContext, 'widths'>;

/** An s-channel line. It stands for its antiparticle and its Goldstone boson too. */
export interface TimelikeLine {
  readonly particle: Particle;
  /** The final legs that it turns into. */
  readonly legs: LegSet;
  readonly products: readonly Particle[];
  /** In GeV. Its mass is certain to stay within these, at every energy and within the cuts. */
  readonly range: readonly [number, number];
  /** Whether it is a leg that has emitted something, or has yet to, and so never gets beyond its own mass. */
  readonly isEmitter: boolean;
}

export function timelikeLines({
  process,
  graphs,
  sqrtS,
  energies,
  masses,
  cuts,
  laboratory,
}: WidthContext): TimelikeLine[] {
  const particles = externalParticles(process);
  const damped = propagatorsOf(graphs).filter((line) => carriesWidth(process, line));
  const finalLegs = 2 ** particles.length - 2 ** process.initial.length;
  const threshold = (legs: LegSet): number =>
    legsOf(legs).reduce((sum, leg) => sum + (masses?.[leg]?.[0] ?? particles[leg].mass.hi), 0);
  const byCuts = masses ? undefined : massBounds(process, laboratory?.cuts ?? cuts);
  const lines = damped.map((line): TimelikeLine => {
    const [particle, legs] = [representative(line.particle), timelikeLegs(process, line.legs)!];
    const products = legsOf(legs).map((leg) => particles[leg]);
    const [least, most] = byCuts?.(legs) ?? [0, Infinity];
    const lowest = Math.max(threshold(legs), least, legs === finalLegs ? (energies?.[0] ?? sqrtS) : 0);
    const isParent = process.initial.length === 1 && representative(particles[0]) === particle;
    const isEmitter = isParent || (legs !== finalLegs && products.map(representative).includes(particle));
    return {
      particle,
      legs,
      products,
      range: [lowest, Math.min(most, sqrtS - threshold(finalLegs ^ legs))],
      isEmitter,
    };
  });
  return [...new Map(lines.map((line) => [`${line.legs} ${line.particle.id}`, line])).values()];
}

/** Whether the particle is heavy enough for the legs that the line turns into. */
export const canDecay = ({ particle, products }: TimelikeLine): boolean => isOpen(particle, products);

/** Whether the line comes within this share of its mass of its pole. */
export function comesWithin({ particle, range: [lowest, highest] }: TimelikeLine, share: number): boolean {
  return lowest <= particle.mass.hi * (1 + share) && highest >= particle.mass.hi * (1 - share);
}

/** Whether the line reaches its peak, so that it needs its width. */
export function resonates({ particle, range: [lowest, highest], isEmitter }: TimelikeLine, width: number): boolean {
  const [square, peak] = [particle.mass.hi ** 2, OFF_PEAK * particle.mass.hi * width];
  return !isEmitter && lowest ** 2 <= square + peak && highest ** 2 >= square - peak;
}
