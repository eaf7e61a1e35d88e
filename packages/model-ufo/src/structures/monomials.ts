import { type FormFactor, QuadComplex } from '@grace-susy/core';
import { isZero } from '../formulas/functions.js';
import { Fault } from '../python/fault.js';

/** Of the products in one structure, once its brackets are multiplied out. */
export const MAX_TERMS = 100_000;

/** A free index is `i` and its name in the file, a summed one `d` and a number, and an incoming momentum `p` and its leg. */
export type Slot = string;

export interface Tensor {
  readonly kind: 'metric' | 'epsilon';
  readonly slots: readonly Slot[];
}

/** (γ(slots[0]) γ(slots[1]) … P_chirality), with spinor indices as the file names them. */
export interface Chain {
  readonly row: string;
  readonly column: string;
  readonly slots: readonly Slot[];
  readonly chirality: 'left' | 'right';
}

export interface Monomial {
  readonly coefficient: QuadComplex;
  readonly tensors: readonly Tensor[];
  readonly chains: readonly Chain[];
  readonly formFactors: readonly FormFactor[];
  /** How many indices are summed. They count from `d0`. */
  readonly dummies: number;
}

export type Polynomial = readonly Monomial[];

export const UNIT: Monomial = { coefficient: QuadComplex.ONE, tensors: [], chains: [], formFactors: [], dummies: 0 };

export const slotsOf = ({ tensors, chains }: Monomial): Slot[] => [...tensors, ...chains].flatMap(({ slots }) => slots);

function renamed(monomial: Monomial, rename: (slot: Slot) => Slot): Monomial {
  return {
    ...monomial,
    tensors: monomial.tensors.map((tensor) => ({ ...tensor, slots: tensor.slots.map(rename) })),
    chains: monomial.chains.map((chain) => ({ ...chain, slots: chain.slots.map(rename) })),
  };
}

/** Sums over each free index that occurs twice. A metric that has it is used up. */
function withSums(monomial: Monomial): Monomial {
  const twice = slotsOf(monomial).find((slot, k, all) => slot[0] === 'i' && all.indexOf(slot) < k);
  if (!twice) return monomial;
  if (slotsOf(monomial).filter((slot) => slot === twice).length > 2) {
    throw new Fault(`the index ${twice.slice(1)} occurs more than twice in a product`);
  }
  const { tensors, coefficient, dummies } = monomial;
  const position = tensors.findIndex(({ kind, slots }) => kind === 'metric' && slots.includes(twice));
  if (position < 0) {
    return withSums({ ...renamed(monomial, (slot) => (slot === twice ? `d${dummies}` : slot)), dummies: dummies + 1 });
  }
  const other = tensors[position].slots.find((slot) => slot !== twice);
  const rest = { ...monomial, tensors: tensors.toSpliced(position, 1) };
  return withSums(
    other ? renamed(rest, (slot) => (slot === twice ? other : slot)) : { ...rest, coefficient: coefficient.mul(4) },
  );
}

/** The chain, and its transpose if it is the same matrix: in MadGraph5's basis, the projectors are diagonal. */
export const readingsOf = (chain: Chain): Chain[] =>
  chain.slots.length > 0 ? [chain] : [chain, { ...chain, row: chain.column, column: chain.row }];

/** Multiplies the matrices that share an index. Nothing is left where two projectors annihilate. */
function joined(chains: readonly Chain[]): readonly Chain[] | undefined {
  for (const [j, first] of chains.entries()) {
    if (first.row === first.column) throw new Fault('a trace of γ matrices is not supported');
    for (const [k, second] of chains.entries()) {
      for (const left of j === k ? [] : readingsOf(first)) {
        const right = readingsOf(second).find(({ row }) => row === left.column);
        if (!right) continue;
        if ((left.chirality === right.chirality) !== (right.slots.length % 2 === 0)) return undefined;
        const both = { ...right, row: left.row, slots: [...left.slots, ...right.slots] };
        return joined([...chains.filter((_, each) => each !== j && each !== k), both]);
      }
    }
  }
  return chains;
}

/** The monomial with its repeated indices summed. */
export function contracted(monomial: Monomial): Polynomial {
  const chains = joined(monomial.chains);
  return chains && !isZero(monomial.coefficient) ? [withSums({ ...monomial, chains })] : [];
}

const MOST_FACTORS = 100;

function multiplied(a: Monomial, b: Monomial): Polynomial {
  const second =
    a.dummies > 0 && b.dummies > 0
      ? renamed(b, (slot) => (slot[0] === 'd' ? `d${Number(slot.slice(1)) + a.dummies}` : slot))
      : b;
  const product = {
    coefficient: a.coefficient.mul(b.coefficient),
    tensors: [...a.tensors, ...second.tensors],
    chains: [...a.chains, ...second.chains],
    formFactors: [...a.formFactors, ...b.formFactors],
    dummies: a.dummies + b.dummies,
  };
  if (slotsOf(product).length + product.chains.length + product.formFactors.length > MOST_FACTORS) {
    throw new Fault(`a product has more than ${MOST_FACTORS} indices`);
  }
  return contracted(product);
}

export function requireSize(terms: number): void {
  if (terms > MAX_TERMS) throw new Fault(`there are more than ${MAX_TERMS} terms once the brackets are multiplied out`);
}

export function product(a: Polynomial, b: Polynomial): Polynomial {
  requireSize(a.length * b.length);
  return a.flatMap((first) => b.flatMap((second) => multiplied(first, second)));
}
