import type { LorentzFactor, Vertex, VertexTerm } from '../../contracts/vertex.js';
import { renameColours } from './canonical-colour.js';
import { fermionLegs, flipped, renameSlots } from './canonical-lorentz.js';
import { collect, isTotalDerivative } from './collect.js';
import { conjugateColour } from './conjugate.js';
import { opposite } from './expression.js';
import { conjugateFormFactor, renameLegs } from './form-factors.js';
import { signOf } from '../../support/numeric/permutation.js';

/** The same Feynman rule with its legs in another order: leg k of the result is leg `order[k]` of the vertex. */
export function permuteVertex(vertex: Vertex, order: readonly number[]): Vertex {
  const fields = order.map((leg) => vertex.fields[leg]);
  const moved = (leg: number): number => (leg < 0 ? leg : order.indexOf(leg));
  const terms = vertex.terms.map((term): VertexTerm => {
    const lorentz = renameSlots(term.lorentz, (slot) =>
      slot.kind === 'dummy' ? slot : { kind: slot.kind, index: moved(slot.index) },
    ).map((factor): LorentzFactor => {
      return factor.kind === 'bilinear' ? { ...factor, bar: moved(factor.bar), ket: moved(factor.ket) } : factor;
    });
    const sign = signOf(fermionLegs(term.lorentz)) * signOf(fermionLegs(lorentz));
    const formFactor = term.formFactor && renameLegs(term.formFactor, moved);
    return { coupling: term.coupling.mul(sign), lorentz, colour: renameColours(term.colour, moved), formFactor };
  });
  return { fields, orders: vertex.orders, terms: collect(terms, fields) };
}

/** The rule that the hermitian conjugate of a Lagrangian gives to the antiparticles. */
export function conjugateVertex({ fields, orders, terms }: Vertex): Vertex {
  const conjugates = terms.map(({ coupling, lorentz, colour, formFactor }): VertexTerm => {
    // A momentum stands for i∂, and the ends of a bilinear change places.
    const momenta = lorentz.flatMap(({ slots }) => slots).filter(({ kind }) => kind === 'momentum');
    return {
      coupling: coupling.conj().mul((-1) ** (momenta.length + fermionLegs(lorentz).length / 2)),
      lorentz: lorentz.map((factor) =>
        factor.kind === 'bilinear' ? flipped({ ...factor, chirality: opposite(factor.chirality) }) : factor,
      ),
      colour: colour.map(({ kind, indices }) => conjugateColour(kind, indices)),
      ...(formFactor && { formFactor: conjugateFormFactor(formFactor) }),
    };
  });
  return { fields: fields.map(({ anti }) => anti), orders, terms: conjugates };
}

/** Whether two vertices with the same legs have the same orders and, to within `rounding`, the same rule. */
export function areEqual(a: Vertex, b: Vertex, rounding?: number): boolean {
  if (Object.keys({ ...a.orders, ...b.orders }).some((name) => a.orders[name] !== b.orders[name])) return false;
  const negated = b.terms.map((term) => ({ ...term, coupling: term.coupling.neg() }));
  return isTotalDerivative(collect([...a.terms, ...negated], a.fields, rounding), a.fields, rounding);
}
