import type { Orders, QuadComplex } from '@grace-susy/core';
import { evaluate, type Values } from '../formulas/evaluate.js';
import { type Formula, formulaOf } from '../formulas/formula.js';
import { real, sum } from '../formulas/functions.js';
import { powersOf } from '../formulas/powers.js';
import { at } from '../python/fault.js';
import { isInteger, isText, type UfoObject } from '../python/objects.js';
import type { Declarations } from './declarations.js';
import type { Parameters } from './parameters.js';

const MOST_POWER = 50;

export interface Coupling {
  readonly object: UfoObject;
  readonly formula: Formula;
  readonly orders: Orders;
  /** It is a sum of one part for each of these powers of g_s. */
  readonly powers: readonly number[];
  /** Whether it is no such sum, so that it is given its power of QCD instead. */
  readonly isIrregular: boolean;
}

export function couplingOf(object: UfoObject, { vocabulary }: Declarations, parameters: Parameters): Coupling {
  const entries = object.dictionary('order').flatMap(([name, power]) => {
    if (!isText(name) || !isInteger(power) || Math.abs(power) > MOST_POWER) {
      return object.refuse('order', `a dictionary of names and whole powers of at most ${MOST_POWER}`);
    }
    // FeynRules writes {'1': 1} for no order at all.
    return power === 0 || name === '1' ? [] : [[name, power] as const];
  });
  const orders = Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  const formula = formulaOf(object, 'value', vocabulary);
  const powers = powersOf(formula, parameters.powers);
  const isIrregular = !powers?.every((power) => Number.isInteger(power) && Math.abs(power) <= MOST_POWER);
  return { object, formula, orders, powers: isIrregular ? [orders.QCD ?? 0] : powers!, isIrregular };
}

/**
 * The part of each of its `powers`. Where there are several, they are solved for from as many values of g_s.
 * @param valuesAt The parameters, with g_s multiplied by a whole number.
 */
export function partsOf({ object, formula, powers }: Coupling, valuesAt: (strength: number) => Values): QuadComplex[] {
  const valueAt = (strength: number): QuadComplex =>
    at(object.placeOf('value'), object.title, () => evaluate(formula, valuesAt(strength)));
  if (powers.length === 1) return [valueAt(1)];
  const rows = powers.map((_, k) => [...powers.map((power) => real(2 ** (k * power))), valueAt(2 ** k)]);
  for (const [k, pivot] of rows.entries()) {
    for (const row of rows) {
      const ratio = row[k].div(pivot[k]).neg();
      if (row !== pivot) pivot.forEach((entry, column) => (row[column] = sum([row[column], entry.mul(ratio)])));
    }
  }
  return rows.map((row, k) => row.at(-1)!.div(row[k]));
}
