import { quadComplex, type BareTerm, type FieldDefinition, type FormFactor, type Model } from '@grace-susy/core';
import type { LorentzFactor, Scalar, VectorSlot } from '@grace-susy/core';
import { conjugateVertex } from '../../src/model/lagrangian/vertex-algebra.js';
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
  const particles = extended({ fields, verified: true });
  const feynmanRules = Object.entries(rules).flatMap(([text, terms]) => {
    const names = text.replace(' + h.c.', '').split(' ');
    const rule = { fields: names, orders: {}, terms: () => terms };
    if (!text.endsWith('h.c.')) return [rule];
    const conjugate = conjugateVertex({
      fields: names.map((name) => particles.particle(name)!),
      orders: {},
      terms: terms.map((own) => ({ lorentz: [], colour: [], ...own, coupling: quadComplex(own.coupling) })),
    });
    return [rule, { fields: conjugate.fields.map(({ name }) => name), orders: {}, terms: () => conjugate.terms }];
  });
  return extended({ fields, feynmanRules: () => feynmanRules, verified: true });
}
