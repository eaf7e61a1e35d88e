import { externalParticles, type Cut, type KinematicsContext } from '@grace-susy/core';

/** For each leg, the first final leg with which it can be exchanged without changing the integrand; or else itself. */
export function identicalLegs({ process, cuts, laboratory }: KinematicsContext): number[] {
  const particles = externalParticles(process);
  const textOf = (all: readonly Cut[], rename: (leg: number) => number): string =>
    all
      .map(({ observable, legs, min, max }) => `${observable.name} ${legs.map(rename).sort()} ${min} ${max}`)
      .sort()
      .join();
  const all = laboratory?.cuts ?? cuts;
  const given = textOf(all, (leg) => leg);
  const areAlike = (a: number, b: number): boolean =>
    Math.min(a, b) >= process.initial.length &&
    particles[a] === particles[b] &&
    JSON.stringify(process.spins?.[a]) === JSON.stringify(process.spins?.[b]) &&
    textOf(all, (leg) => (leg === a ? b : leg === b ? a : leg)) === given;
  return particles.map((_, leg) => particles.findIndex((_, other) => other === leg || areAlike(other, leg)));
}
