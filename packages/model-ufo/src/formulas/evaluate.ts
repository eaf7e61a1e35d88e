import type { QuadComplex } from '@grace-susy/core';
import type { Relation } from '../python/expressions.js';
import { Fault } from '../python/fault.js';
import type { Formula } from './formula.js';
import { FUNCTIONS, isFinite, isZero, sum } from './functions.js';

/** The parameters at one point, by name. */
export type Values = ReadonlyMap<string, QuadComplex>;

export function areRelated(relation: Relation, a: QuadComplex, b: QuadComplex): boolean {
  const difference = sum([a, b.neg()]);
  if (relation === '==' || relation === '!=') return isZero(difference) === (relation === '==');
  const sign = Math.sign(difference.re.hi);
  return sign === 0 ? relation.endsWith('=') : relation.startsWith(sign < 0 ? '<' : '>');
}

export function applied(name: string, args: readonly QuadComplex[]): QuadComplex {
  const value = FUNCTIONS.get(name)!(...args);
  if (isFinite(value)) return value;
  const cause = !isZero(args[0]) ? '' : name === 'pow' ? ': it divides by zero' : `: it takes ${name}(0)`;
  throw new Fault(`the value is not finite${cause}`);
}

function valueOf(formula: Formula, values: Values): QuadComplex {
  switch (formula.kind) {
    case 'number':
      return formula.value;
    case 'parameter':
      return values.get(formula.name)!;
    case 'sum':
      return sum(formula.parts.map((part) => valueOf(part, values)));
    case 'product': {
      let product = valueOf(formula.parts[0], values);
      for (let k = 1; k < formula.parts.length; k++) {
        const factor = valueOf(formula.parts[k], values);
        product = isZero(factor) && isFinite(product) ? factor : product.mul(factor);
      }
      return product;
    }
    case 'function':
      return applied(
        formula.name,
        formula.parts.map((part) => valueOf(part, values)),
      );
    case 'choice': {
      const [left, right, then, otherwise] = formula.parts;
      return valueOf(
        areRelated(formula.relation, valueOf(left, values), valueOf(right, values)) ? then : otherwise,
        values,
      );
    }
    case 'tensor':
      throw new Fault(`${formula.name} stands where a number should`);
  }
}

export function evaluate(formula: Formula, values: Values): QuadComplex {
  const value = valueOf(formula, values);
  if (!isFinite(value)) throw new Fault('the value is not finite');
  return value;
}
