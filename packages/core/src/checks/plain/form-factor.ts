import { Complex } from 'complex.js';
import type { ElementaryFunction, FormFactor } from '../../contracts/index.js';
import { quadComplex, type Scalar } from '../../support/numeric/index.js';
import { dot } from './dirac.js';
import { type Column, sum } from './matrices.js';

function complexOf(scalar: Scalar): Complex {
  const { re, im } = quadComplex(scalar);
  return new Complex(re.hi, im.hi);
}

/** An imaginary part of −0 would take the other side of the cut. */
const principal = ({ re, im }: Complex): Complex => new Complex(re, im + 0);

const FUNCTIONS: Record<ElementaryFunction, (z: Complex) => Complex> = {
  sqrt: (z) => principal(z).sqrt(),
  exp: (z) => z.exp(),
  log: (z) => principal(z).log(),
  abs: (z) => new Complex(z.abs()),
  re: (z) => new Complex(z.re),
  im: (z) => new Complex(z.im),
  conjugate: (z) => z.conjugate(),
  step: (z) => new Complex(z.re >= 0 ? 1 : 0),
};

export function formFactorValue(tree: FormFactor, momenta: readonly Column[], width: number): Complex {
  const valueOf = (part: FormFactor): Complex => formFactorValue(part, momenta, width);
  switch (tree.kind) {
    case 'number':
      return complexOf(tree.value);
    case 'width':
      return new Complex(width);
    case 'dot':
      return dot(momenta[tree.legs[0]], momenta[tree.legs[1]]);
    case 'sum':
      return sum(tree.parts.map(valueOf));
    case 'product':
      return tree.parts.reduce((all, part) => all.mul(valueOf(part)), Complex.ONE);
    case 'power':
      return principal(valueOf(tree.base)).pow(tree.exponent);
    case 'function':
      return FUNCTIONS[tree.name](valueOf(tree.argument));
  }
}
