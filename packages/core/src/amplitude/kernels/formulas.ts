import { ONE, ZERO } from './arithmetic.js';
import {
  METRIC,
  ROW_SHAPES,
  rowOf,
  signed,
  slash,
  spinorProduct,
  twiceDot,
  type Chirality,
  type Shape,
} from './blocks.js';
import { real, type ComplexArithmetic, type ComplexValue, type Components } from './complex.js';
import type { Formula } from './sum-kernel.js';

export const COPY: Formula = { name: 'copy', evaluate: (_, [block]) => block };

export const UNITY: Formula = { name: 'one', evaluate: () => [real(ONE)] };

export const NOTHING: Formula = { name: 'zero', evaluate: () => [real(ZERO)] };

/** A block times a scalar. */
export const SCALE: Formula = { name: 'scale', evaluate: (math, [block, [factor]]) => math.scaled(block, factor) };

export const INVERSE: Formula = { name: 'inverse', evaluate: (math, [[value]]) => [math.inverse(value)] };

export const SQUARED_MODULUS: Formula = {
  name: 'squaredModulus',
  evaluate: (math, [[{ re, im }]]) => [real(math.sumOfSquares([re, im]))],
};

export const DOT: Formula = {
  name: 'dot',
  evaluate: (math, [p, k]) => [math.times(twiceDot(math, p, k), real(math.literal(0.5)))],
};

/** A block whose components are these numbers. */
export function literalFormula(components: readonly (readonly [re: number, im: number])[]): Formula {
  return {
    name: `literal[${components.join(' ')}]`,
    evaluate: (math) => components.map(([re, im]) => ({ re: math.literal(re), im: math.literal(im) })),
  };
}

/** 2 (q·J) q' of J, q and q'. */
export const LONGITUDINAL: Formula = {
  name: 'longitudinal',
  evaluate: (math, [source, q, scaledQ]) => math.scaled(scaledQ, twiceDot(math, q, source)),
};

/** q̸ w of w and q. */
export function slashFormula(chirality: Chirality): Formula {
  return { name: `slash[${chirality}]`, evaluate: (math, [spinor, q]) => slash(math, q, spinor, chirality) };
}

function closing(math: ComplexArithmetic, shape: Shape, current: Components, source: Components): ComplexValue {
  if (shape === 'scalar') return math.times(current[0], source[0]);
  if (shape === 'vector') return twiceDot(math, current, source);
  if (shape === 'left' || shape === 'right') return spinorProduct(math, current, source, shape);
  return math.plus(
    ...METRIC.map(([first, second, sign]) =>
      signed(closing(math, ROW_SHAPES[shape]!, rowOf(current, first), rowOf(source, second)), sign),
    ),
  );
}

/** A current with a source of its shape, times 2 for each of their Lorentz indices. */
export function closingFormula(shape: Shape): Formula {
  return { name: `close[${shape}]`, evaluate: (math, [current, source]) => [closing(math, shape, current, source)] };
}

/** A vector times a vector or a spinor. Only a sum of these that is symmetric can be stored as a tensor. */
export const OUTER_PRODUCT: Formula = {
  name: 'outer',
  evaluate: (math, [vector, row]) => vector.flatMap((component) => math.scaled(row, component)),
};

/**
 * 2 (p·k − m_p m_k) of two momenta on their shells, with the masses as constants. As a sum of squares it keeps its
 * relative accuracy when the two are collinear.
 */
export function excessFormula(massive: boolean): Formula {
  return {
    name: massive ? 'excess' : 'masslessExcess',
    constants: massive ? 2 : 0,
    evaluate(math, [p, k], [massP = ZERO, massK = ZERO]) {
      // Either light-cone component will do; that along the pair's direction is the accurate one.
      const forward = math.sub(math.mul(p[0].re, k[0].re), math.mul(p[1].re, k[1].re));
      const [alongP, alongK] = [p, k].map(([plus, minus]) => math.select(forward, plus.re, minus.re));
      const pairs = [
        [p[2].re, k[2].re],
        [p[2].im, k[2].im],
        [massP, massK],
      ];
      const differences = pairs.map(([ofP, ofK]) => math.sub(math.mul(ofP, alongK), math.mul(ofK, alongP)));
      return [real(math.div(math.sumOfSquares(differences), math.mul(alongP, alongK)))];
    },
  };
}

/** Σ C_ij Re(a_i* b_j) of the amplitudes a and b, with C by columns. Without columns, the triangle j ≥ i with b = a. */
export function colourFormula(rows: number, columns: number): Formula {
  return {
    name: `colourSum[${rows}x${columns || 'triangle'}]`,
    constants: rows * (columns || rows),
    evaluate(math, inputs, matrix) {
      const amplitudes = inputs.map(([amplitude]) => amplitude);
      const sums = amplitudes.slice(0, rows).map(() => real(ZERO));
      amplitudes.slice(columns ? rows : 0).forEach((b, j) => {
        for (let i = 0; i < (columns ? rows : j + 1); i++)
          sums[i] = math.plus(sums[i], math.times(b, real(matrix[j * rows + i])));
      });
      const products = sums.map(({ re, im }, i) =>
        math.add(math.mul(re, amplitudes[i].re), math.mul(im, amplitudes[i].im)),
      );
      return [real(math.sum(products))];
    },
  };
}
