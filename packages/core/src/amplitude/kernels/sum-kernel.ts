import { ONE, type Kernel, type Value } from './arithmetic.js';
import type { Block } from './blocks.js';
import { ComplexArithmetic, real, type Components } from './complex.js';

/** A function of some blocks and real constants. Its name says all that it depends on, apart from the blocks. */
export interface Formula {
  readonly name: string;
  readonly constants?: number;
  evaluate(math: ComplexArithmetic, inputs: readonly Components[], constants: readonly Value[]): Components;
}

export type CoefficientKind = 'unit' | 'real' | 'complex';

/** coefficient × formula(inputs). Its operands are the inputs, the constants if any, and the coefficient if not 1. */
export interface Summand {
  readonly name: string;
  readonly formula: Formula;
  readonly inputs: readonly Block[];
  readonly coefficient: CoefficientKind;
}

const knownSummands = new Map<string, Map<string, Summand>>();

/** Equal summands are one object. */
export function summand(formula: Formula, inputs: readonly Block[], coefficient: CoefficientKind): Summand {
  const known = knownSummands.get(formula.name) ?? knownSummands.set(formula.name, new Map()).get(formula.name)!;
  let key: string = coefficient;
  for (const { name } of inputs) key += ` ${name}`;
  if (!known.has(key)) {
    const factor = coefficient === 'unit' ? '' : `${coefficient} * `;
    const name = `${factor}${formula.name}(${inputs.map((input) => input.name).join(', ')})`;
    known.set(key, { name, formula, inputs, coefficient });
  }
  return known.get(key)!;
}

function sumName(result: Block, summands: readonly Summand[], accumulates: boolean): string {
  return `${result.name} ${accumulates ? '+=' : '='} ${summands.map(({ name }) => name).join(' + ')}`;
}

/** The one form of kernel: a few summands, added in registers, that set a block or add to it. */
export function sumKernel(result: Block, summands: readonly Summand[], accumulates: boolean): Kernel {
  const math = new ComplexArithmetic();
  const operands: Kernel['operands'][number][] = ['workspace'];
  const load = (block: Block, operand: number): Components =>
    block.unpack(Array.from({ length: block.size }, (_, offset) => math.load(operand, offset)));
  const loadConstants = (count: number): Value[] => {
    const operand = count > 0 ? operands.push('constants') - 1 : 0;
    return Array.from({ length: count }, (_, offset) => math.constant(operand, offset));
  };
  let sum = accumulates ? load(result, 0) : undefined;
  for (const { formula, inputs, coefficient } of summands) {
    const blocks = inputs.map((block) => load(block, operands.push('workspace') - 1));
    const value = formula.evaluate(math, blocks, loadConstants(formula.constants ?? 0));
    const [re = ONE, im] = loadConstants({ unit: 0, real: 1, complex: 2 }[coefficient]);
    const term = math.scaled(value, im === undefined ? real(re) : { re, im });
    sum = sum ? math.added(sum, term) : term;
  }
  return { name: sumName(result, summands, accumulates), operands, steps: math.steps, results: result.pack(sum!) };
}
