import type { Gauge, Model, Particle } from '../../contracts/index.js';

/** Whether an amplitude with this external leg must vanish for ε → p. */
export const hasWardIdentity = ({ spin, mass }: Particle): boolean => spin === 'vector' && mass.hi === 0;

/** A ξ of its own for each gauge boson, none of them 1, and all exact in binary. A massive one has a Goldstone boson. */
export function distinctXi({ particles }: Model): Record<string, number> {
  const isGaugeBoson = (particle: Particle): boolean =>
    hasWardIdentity(particle) || particles.some(({ goldstoneOf }) => goldstoneOf === particle);
  const bosons = particles.filter((particle) => !particle.isAnti && isGaugeBoson(particle));
  return Object.fromEntries(bosons.map(({ name }, k) => [name, 1.5 + k / 2]));
}

/** The ξ of `distinctXi` in a particle's propagator; undefined where that is the same as in unitary gauge. */
export function xiOf(particle: Particle, gauge: Gauge): number | undefined {
  const { spin, name, anti } = particle.goldstoneOf ?? particle;
  if (gauge.kind === 'unitary' || spin !== 'vector') return undefined;
  const xi = gauge.xi?.[name] ?? gauge.xi?.[anti.name];
  return xi === Infinity ? undefined : xi;
}

/** An amplitude that shrinks by this factor from double to quadruple precision was nothing but rounding errors. */
export const VANISHING = 1e-10;
