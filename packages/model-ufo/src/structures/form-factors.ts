import { type ElementaryFunction, type FormFactor, QuadComplex, type Scalar } from '@grace-susy/core';
import type { Relation } from '../python/expressions.js';
import { Fault } from '../python/fault.js';
import type { Polynomial } from './monomials.js';

const number = (value: Scalar): FormFactor => ({ kind: 'number', value });
const sum = (...parts: FormFactor[]): FormFactor => (parts.length === 1 ? parts[0] : { kind: 'sum', parts });
export const times = (...parts: FormFactor[]): FormFactor =>
  parts.length === 1 ? parts[0] : { kind: 'product', parts };
const minus = (x: FormFactor): FormFactor => times(number(-1), x);
const inverse = (base: FormFactor): FormFactor => ({ kind: 'power', base, exponent: -1 });
const elementary = (name: ElementaryFunction, argument: FormFactor): FormFactor => ({
  kind: 'function',
  name,
  argument,
});

/** Whether it has no free index and no spinor. */
export const isScalar = (polynomial: Polynomial): boolean =>
  polynomial.every(
    ({ tensors, chains }) =>
      chains.length === 0 &&
      tensors.every(({ kind, slots }) => kind === 'metric' && slots.every((slot) => slot[0] === 'p')),
  );

export function formFactorOf(polynomial: Polynomial): FormFactor {
  if (!isScalar(polynomial)) throw new Fault('a quotient, a root or a function is taken of something that has indices');
  const terms = polynomial.map(({ coefficient, tensors, formFactors }) => {
    const dots = tensors.map(({ slots: [a, b] }): FormFactor => ({
      kind: 'dot',
      legs: [Number(a.slice(1)), Number(b.slice(1))],
    }));
    return times(number(coefficient), ...dots, ...formFactors);
  });
  return terms.length > 0 ? sum(...terms) : number(0);
}

const { I } = QuadComplex;
const exp = (x: FormFactor): FormFactor => elementary('exp', x);
const log = (x: FormFactor): FormFactor => elementary('log', x);
const sinh = (x: FormFactor): FormFactor => times(number(0.5), sum(exp(x), minus(exp(minus(x)))));
const cosh = (x: FormFactor): FormFactor => times(number(0.5), sum(exp(x), exp(minus(x))));
const atanh = (x: FormFactor): FormFactor =>
  times(number(0.5), sum(log(sum(number(1), x)), minus(log(sum(number(1), minus(x))))));
const tanh = (x: FormFactor): FormFactor => times(sinh(x), inverse(cosh(x)));
const asinh = (x: FormFactor): FormFactor => log(sum(x, elementary('sqrt', sum(number(1), times(x, x)))));

/** sin x = −i sinh(ix), and so on. */
const circular = (hyperbolic: (x: FormFactor) => FormFactor) => (x: FormFactor) =>
  times(number(I.neg()), hyperbolic(times(number(I), x)));

/** Both branches are evaluated, so each must be finite everywhere. */
export function chosen(relation: Relation, [left, right, then, otherwise]: readonly FormFactor[]): FormFactor {
  const atLeast = (a: FormFactor, b: FormFactor): FormFactor => elementary('step', sum(a, minus(b)));
  const isEquality = relation === '==' || relation === '!=';
  const holds = isEquality
    ? atLeast(number(0), elementary('abs', sum(left, minus(right))))
    : relation === '>=' || relation === '<'
      ? atLeast(left, right)
      : atLeast(right, left);
  const [yes, no] = relation === '==' || relation === '>=' || relation === '<=' ? [then, otherwise] : [otherwise, then];
  return sum(times(holds, yes), times(sum(number(1), minus(holds)), no));
}

const COMPOSED = new Map<string, (...args: FormFactor[]) => FormFactor>(
  Object.entries({
    sinh,
    cosh,
    tanh,
    asinh,
    atanh,
    sin: circular(sinh),
    tan: circular(tanh),
    asin: circular(asinh),
    atan: circular(atanh),
    cos: (x) => cosh(times(number(I), x)),
    pow: (base, exponent) => exp(times(exponent, log(base))),
    min: (a, b) => chosen('<=', [a, b, a, b]),
    max: (a, b) => chosen('>=', [a, b, a, b]),
  } satisfies Record<string, (...args: FormFactor[]) => FormFactor>),
);

const ELEMENTARY: readonly ElementaryFunction[] = ['sqrt', 'exp', 'log', 'abs', 're', 'im', 'conjugate'];

export function functionOf(name: string, args: readonly FormFactor[]): FormFactor {
  const own = ELEMENTARY.find((each) => each === name);
  if (own) return elementary(own, args[0]);
  if (!COMPOSED.has(name)) throw new Fault(`${name} of momenta is not supported`);
  return COMPOSED.get(name)!(...args);
}

/** The number of its operations, counted up to `limit`: the functions above use their arguments several times. */
export function sizeOf(formFactor: FormFactor, limit: number): number {
  const parts =
    'parts' in formFactor
      ? formFactor.parts
      : 'base' in formFactor
        ? [formFactor.base]
        : 'argument' in formFactor
          ? [formFactor.argument]
          : [];
  return parts.reduce((size, part) => (size > limit ? size : size + sizeOf(part, limit - size)), 1);
}
