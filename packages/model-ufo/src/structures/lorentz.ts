import { type FormFactor, QuadComplex } from '@grace-susy/core';
import { applied, areRelated, type Values } from '../formulas/evaluate.js';
import type { Formula } from '../formulas/formula.js';
import { isFinite, isReal, isZero, real, sum } from '../formulas/functions.js';
import { Fault } from '../python/fault.js';
import { chosen, formFactorOf, functionOf, isScalar, sizeOf } from './form-factors.js';
import {
  type Chain,
  contracted,
  MAX_TERMS,
  type Monomial,
  type Polynomial,
  product,
  requireSize,
  type Slot,
  UNIT,
} from './monomials.js';

type Index = string | number;

/** What the symbols of a structure stand for, in a vertex or in a propagator. */
export interface Legs {
  readonly values: Values;
  /** The leg whose incoming momentum is `sign` times the file's P(…, number). */
  momentum(number: Index): { readonly leg: number; readonly sign: number };
  mass(number: Index): QuadComplex;
  width(number: Index): QuadComplex | FormFactor;
}

const free = (index: Index): Slot => `i${index}`;
const constant = (coefficient: QuadComplex): Polynomial => (isZero(coefficient) ? [] : [{ ...UNIT, coefficient }]);
const tensor = (kind: 'metric' | 'epsilon', slots: Slot[]): Polynomial =>
  contracted({ ...UNIT, tensors: [{ kind, slots }] });

function scalar(formFactor: FormFactor): Polynomial {
  requireSize(sizeOf(formFactor, MAX_TERMS));
  return [{ ...UNIT, formFactors: [formFactor] }];
}

/** γ … γ (left P_L + right P_R) */
function matrix(slots: Slot[], row: Index, column: Index, left: number, right: number): Polynomial {
  const part = (chirality: Chain['chirality'], factor: number): Polynomial =>
    contracted({
      ...UNIT,
      coefficient: real(factor),
      chains: [{ row: `${row}`, column: `${column}`, slots, chirality }],
    });
  return [...part('left', left), ...part('right', right)];
}

/** With the number of their indices. */
const TENSORS = new Map<string, readonly [number, (indices: readonly Index[], legs: Legs) => Polynomial]>([
  ['Metric', [2, (indices) => tensor('metric', indices.map(free))]],
  ['IdentityL', [2, (indices) => tensor('metric', indices.map(free))]],
  ['Epsilon', [4, (indices) => tensor('epsilon', indices.map(free))]],
  ['Identity', [2, ([i, j]) => matrix([], i, j, 1, 1)]],
  ['ProjM', [2, ([i, j]) => matrix([], i, j, 1, 0)]],
  ['ProjP', [2, ([i, j]) => matrix([], i, j, 0, 1)]],
  ['Gamma5', [2, ([i, j]) => matrix([], i, j, -1, 1)]],
  ['Gamma', [3, ([mu, i, j]) => matrix([free(mu)], i, j, 1, 1)]],
  ['Mass', [1, ([number], legs) => constant(legs.mass(number))]],
  [
    'P',
    [
      2,
      ([mu, number], legs) => {
        const { leg, sign } = legs.momentum(number);
        return product(constant(real(sign)), tensor('metric', [free(mu), `p${leg}`]));
      },
    ],
  ],
  [
    'PSlash',
    [
      3,
      ([i, j, number], legs) => {
        const { leg, sign } = legs.momentum(number);
        return matrix([`p${leg}`], i, j, sign, sign);
      },
    ],
  ],
  [
    // MadGraph5's is (i/4) [γ^μ, γ^ν], half of the usual σ^μν.
    'Sigma',
    [
      4,
      ([mu, nu, i, j]) =>
        product(constant(QuadComplex.I.mul(0.25)), [
          ...matrix([free(mu), free(nu)], i, j, 1, 1),
          ...matrix([free(nu), free(mu)], i, j, -1, -1),
        ]),
    ],
  ],
  [
    'OverMass2',
    [1, ([number], legs) => (isZero(legs.mass(number)) ? [] : constant(applied('pow', [legs.mass(number), real(-2)])))],
  ],
  [
    'Width',
    [
      1,
      ([number], legs) => {
        const width = legs.width(number);
        return width instanceof QuadComplex ? constant(width) : scalar(width);
      },
    ],
  ],
  [
    'C',
    [
      2,
      () => {
        throw new Fault('C is not supported: the order of the fermions in a vertex already implies it');
      },
    ],
  ],
]);

export const isLorentzTensor = (name: string): boolean => TENSORS.has(name);

const isNumber = ({ tensors, chains, formFactors }: Monomial): boolean =>
  tensors.length + chains.length + formFactors.length === 0;
const numberOf = (polynomial: Polynomial): QuadComplex | undefined =>
  polynomial.every(isNumber) ? sum(polynomial.map(({ coefficient }) => coefficient)) : undefined;

/** Beyond this, a power of a tensor is surely a mistake. */
const MOST_FACTORS = 16;

function raised(base: Polynomial, exponent: number): Polynomial {
  const isWhole = Number.isInteger(exponent) && exponent >= 0 && exponent <= MOST_FACTORS;
  const isPlain = base.length === 1 && base[0].formFactors.length === 0;
  if (!isWhole || (isScalar(base) && !isPlain)) return scalar({ kind: 'power', base: formFactorOf(base), exponent });
  return Array.from({ length: exponent }, () => base).reduce(product, [UNIT]);
}

function expanded(formula: Formula, legs: Legs): Polynomial {
  const of = (part: Formula): Polynomial => expanded(part, legs);
  switch (formula.kind) {
    case 'number':
      return constant(formula.value);
    case 'parameter':
      return constant(legs.values.get(formula.name)!);
    case 'tensor': {
      const [count, make] = TENSORS.get(formula.name)!;
      if (formula.indices.length !== count)
        throw new Fault(`${formula.name} takes ${count} indices, not ${formula.indices.length}`);
      return make(formula.indices, legs);
    }
    case 'sum': {
      const terms: Monomial[] = [];
      for (const part of formula.parts) for (const term of of(part)) requireSize(terms.push(term));
      const number = numberOf(terms);
      return number ? constant(number) : terms;
    }
    case 'product':
      return formula.parts.reduce<Polynomial>((left, part) => product(left, of(part)), [UNIT]);
    case 'choice': {
      const [left, right] = formula.parts.slice(0, 2).map(of).map(numberOf);
      if (left && right) return of(formula.parts[areRelated(formula.relation, left, right) ? 2 : 3]);
      return scalar(chosen(formula.relation, formula.parts.map(of).map(formFactorOf)));
    }
    case 'function': {
      const args = formula.parts.map(of);
      const numbers = args.map(numberOf);
      if (numbers.every((number) => number !== undefined)) return constant(applied(formula.name, numbers));
      if (formula.name === 'pow' && numbers[1] && isReal(numbers[1])) return raised(args[0], numbers[1].re.hi);
      return scalar(functionOf(formula.name, args.map(formFactorOf)));
    }
  }
}

/** A Lorentz structure as a sum of products. */
export function expand(formula: Formula, legs: Legs): Polynomial {
  const polynomial = expanded(formula, legs);
  if (!polynomial.every(({ coefficient }) => isFinite(coefficient))) throw new Fault('a value is not finite');
  return polynomial;
}
