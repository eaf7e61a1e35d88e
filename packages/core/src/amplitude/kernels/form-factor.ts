import type { FormFactor } from '../../contracts/vertex.js';
import { formFactorText } from '../../model/lagrangian/form-factors.js';
import { quad, type Quad } from '../../support/numeric/quad.js';
import { quadComplex } from '../../support/numeric/quad-complex.js';
import { ONE, ZERO } from './arithmetic.js';
import { real, type ComplexValue } from './complex.js';
import { ELEMENTARY, power } from './elementary.js';
import type { Formula } from './sum-kernel.js';

/** The formula's inputs are the products of momenta in `dots`. Numbers are constants, so kernels outlast a scan. */
export interface FormFactorFormula {
  readonly formula: Formula;
  readonly dots: readonly (readonly [number, number])[];
  readonly constants: readonly Quad[];
}

export function formFactorFormula(tree: FormFactor, width: number): FormFactorFormula {
  const constants: Quad[] = [];
  const dots: (readonly [number, number])[] = [];
  const positionOf = ([a, b]: readonly number[]): number => dots.findIndex(([i, j]) => i === a && j === b);
  const text = formFactorText(tree, (leaf) => {
    if (leaf.kind === 'dot') return `x${positionOf(leaf.legs) < 0 ? dots.push(leaf.legs) - 1 : positionOf(leaf.legs)}`;
    const { re, im } = quadComplex(leaf.kind === 'width' ? quad(width) : leaf.value);
    constants.push(re, im);
    return im.hi === 0 ? 'real' : 'complex';
  });
  const formula: Formula = {
    name: `formFactor[${text}]`,
    constants: constants.length,
    evaluate(math, inputs, values) {
      let next = 0;
      const valueOf = (node: FormFactor): ComplexValue => {
        switch (node.kind) {
          case 'dot':
            return inputs[positionOf(node.legs)][0];
          case 'sum':
            return math.plus(...node.parts.map(valueOf));
          case 'product':
            return node.parts.map(valueOf).reduce((a, b) => math.times(a, b), real(ONE));
          case 'power':
            return power(math, valueOf(node.base), node.exponent);
          case 'function':
            return ELEMENTARY[node.name](math, valueOf(node.argument));
          default:
            next += 2;
            return { re: values[next - 2], im: constants[next - 1].hi === 0 ? ZERO : values[next - 1] };
        }
      };
      return [valueOf(tree)];
    },
  };
  return { formula, dots, constants };
}

/** The formula times one more input, a scalar. */
export function timesScalar(formula: Formula): Formula {
  return {
    name: `scaled[${formula.name}]`,
    evaluate: (math, inputs) => math.scaled(formula.evaluate(math, inputs.slice(0, -1), []), inputs.at(-1)![0]),
  };
}
