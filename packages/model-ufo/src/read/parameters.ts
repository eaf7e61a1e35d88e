import type { QuadComplex, Remark } from '@grace-susy/core';
import { evaluate, type Values } from '../formulas/evaluate.js';
import { type Formula, formulaOf, parametersIn } from '../formulas/formula.js';
import { isReal, real } from '../formulas/functions.js';
import { CONSTANT, isConstant, type Powers, powersOf } from '../formulas/powers.js';
import { at, describePlace, faultAt } from '../python/fault.js';
import { isInteger, type UfoObject } from '../python/objects.js';
import type { Declarations } from './declarations.js';

/** A real number that a parameter card holds. A complex parameter has two. */
export interface Input {
  readonly name: string;
  /** In capitals. */
  readonly block: string;
  readonly indices: readonly number[];
  readonly default: number;
  /** The parameter of which it is the imaginary part. */
  readonly imaginaryOf?: string;
}

interface Internal {
  readonly object: UfoObject;
  readonly formula: Formula;
}

export interface Parameters {
  readonly inputs: readonly Input[];
  /** Each after those that it is made from. */
  readonly internals: readonly Internal[];
  /** The input that sets the strong coupling, with its power of g_s. */
  readonly strong?: { readonly name: string; readonly power: 1 | 2 };
  /** Of the parameters that depend on g_s. */
  readonly powers: ReadonlyMap<string, Powers>;
}

function inputsOf(object: UfoObject, { vocabulary }: Declarations): Input[] {
  const formula = formulaOf(object, 'value', { ...vocabulary, isParameter: () => false });
  const { re, im } = at(object.placeOf('value'), object.title, () => evaluate(formula, new Map()));
  const { name } = object;
  const block = object.text('lhablock').trim().toUpperCase();
  const indices = isInteger(object.get('lhacode'))
    ? [object.integer('lhacode')]
    : object.list('lhacode', isInteger, 'whole numbers');
  const input = { name, block, indices, default: re.hi };
  if (object.attributes.get('type') !== 'complex' && im.hi === 0) return [input];
  return [input, { name: `Im(${name})`, block: `IM${block}`, indices, default: im.hi, imaginaryOf: name }];
}

/** A search in depth, without recursion, since a chain may be as long as the file. */
function inOrderOfDependence(internals: ReadonlyMap<string, Internal>): Internal[] {
  const sorted = new Set<Internal>();
  const path = new Set<Internal>();
  const stack: { internal: Internal; needs: string[] }[] = [];
  const enter = (internal: Internal | undefined): void => {
    if (!internal || sorted.has(internal)) return;
    if (path.has(internal)) {
      const circle = [...[...path].slice([...path].indexOf(internal)), internal].map(({ object }) => object.name);
      const shown = circle.length > 10 ? [...circle.slice(0, 9), '…', circle[0]] : circle;
      throw faultAt(internal.object.placeOf('value'), `parameters are defined in a circle: ${shown.join(' → ')}`);
    }
    path.add(internal);
    stack.push({ internal, needs: [...parametersIn(internal.formula)] });
  };
  for (const first of internals.values()) {
    for (enter(first); stack.length > 0;) {
      const { internal, needs } = stack.at(-1)!;
      if (needs.length > 0) enter(internals.get(needs.pop()!));
      else {
        stack.pop();
        path.delete(internal);
        sorted.add(internal);
      }
    }
  }
  return [...sorted];
}

function strongInput(inputs: readonly Input[]): Parameters['strong'] {
  const alphaS =
    inputs.find(({ name }) => name === 'aS') ??
    inputs.find(({ block, indices }) => block === 'SMINPUTS' && indices.join() === '3');
  if (alphaS && alphaS.name !== 'G') return { name: alphaS.name, power: 2 };
  return inputs.some(({ name }) => name === 'G') ? { name: 'G', power: 1 } : undefined;
}

export function parametersOf(declarations: Declarations): Parameters {
  const all: Input[] = [];
  const formulas = new Map<string, Internal>();
  for (const [name, object] of declarations.parameters) {
    const nature = object.text('nature');
    if (nature === 'external') all.push(...inputsOf(object, declarations));
    else if (nature === 'internal')
      formulas.set(name, { object, formula: formulaOf(object, 'value', declarations.vocabulary) });
    else object.refuse('nature', "'external' or 'internal'");
  }
  const blocks = new Set(all.flatMap(({ block, imaginaryOf }) => (imaginaryOf ? [] : block)));
  const inputs = all.filter((input) => !input.imaginaryOf || input.default !== 0 || !blocks.has(input.block));
  const internals = inOrderOfDependence(formulas);
  const strong = strongInput(inputs);
  const powers = new Map<string, Powers>(strong ? [[strong.name, [strong.power]]] : []);
  for (const { object, formula } of internals) {
    const own = strong ? powersOf(formula, powers) : CONSTANT;
    if (!isConstant(own)) powers.set(object.name, own);
  }
  return { inputs, internals, strong, powers };
}

/** Of an imaginary part, as a share of the modulus: below it, nine digits in a card explain it. */
const NEGLIGIBLE = 1e-7;

/**
 * Every parameter, from the inputs. As in MadGraph5, one of the type `real` loses any imaginary part.
 * @param strength What g_s is multiplied by.
 */
export function valuesAt(
  parameters: Parameters,
  inputs: ReadonlyMap<string, number>,
  strength = 1,
): { values: Values; remarks: Remark[] } {
  const values = new Map<string, QuadComplex>();
  for (const { name, imaginaryOf } of parameters.inputs) {
    const value = inputs.get(name)!;
    if (imaginaryOf) values.set(imaginaryOf, values.get(imaginaryOf)!.add({ re: 0, im: value }));
    else
      values.set(
        name,
        name === parameters.strong?.name ? real(value).mul(strength ** parameters.strong.power) : real(value),
      );
  }
  const unreal: UfoObject[] = [];
  for (const { object, formula } of parameters.internals) {
    const value = at(object.placeOf('value'), object.title, () => evaluate(formula, values));
    const isCut = !isReal(value) && object.attributes.get('type') === 'real';
    if (isCut && Math.abs(value.im.hi) > NEGLIGIBLE * value.size()) unreal.push(object);
    values.set(object.name, isCut ? real(value.re) : value);
  }
  const remarks = unreal.slice(0, 3).map((object): Remark => ({
    level: 'warning',
    text: `${describePlace(object.placeOf('value'))}: ${object.title} should be real, but is complex at this point. Its real part is used.`,
  }));
  return { values, remarks };
}
