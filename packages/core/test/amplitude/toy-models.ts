import { quadComplex, type BareTerm, type FieldDefinition, type FormFactor, type Model } from '@grace-susy/core';
import type { LorentzFactor, Scalar, VectorSlot } from '@grace-susy/core';
import { conjugateVertex, permuteVertex } from '../../src/model/lagrangian/vertex-algebra.js';
import { extended } from '../model/models.js';

/** From words such as `e0`, `p1` and `m0`: a polarisation, a momentum and a dummy. */
const slotsOf = (text: string) =>
  (text.match(/\w\d/g) ?? []).map(
    ([kind, index]) => ({ kind: { e: 'polarisation', p: 'momentum', m: 'dummy' }[kind], index: +index }) as VectorSlot,
  );

export const dot = (slots: string): LorentzFactor => ({ kind: 'metric', slots: slotsOf(slots) });
export const epsilon = (slots: string): LorentzFactor => ({ kind: 'epsilon', slots: slotsOf(slots) });
export const chain = (bar: number, slots: string, chirality: 'left' | 'right', ket: number): LorentzFactor => ({
  kind: 'bilinear',
  bar,
  ket,
  chirality,
  slots: slotsOf(slots),
});
export const term = (coupling: Scalar, ...lorentz: LorentzFactor[]): BareTerm => ({ coupling, lorentz });

export const number = (value: Scalar): FormFactor => ({ kind: 'number', value });
export const invariant = (a: number, b: number): FormFactor => ({ kind: 'dot', legs: [a, b] });
export const sum = (...parts: FormFactor[]): FormFactor => ({ kind: 'sum', parts });
export const product = (...parts: FormFactor[]): FormFactor => ({ kind: 'product', parts });
export const power = (base: FormFactor, exponent: number): FormFactor => ({ kind: 'power', base, exponent });

/** The SM with more fields, and rules by the names of their incoming legs. One marked `+ h.c.` brings its conjugate. */
export function toyModel(fields: FieldDefinition[], rules: Record<string, BareTerm[]>): Model {
  const model = extended({ fields, verified: true });
  const vertices = Object.entries(rules).flatMap(([names, terms]) => {
    const vertex = {
      fields: names
        .replace(' + h.c.', '')
        .split(' ')
        .map((name) => model.particle(name)!),
      orders: {},
      terms: terms.map((own) => ({ lorentz: [], colour: [], ...own, coupling: quadComplex(own.coupling) })),
    };
    return names.endsWith('h.c.') ? [vertex, conjugateVertex(vertex)] : [vertex];
  });
  const fusions: Model['fusions'] = (incoming) => [
    ...model.fusions(incoming),
    ...vertices.flatMap((vertex) => {
      const left = [...vertex.fields.keys()];
      const order = incoming.flatMap((particle) => {
        const at = left.findIndex((leg) => vertex.fields[leg] === particle);
        return at < 0 ? [] : left.splice(at, 1);
      });
      return left.length === 1 && order.length === incoming.length ? [permuteVertex(vertex, [...left, ...order])] : [];
    }),
  ];
  return { ...model, fusions, maxVertexLegs: Math.max(4, ...vertices.map(({ fields }) => fields.length)) };
}
