import { append } from '../../support/numeric/lists.js';
import type { Quad } from '../../support/numeric/quad.js';
import { QuadComplex, quadComplex, type Scalar } from '../../support/numeric/quad-complex.js';
import { blockOf, type Block, type Shape } from '../kernels/blocks.js';
import { COPY } from '../kernels/formulas.js';
import { summand, type CoefficientKind, type Formula, type Summand } from '../kernels/sum-kernel.js';
import type { Application, Assembler } from './assembler.js';
import type { Reference } from './link.js';

/**
 * A block for each choice of the spins of some legs for which it does not vanish. The choices are numbered so that
 * those of disjoint legs add; what depends on no spin has the one choice 0.
 */
export interface Wavefunction {
  readonly block: Block;
  /** The true value is `scale` times the stored one. Most couplings and phases end here and cost nothing. */
  readonly scale: QuadComplex;
  readonly values: ReadonlyMap<number, Reference>;
}

/** coefficient × formula(inputs). The formula is linear in each input, or else their scales are 1. */
export interface Term {
  readonly formula: Formula;
  readonly inputs: readonly Wavefunction[];
  readonly coefficient?: Scalar;
  readonly constants?: readonly Quad[];
}

export interface SumOptions {
  /** Where left out, the first term's. */
  readonly scale?: QuadComplex;
  /** Adds all terms in one instruction, whatever their kinds. */
  readonly together?: boolean;
}

/** An instruction adds up to this many copies. Joining other terms gains less than compiling their kernels costs. */
const MAX_COPIES = 4;

/** A phase that cancels between a coupling and a scale leaves this much of rounding. */
const ROUNDING = 1e-31;

export function spinless(block: Block, reference: Reference): Wavefunction {
  return { block, scale: QuadComplex.ONE, values: new Map([[0, reference]]) };
}

export function scaled(wave: Wavefunction, factor: Scalar): Wavefunction {
  return { ...wave, scale: wave.scale.mul(factor) };
}

export function totalCoefficient({ coefficient = 1, inputs }: Term): QuadComplex {
  return inputs.reduce(
    (product, { scale }) => (scale === QuadComplex.ONE ? product : product.mul(scale)),
    quadComplex(coefficient),
  );
}

function kindOf({ re, im }: QuadComplex): CoefficientKind {
  if (Math.abs(im.hi) > ROUNDING * Math.abs(re.hi)) return 'complex';
  return re.hi === 1 && Math.abs(re.lo) <= ROUNDING ? 'unit' : 'real';
}

/** Splits a list into the groups that one instruction each can take. */
function groupsOf(applications: readonly Application[]): Application[][] {
  const groups: Application[][] = [];
  const copies = new Map<Summand, Application[]>();
  for (const application of applications) {
    const open = copies.get(application.summand);
    if (open && open.length < MAX_COPIES) {
      open.push(application);
    } else {
      groups.push([application]);
      if (application.summand.formula === COPY) copies.set(application.summand, groups.at(-1)!);
    }
  }
  return groups;
}

/** The sum of some terms, for every choice of spins. It is stored as real where all its terms are. */
export function sumTerms(
  assembler: Assembler,
  result: Shape | Block,
  terms: readonly Term[],
  options: SumOptions = {},
): Wavefunction {
  const totals = terms.map(totalCoefficient);
  const scale = options.scale ?? totals[0];
  const coefficients = totals.map((total) => total.div(scale));
  const kinds = coefficients.map(kindOf);
  const isReal = !kinds.includes('complex') && terms.every(({ inputs }) => inputs.every(({ block }) => block.isReal));
  const block = typeof result === 'string' ? blockOf(result, isReal) : result;

  const applications = new Map<number, Application[]>();
  terms.forEach(({ formula, inputs, constants = [] }, position) => {
    const kind = kinds[position] === 'unit' && terms.length > 2 ? 'real' : kinds[position];
    const term = summand(
      formula,
      inputs.map((input) => input.block),
      kind,
    );
    const { re, im } = coefficients[position];
    const rows = [constants, { unit: [], real: [re], complex: [re, im] }[kind]]
      .filter((row) => row.length > 0)
      .map((row) => assembler.constants(row));
    const chosen = [...inputs.map(() => 0), ...rows];
    const expand = (choice: number, input: number): void => {
      if (input === inputs.length) return append(applications, choice, { summand: term, operands: chosen.slice() });
      inputs[input].values.forEach((reference, own) => {
        chosen[input] = reference;
        expand(choice + own, input + 1);
      });
    };
    expand(0, 0);
  });

  const values = new Map<number, Reference>();
  for (const [choice, list] of applications) {
    const [{ summand: first, operands }] = list;
    const isAlias =
      list.length === 1 && first.formula === COPY && first.coefficient === 'unit' && first.inputs[0] === block;
    values.set(choice, isAlias ? operands[0] : assembler.sum(block, options.together ? [list] : groupsOf(list)));
  }
  return { block, scale, values };
}

/** One formula of some wavefunctions. */
export function applyFormula(
  assembler: Assembler,
  result: Shape | Block,
  formula: Formula,
  ...inputs: Wavefunction[]
): Wavefunction {
  return sumTerms(assembler, result, [{ formula, inputs }]);
}
