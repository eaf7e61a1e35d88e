import { Quad, QuadComplex, quadComplex } from '@grace-susy/core';
import { childrenOf, type Node, parseFormula, type Relation } from '../python/expressions.js';
import { at, Fault } from '../python/fault.js';
import { isText, type UfoObject } from '../python/objects.js';
import { exp, FUNCTIONS, real } from './functions.js';

/** Of the operations in one formula, once the model's functions and form factors are written out in it. */
const MAX_OPERATIONS = 1_000_000;
const MAX_DEPTH = 300;

/** A formula with every name resolved, and with the model's own functions written out. */
export type Formula =
  | { readonly kind: 'number'; readonly value: QuadComplex }
  | { readonly kind: 'parameter'; readonly name: string }
  | { readonly kind: 'sum' | 'product'; readonly parts: readonly Formula[] }
  /** One of `FUNCTIONS`. */
  | { readonly kind: 'function'; readonly name: string; readonly parts: readonly Formula[] }
  /** The third part if the first two are so related, and else the fourth. Order is that of the real parts. */
  | { readonly kind: 'choice'; readonly relation: Relation; readonly parts: readonly Formula[] }
  | { readonly kind: 'tensor'; readonly name: string; readonly indices: readonly (string | number)[] };

/** What a formula may name. */
export interface Vocabulary {
  isParameter(name: string): boolean;
  /** A `Function` of the model. */
  function(name: string): UfoObject | undefined;
  /** A `FormFactor`, where the formula is a structure. */
  formFactor?(name: string): UfoObject | undefined;
  isTensor?(name: string): boolean;
}

const number = (value: QuadComplex): Formula => ({ kind: 'number', value });
const [ZERO, ONE, MINUS_ONE, I] = [real(0), real(1), real(-1), QuadComplex.I].map(number);
const CONSTANTS = new Map([
  ['pi', number(real(Quad.PI))],
  ['e', number(exp(QuadComplex.ONE))],
]);

const SYNONYMS = new Map(
  Object.entries({ complexconjugate: 'conjugate', real: 're', imag: 'im', fabs: 'abs', arg: 'phase' }),
);

/** What MadGraph5 knows even where function_library.py lacks it, with the arguments x, y and z. */
const STANDARD = new Map(
  Object.entries({
    sec: '1/cos(x)',
    csc: '1/sin(x)',
    cot: '1/tan(x)',
    asec: 'acos(1/x)',
    acsc: 'asin(1/x)',
    acot: 'atan(1/x)',
    cond: 'y if x == 0 else z',
    theta_function: 'y if x else z',
    reglog: '0 if x == 0 else log(x)',
  }),
);

const isLibrary = (node: Node): boolean => node.kind === 'name' && (node.name === 'cmath' || node.name === 'math');
const call = (name: string, ...parts: Formula[]): Formula => ({ kind: 'function', name, parts });
const choice = (relation: Relation, ...parts: Formula[]): Formula => ({ kind: 'choice', relation, parts });

function indexOf(node: Node): string | number {
  if (node.kind === 'number' && Number.isInteger(node.value)) return node.value;
  if (node.kind === 'negative' && node.operand.kind === 'number') return -indexOf(node.operand);
  if (node.kind === 'string' || (node.kind === 'name' && node.name === 'id'))
    return node.kind === 'name' ? 'id' : node.value;
  throw new Fault('an index must be a whole number');
}

/** An argument stands in a function's body as its expression, with the names of the caller. */
type Arguments = ReadonlyMap<string, () => Formula>;

class Resolver {
  private operations = 0;
  private depth = 0;

  constructor(private readonly vocabulary: Vocabulary) {}

  resolve(node: Node, bound?: Arguments): Formula {
    if (++this.operations > MAX_OPERATIONS) throw new Fault(`there are more than ${MAX_OPERATIONS} operations`);
    if (++this.depth > MAX_DEPTH)
      throw new Fault('functions or form factors are defined in a circle, or nested too deep');
    const formula = this.resolved(node, bound);
    this.depth--;
    return formula;
  }

  private resolved(node: Node, bound?: Arguments): Formula {
    if (node.kind === 'number') return number(real(node.value));
    if (node.kind === 'imaginary') return number(quadComplex({ re: 0, im: node.value }));
    if (node.kind === 'name') return bound?.get(node.name)?.() ?? this.named(node.name);
    if (node.kind === 'call') return this.called(node, bound);
    if (node.kind === 'attribute' && isLibrary(node.owner) && CONSTANTS.has(node.name))
      return CONSTANTS.get(node.name)!;
    if (node.kind === 'attribute' && node.name !== 'real' && node.name !== 'imag') {
      throw new Fault(`the attribute "${node.name}" is not defined`);
    }
    const parts = childrenOf(node).map((part) => this.resolve(part, bound));
    switch (node.kind) {
      case 'sum':
      case 'product':
        return { kind: node.kind, parts };
      case 'negative':
        return { kind: 'product', parts: [MINUS_ONE, parts[0]] };
      case 'reciprocal':
        return call('pow', parts[0], MINUS_ONE);
      case 'power':
        return call('pow', ...parts);
      case 'attribute':
        return call(SYNONYMS.get(node.name)!, ...parts);
      case 'comparison':
        return choice(node.relation, ...parts, ONE, ZERO);
      case 'conditional':
        return choice('!=', parts[0], ZERO, parts[1], parts[2]);
      case 'not':
        return choice('==', parts[0], ZERO, ONE, ZERO);
      case 'and':
      case 'or': {
        const truths = parts.map((part) => choice('!=', part, ZERO, ONE, ZERO));
        return choice('!=', { kind: node.kind === 'and' ? 'product' : 'sum', parts: truths }, ZERO, ONE, ZERO);
      }
      default:
        throw new Fault(`a ${node.kind} stands where a number should`);
    }
  }

  private named(name: string): Formula {
    const formFactor = this.vocabulary.formFactor?.(name);
    if (formFactor) return this.body(formFactor, 'value');
    if (this.vocabulary.isParameter(name)) return { kind: 'parameter', name };
    if (name === 'pi') return CONSTANTS.get(name)!;
    if (name === 'ZERO' || name === 'False') return ZERO;
    if (name === 'True') return ONE;
    throw new Fault(`"${name}" is not defined`);
  }

  body(object: UfoObject, key: string, bound?: Arguments): Formula {
    const value = object.get(key);
    if (typeof value === 'number' || value instanceof QuadComplex) return number(quadComplex(value));
    return at(object.placeOf(key), object.title, () => this.resolve(parseFormula(object.text(key)), bound));
  }

  private called({ callee, args, keywords }: Node & { kind: 'call' }, bound?: Arguments): Formula {
    if (!('name' in callee) || keywords.length > 0) throw new Fault('a call is not understood');
    if (this.vocabulary.isTensor?.(callee.name))
      return { kind: 'tensor', name: callee.name, indices: args.map(indexOf) };
    const name = SYNONYMS.get(callee.name) ?? callee.name;
    const isMethod = callee.kind === 'attribute' && !isLibrary(callee.owner);
    if (isMethod && name !== 'conjugate') throw new Fault(`the method "${name}" is not defined`);
    const operands = (isMethod ? [callee.owner, ...args] : args).map((arg) => () => this.resolve(arg, bound));
    const requireCount = (count: number): void => {
      if (operands.length !== count)
        throw new Fault(`${name} takes ${count} argument${count === 1 ? '' : 's'}, not ${operands.length}`);
    };
    if (name === 'complex' && operands.length === 2) {
      const [re, im] = operands.map((operand) => operand());
      if (re.kind === 'number' && im.kind === 'number') return number(re.value.add(im.value.mul(QuadComplex.I)));
      return { kind: 'sum', parts: [re, { kind: 'product', parts: [I, im] }] };
    }
    if (name === 'complex' || name === 'float') {
      requireCount(1);
      return operands[0]();
    }
    if (FUNCTIONS.has(name)) {
      requireCount(FUNCTIONS.get(name)!.length);
      return call(name, ...operands.map((operand) => operand()));
    }
    const bind = (names: readonly string[]): Arguments => {
      requireCount(names.length);
      return new Map(names.map((each, k) => [each, operands[k]]));
    };
    const own = this.vocabulary.function(name);
    if (own) {
      // A tuple of one that lacks its comma is a string.
      const names = isText(own.get('arguments')) ? [own.text('arguments')] : own.list('arguments', isText, 'names');
      return this.body(own, 'expression', bind(names));
    }
    const standard = STANDARD.get(name);
    if (standard) return this.resolve(parseFormula(standard), bind(standard.includes('y') ? ['x', 'y', 'z'] : ['x']));
    throw new Fault(`the function "${name}" is not defined, other than perhaps in code, which is never run`);
  }
}

/** The formula that an attribute of an object holds. */
export const formulaOf = (object: UfoObject, key: string, vocabulary: Vocabulary): Formula =>
  new Resolver(vocabulary).body(object, key);

export const resolveFormula = (text: string, vocabulary: Vocabulary): Formula =>
  new Resolver(vocabulary).resolve(parseFormula(text));

/** Adds the names of the parameters in a formula to a set. */
export function parametersIn(formula: Formula, names = new Set<string>()): Set<string> {
  if (formula.kind === 'parameter') names.add(formula.name);
  else if ('parts' in formula) for (const part of formula.parts) parametersIn(part, names);
  return names;
}
