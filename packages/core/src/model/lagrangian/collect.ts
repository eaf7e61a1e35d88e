import type { Particle } from '../../contracts/particle.js';
import type { VertexTerm } from '../../contracts/vertex.js';
import { Quad } from '../../support/numeric/quad.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { canonicalColour } from './canonical-colour.js';
import { canonicalLorentz } from './canonical-lorentz.js';
import { formFactorKey } from './form-factors.js';

/** A sum below this share of its terms is rounding: that of quadruple precision, with room for a diagonalisation. */
const ROUNDING = 1e-26;

/** Adds the terms that have one structure, and drops what cancels to within `rounding` of their sizes. */
export function collect(terms: readonly VertexTerm[], fields: readonly Particle[], rounding = ROUNDING): VertexTerm[] {
  const sums = new Map<string, { -readonly [Key in keyof VertexTerm]: VertexTerm[Key] } & { size: number }>();
  for (const term of terms) {
    const { factor: colourFactor, colour, key: colourKey } = canonicalColour(term.colour, fields);
    if (colourFactor === 0) continue;
    const products = canonicalLorentz({ factor: colourFactor, lorentz: term.lorentz });
    for (const { factor, lorentz, key: lorentzKey } of products) {
      const coupling = factor === 1 ? term.coupling : term.coupling.mul(factor);
      const key = lorentzKey + colourKey + formFactorKey(term.formFactor);
      const sum = sums.get(key);
      if (sum) [sum.coupling, sum.size] = [sum.coupling.add(coupling), sum.size + coupling.size()];
      else sums.set(key, { coupling, lorentz, colour, formFactor: term.formFactor, size: coupling.size() });
    }
  }
  return [...sums.values()].flatMap(({ coupling, lorentz, colour, formFactor, size }) => {
    const [re, im] = [coupling.re, coupling.im].map((part) => (Math.abs(part.hi) > rounding * size ? part : Quad.ZERO));
    return re.hi === 0 && im.hi === 0
      ? []
      : [{ coupling: new QuadComplex(re, im), lorentz, colour, ...(formFactor && { formFactor }) }];
  });
}

/** The same sum with p₀ = −p₁ − p₂ − …, in which a total derivative cancels term by term. */
function withoutFirstMomentum(terms: readonly VertexTerm[], legs: number): VertexTerm[] {
  return terms.flatMap((term) => {
    for (const [position, factor] of term.lorentz.entries()) {
      const at = factor.slots.findIndex(({ kind, index }) => kind === 'momentum' && index === 0);
      if (at < 0) continue;
      const others = Array.from({ length: legs - 1 }, (_, k): VertexTerm => {
        const slots = factor.slots.with(at, { kind: 'momentum', index: k + 1 });
        return { ...term, coupling: term.coupling.neg(), lorentz: term.lorentz.with(position, { ...factor, slots }) };
      });
      return withoutFirstMomentum(others, legs);
    }
    return [term];
  });
}

/** Whether collected terms add to zero once momentum is conserved. */
export function isTotalDerivative(
  terms: readonly VertexTerm[],
  fields: readonly Particle[],
  rounding?: number,
): boolean {
  const reduced = withoutFirstMomentum(terms, fields.length);
  const isUnchanged = reduced.every((term, k) => term === terms[k]);
  return (isUnchanged ? terms : collect(reduced, fields, rounding)).length === 0;
}
