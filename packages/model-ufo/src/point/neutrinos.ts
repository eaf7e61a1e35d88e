import { type QuadComplex, quadComplex } from '@grace-susy/core';
import { isZero, sum } from '../formulas/functions.js';
import type { Species } from '../read/particles.js';
import { chiralityAt } from '../structures/terms.js';
import type { Rule } from './rules.js';

/** Whether a vertex takes the right-handed state of a fermion, or the left-handed one of its antiparticle. */
export function hasRightHandedCoupling(species: Species, rules: readonly Rule[]): boolean {
  return rules.some(({ vertex: { legs }, terms }) => {
    if (!legs.some((leg) => leg.species === species)) return false;
    const couplings = new Map<string, QuadComplex[]>();
    for (const { coupling, lorentz = [], colour } of terms()) {
      const isRightHanded = lorentz.some(
        (factor) =>
          factor.kind === 'bilinear' &&
          [factor.bar, factor.ket].some(
            (leg) => legs[leg].species === species && (chiralityAt(factor, leg) === 'right') === legs[leg].sign > 0,
          ),
      );
      if (!isRightHanded) continue;
      const key = JSON.stringify([lorentz, colour]);
      couplings.set(key, [...(couplings.get(key) ?? []), quadComplex(coupling)]);
    }
    return [...couplings.values()].some((parts) => !isZero(sum(parts)));
  });
}
