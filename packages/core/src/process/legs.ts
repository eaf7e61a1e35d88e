import type { ProcessCard } from '../contracts/card.js';
import type { Propagator } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Process, SpinState } from '../contracts/process.js';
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

/** What an s-channel line carries to the final state; undefined for any other line. */
export function sChannelParticle(process: Process, { legs, particle }: Propagator): Particle | undefined {
  const final = timelikeLegs(process, legs);
  return final === undefined ? undefined : final === legs ? particle.anti : particle;
}

/** The words of a line and of its decays, without its orders and selections. */
export function describeLine({ initial, final, decays = [] }: ProcessCard): string {
  const parts = decays.map((decay) => (decay.decays?.length ? `(${describeLine(decay)})` : describeLine(decay)));
  return [`${initial.join(' ')} → ${final.join(' ')}`, ...parts].join(', ');
}

export function describeProcess(process: Process): string {
  const names = (particles: readonly Particle[]): string => particles.map(({ name }) => name).join(' ');
  return `${names(process.initial)} → ${names(process.final)}`;
}

function areOrthogonal(a: SpinState, b: SpinState): boolean {
  if ('helicity' in a && 'helicity' in b) return a.helicity !== b.helicity;
  if ('linear' in a && 'linear' in b) return Math.abs(Math.cos(a.linear - b.linear)) < 1e-9;
  return [a, b].some((state) => 'helicity' in state && state.helicity === 0);
}

/** Whether two selections of spins have no state in common. */
export function areDisjoint(first?: readonly SpinState[], second?: readonly SpinState[]): boolean {
  return Boolean(first && second && first.every((a) => second.every((b) => areOrthogonal(a, b))));
}

/** How far the selected states of two legs of one particle are the same. */
export function spinOverlap(process: Process, a: number, b: number): 'none' | 'partial' | 'full' {
  const [one, other] = [a, b].map(
    (leg) =>
      process.spins?.[leg] ?? externalParticles(process)[leg].helicities.map((helicity) => ({ helicity, weight: 1 })),
  );
  const shared = one.filter((state) => other.some((rival) => !areOrthogonal(state, rival))).length;
  if (shared === 0) return 'none';
  return shared === one.length && shared === other.length ? 'full' : 'partial';
}

/** 1/n! for each group of n identical final particles. Legs of disjoint helicities are not identical. */
export function symmetryFactor(process: Process): number {
  const { initial, final } = process;
  const kinds: number[] = [];
  final.forEach((particle, k) => {
    const isTwin = (_: number, j: number): boolean =>
      final[j] === particle && spinOverlap(process, initial.length + j, initial.length + k) !== 'none';
    kinds.push(kinds.find(isTwin) ?? k);
  });
  return 1 / exchangesOf(kinds);
}
