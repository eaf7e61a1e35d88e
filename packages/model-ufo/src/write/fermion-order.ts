import {
  InputError,
  isFermion,
  type LorentzFactor,
  type FormFactor,
  type Vertex,
  type VertexTerm,
} from '@grace-susy/core';
import { chiralityAt, fermiSign } from '../structures/terms.js';

function* orderings(items: readonly number[]): Generator<number[]> {
  if (items.length === 0) yield [];
  for (const item of items)
    for (const rest of orderings(items.filter((other) => other !== item))) yield [item, ...rest];
}

/** The fermions, as ψ, ψ̄, ψ, ψ̄, such that every bilinear joins a ψ to a ψ̄. Where it can be, a particle comes in at ψ. */
function fermionOrder({ fields, terms }: Vertex): number[] {
  const fermions = [...fields.keys()].filter((leg) => isFermion(fields[leg]));
  const bilinears = terms.flatMap(({ lorentz }) => lorentz.filter((factor) => factor.kind === 'bilinear'));
  const againstFlow = (order: readonly number[]): number =>
    order.filter((leg, k) => fields[leg].anti !== fields[leg] && fields[leg].isAnti === (k % 2 === 0)).length;
  const crossed = (order: readonly number[]): number =>
    bilinears.filter(({ bar, ket }) => order.indexOf(bar) >> 1 !== order.indexOf(ket) >> 1).length;
  const [best] = [...orderings(fermions)]
    .filter((order) => bilinears.every(({ bar, ket }) => (order.indexOf(bar) + order.indexOf(ket)) % 2 === 1))
    .sort((a, b) => againstFlow(a) - againstFlow(b) || crossed(a) - crossed(b));
  if (best) return best;
  const legs = fields.map(({ name }) => name).join(' ');
  throw new InputError(`The vertex ${legs} pairs its fermions in all three ways, which the UFO format cannot say.`);
}

function withLegs(formFactor: FormFactor, moved: (leg: number) => number): FormFactor {
  if (formFactor.kind === 'dot') return { kind: 'dot', legs: [moved(formFactor.legs[0]), moved(formFactor.legs[1])] };
  if ('parts' in formFactor) return { ...formFactor, parts: formFactor.parts.map((part) => withLegs(part, moved)) };
  if ('base' in formFactor) return { ...formFactor, base: withLegs(formFactor.base, moved) };
  return 'argument' in formFactor ? { ...formFactor, argument: withLegs(formFactor.argument, moved) } : formFactor;
}

/**
 * The vertex with its fermions first, each bilinear running from a ψ̄ to a ψ, and without the sign that sorts the
 * fermions, as the format has it.
 */
export function inUfoOrder(vertex: Vertex): Vertex {
  const bosons = [...vertex.fields.keys()].filter((leg) => !isFermion(vertex.fields[leg]));
  const order = [...fermionOrder(vertex), ...bosons];
  const moved = (leg: number): number => (leg < 0 ? leg : order.indexOf(leg));
  const terms = vertex.terms.map((term): VertexTerm => {
    let sign = fermiSign(term.lorentz);
    const lorentz = term.lorentz.map((factor): LorentzFactor => {
      const slots = factor.slots.map((slot) => (slot.kind === 'dummy' ? slot : { ...slot, index: moved(slot.index) }));
      if (factor.kind !== 'bilinear') return { ...factor, slots };
      const [bar, ket] = [moved(factor.bar), moved(factor.ket)];
      if (bar % 2 === 1) return { ...factor, bar, ket, slots };
      // ψ̄₁ γ^μ … γ^ν P ψ₂ = (−1)ⁿ ψ̄₂ P γ^ν … γ^μ ψ₁ for n matrices.
      sign *= (-1) ** slots.length;
      return {
        kind: 'bilinear',
        bar: ket,
        ket: bar,
        slots: slots.toReversed(),
        chirality: chiralityAt(factor, factor.bar),
      };
    });
    return {
      coupling: term.coupling.mul(sign),
      lorentz,
      colour: term.colour.map(({ kind, indices }) => ({ kind, indices: indices.map(moved) })),
      formFactor: term.formFactor && withLegs(term.formFactor, moved),
    };
  });
  return { fields: order.map((leg) => vertex.fields[leg]), orders: vertex.orders, terms };
}
