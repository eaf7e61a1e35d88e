import type { ConservationLaw } from '../contracts/model.js';
import { isFermion, type Colour, type Particle } from '../contracts/particle.js';
import type { ModelPoint } from '../contracts/model-definition.js';
import type { ParticleTable } from './particles.js';
import type { ModelPart } from './parts.js';

const TRIALITY: Record<Colour, number> = { 1: 0, 3: 1, [-3]: -1, 6: 2, [-6]: -2, 8: 0 };

const UNIVERSAL_LAWS: readonly ConservationLaw[] = [
  { name: 'electric charge', of: ({ charge }) => charge },
  { name: 'colour triality', modulus: 3, of: ({ colour }) => TRIALITY[colour] },
  { name: 'fermion parity', modulus: 2, of: (particle) => Number(isFermion(particle)) },
];

/** The laws that some part declares and no part breaks. */
export function lawsOf(
  parts: readonly ModelPart[],
  table: ParticleTable,
  points: readonly ModelPoint[] = [],
): ConservationLaw[] {
  const broken = [...parts.map(({ definition }) => definition), ...points].flatMap(({ breaks }) => breaks ?? []);
  const kept = parts.flatMap(({ definition }) => definition.laws ?? []).filter(({ name }) => !broken.includes(name));
  const declared = kept.map((law): ConservationLaw => {
    const numbers = table.particles.map(({ id, isAnti }) => {
      const number = table.definitions[id].numbers?.[law.name] ?? 0;
      return isAnti && law.modulus !== 2 ? 0 - number : number;
    });
    return { ...law, of: ({ id }) => numbers[id] };
  });
  return [...UNIVERSAL_LAWS, ...declared];
}

export function isKept({ of, modulus }: ConservationLaw, incoming: readonly Particle[]): boolean {
  const total = incoming.reduce((sum, particle) => sum + of(particle), 0);
  return Math.abs(modulus ? total - modulus * Math.round(total / modulus) : total) < 1e-9;
}

export const canBeBroken = (law: ConservationLaw): boolean => !UNIVERSAL_LAWS.includes(law);
