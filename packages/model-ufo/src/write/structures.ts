import type { ColourFactor, FormFactor, LorentzFactor, VectorSlot } from '@grace-susy/core';
import { COLOUR_TENSORS } from '../structures/colour.js';
import type { LegIndices } from '../structures/terms.js';
import { complex, float } from './python.js';

/** How a vertex, or a propagator, names its legs. */
export interface Notation {
  readonly legs: readonly LegIndices[];
  /** The second argument of P for a leg. */
  momentum(leg: number): string | number;
}

const FUNCTIONS = {
  sqrt: 'cmath.sqrt',
  exp: 'cmath.exp',
  log: 'cmath.log',
  abs: 'abs',
  re: 're',
  im: 'im',
  conjugate: 'complexconjugate',
};

export function formFactorText(formFactor: FormFactor, notation: Notation): string {
  const of = (part: FormFactor): string => formFactorText(part, notation);
  switch (formFactor.kind) {
    case 'number':
      return complex(formFactor.value);
    case 'dot':
      return `(${formFactor.legs.map((leg) => `P(-1,${notation.momentum(leg)})`).join('*')})`;
    case 'width':
      return 'Width(id)';
    case 'sum':
      return `(${formFactor.parts.map(of).join(' + ') || '0.'})`;
    case 'product':
      return `(${formFactor.parts.map(of).join('*') || '1.'})`;
    case 'power': {
      const { base, exponent } = formFactor;
      return `(${of(base)}**(${Number.isInteger(exponent) ? exponent : float(exponent)}))`;
    }
    case 'function': {
      const argument = of(formFactor.argument);
      return formFactor.name === 'step'
        ? `theta_function(re(${argument}) >= 0, 1., 0.)`
        : `${FUNCTIONS[formFactor.name]}(${argument})`;
    }
  }
}

export const momentaIn = (lorentz: readonly LorentzFactor[]): number =>
  lorentz.flatMap(({ slots }) => slots).filter(({ kind }) => kind === 'momentum').length;

/** A product of Lorentz factors. It is the caller's to reverse the momenta. */
export function lorentzText(lorentz: readonly LorentzFactor[], { legs, momentum }: Notation): string {
  const factors: string[] = [];
  const unused = legs.map((leg) => [...leg.lorentz]);
  const dummies = new Map<number, number>();
  let last = 0;
  const indexOf = ({ kind, index }: VectorSlot): number => {
    if (kind === 'polarisation') return unused[index].shift()!;
    if (kind === 'dummy') return dummies.get(index) ?? dummies.set(index, --last).get(index)!;
    factors.push(`P(${--last},${momentum(index)})`);
    return last;
  };
  for (const factor of lorentz) {
    const carried = factor.kind === 'metric' ? factor.slots.findIndex(({ kind }) => kind === 'momentum') : -1;
    if (carried >= 0) {
      const index = indexOf(factor.slots[1 - carried]);
      factors.push(`P(${index},${momentum(factor.slots[carried].index)})`);
      continue;
    }
    const indices = factor.slots.map(indexOf);
    if (factor.kind !== 'bilinear') {
      factors.push(`${factor.kind === 'metric' ? 'Metric' : 'Epsilon'}(${indices})`);
      continue;
    }
    let row = legs[factor.bar].spinor!;
    for (const index of indices) factors.push(`Gamma(${index},${row},${(row = --last)})`);
    factors.push(`${factor.chirality === 'left' ? 'ProjM' : 'ProjP'}(${row},${legs[factor.ket].spinor})`);
  }
  return factors.join('*') || '1';
}

const COLOUR_NAMES = new Map([...COLOUR_TENSORS].map(([name, { kind }]) => [kind, name]));

export const colourText = (colour: readonly ColourFactor[]): string =>
  colour
    .map(
      ({ kind, indices }) =>
        `${COLOUR_NAMES.get(kind) ?? 'Identity'}(${indices.map((index) => (index < 0 ? index : index + 1))})`,
    )
    .join('*') || '1';
