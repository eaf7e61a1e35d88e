import type { Model } from '../contracts/model.js';
import type { Colour } from '../contracts/particle.js';
import type { ColourFactor, Vertex } from '../contracts/vertex.js';
import { verticesWith } from './lagrangian/feynman-rules.js';
import { areEqual, conjugateVertex } from './lagrangian/vertex-algebra.js';
import { canBeBroken, isKept } from './laws.js';

/** Plugins may compute a coupling and its conjugate in double precision, in different ways. */
export const DOUBLE_ROUNDING = 1e-13;

type Interactions = Pick<Model, 'laws' | 'orders' | 'fusions'>;

/** A check returns what is wrong with a vertex, as the end of a sentence about it. */
type VertexCheck = (vertex: Vertex, model: Interactions) => string | undefined;

export const describeFields = ({ fields }: Pick<Vertex, 'fields'>): string => fields.map(({ name }) => name).join(' ');

const charges: VertexCheck = ({ fields }, { laws }) => {
  const broken = laws.filter((law) => !isKept(law, fields));
  if (broken.length === 0) return undefined;
  const names = broken.map(({ name }) => name);
  const remedy = broken.every(canBeBroken) ? `. If that is meant, add breaks: ${JSON.stringify(names)}` : '';
  return `does not conserve ${names.join(', nor ')}${remedy}`;
};

const orders: VertexCheck = (vertex, model) => {
  const unknown = Object.keys(vertex.orders).find((name) => !model.orders.includes(name));
  return unknown && `has the order ${unknown}, which is not listed under "orders"`;
};

const REPRESENTATIONS: Record<Exclude<ColourFactor['kind'], 'delta'>, readonly Colour[]> = {
  T: [8, -3, 3],
  f: [8, 8, 8],
  d: [8, 8, 8],
  epsilon: [3, 3, 3],
  epsilonBar: [-3, -3, -3],
  K6: [-6, 3, 3],
  K6Bar: [6, -3, -3],
  T6: [8, -6, 6],
};

/** The tensors are invariant, so a product is if each index joins representations that fit. */
export function colourFault({ fields, terms }: Vertex): string | undefined {
  const fits = (factors: readonly ColourFactor[]): boolean => {
    const expected = new Map<number, number>(fields.map((particle, leg) => [leg, particle.colour]));
    const all = factors.flatMap(({ indices }) => indices);
    const countOf = (index: number): number => all.filter((each) => each === index).length;
    if (fields.some(({ colour }, leg) => countOf(leg) !== Number(colour !== 1))) return false;
    if (all.some((index) => index < 0 && countOf(index) !== 2)) return false;
    return factors.every(({ kind, indices }) => {
      const size = Math.abs(expected.get(indices[0]) ?? 3);
      const slots = kind !== 'delta' ? REPRESENTATIONS[kind] : size === 8 ? [8, 8] : size === 6 ? [-6, 6] : [-3, 3];
      if (slots.length !== indices.length) return false;
      return indices.every((index, k) => {
        if (expected.has(index)) return expected.get(index) === slots[k];
        expected.set(index, slots[k] === 8 ? 8 : -slots[k]);
        return true;
      });
    });
  };
  return terms.every((term) => fits(term.colour)) ? undefined : 'is not invariant under colour rotations';
}

const hermiticity: VertexCheck = (vertex, model) => {
  const expected = conjugateVertex(vertex);
  const found = verticesWith(model, expected.fields);
  if (found.length === 0)
    return `has no conjugate, ${describeFields(expected)}: add it, as plusConjugate() does in a Lagrangian`;
  if (found.some((other) => areEqual(other, expected, DOUBLE_ROUNDING))) return undefined;
  return `is not the conjugate of ${describeFields(expected)}, so the Lagrangian is not hermitian`;
};

/** Whether the vertices with these legs, summed over all their orders, are the conjugate of those of the antiparticles. */
export function isHermitianInSum({ fields }: Vertex, model: Interactions, rounding: number): boolean {
  const sumOf = (legs: Vertex['fields']): Vertex => {
    return { fields: legs, orders: {}, terms: verticesWith(model, legs).flatMap(({ terms }) => terms) };
  };
  const expected = conjugateVertex(sumOf(fields));
  return areEqual(sumOf(expected.fields), expected, rounding);
}

export const VERTEX_CHECKS = { charges, colour: colourFault as VertexCheck, orders, hermiticity } as const;
