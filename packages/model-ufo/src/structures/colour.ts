import { type Colour, type ColourFactor, QuadComplex } from '@grace-susy/core';
import { evaluate } from '../formulas/evaluate.js';
import { type Formula, resolveFormula } from '../formulas/formula.js';
import { Fault } from '../python/fault.js';
import { requireSize } from './monomials.js';

export interface ColourTerm {
  readonly factor: QuadComplex;
  readonly colour: readonly ColourFactor[];
}

type Kind = ColourFactor['kind'];

/** By the file's name: the core's, and the representations of the incoming legs that fit. The file's legs are outgoing. */
export const COLOUR_TENSORS = new Map<string, { readonly kind: Kind; readonly legs: readonly Colour[] }>([
  ['T', { kind: 'T', legs: [8, -3, 3] }],
  ['f', { kind: 'f', legs: [8, 8, 8] }],
  ['d', { kind: 'd', legs: [8, 8, 8] }],
  ['Epsilon', { kind: 'epsilonBar', legs: [-3, -3, -3] }],
  ['EpsilonBar', { kind: 'epsilon', legs: [3, 3, 3] }],
  ['K6', { kind: 'K6', legs: [-6, 3, 3] }],
  ['K6Bar', { kind: 'K6Bar', legs: [6, -3, -3] }],
  ['T6', { kind: 'T6', legs: [8, -6, 6] }],
]);

const VOCABULARY = {
  isParameter: () => false,
  function: () => undefined,
  isTensor: (name: string) => COLOUR_TENSORS.has(name) || name === 'Identity' || name === 'Tr',
};

const MOST_TENSORS = 8;

/** A product as the file has it: legs count from 1, and summed indices are negative. */
interface Product {
  readonly factor: QuadComplex;
  readonly tensors: readonly { readonly name: string; readonly indices: readonly number[] }[];
}

function productsOf(formula: Formula): Product[] {
  if (formula.kind === 'sum') return formula.parts.flatMap(productsOf);
  if (formula.kind === 'product') {
    return formula.parts.map(productsOf).reduce((left, right) => {
      requireSize(left.length * right.length);
      return left.flatMap((a) =>
        right.map((b) => ({ factor: a.factor.mul(b.factor), tensors: [...a.tensors, ...b.tensors] })),
      );
    });
  }
  if (formula.kind !== 'tensor') return [{ factor: evaluate(formula, new Map()), tensors: [] }];
  // Old models write a summed index as 'a1'.
  const indices = formula.indices.map((index) =>
    typeof index === 'number' ? index : -Number(/^\w(\d+)$/.exec(index)?.[1]),
  );
  if (indices.some((index) => !index)) throw new Fault('a colour index must be a whole number other than 0');
  return [{ factor: QuadComplex.ONE, tensors: [{ name: formula.name, indices }] }];
}

/** Writes T(a, b, …, i, j) and Tr(a, b, …) as products of generators, and T(i, j) as δ. */
function withSingleGenerators(tensors: Product['tensors']): Product['tensors'] {
  let dummy = Math.min(0, ...tensors.flatMap(({ indices }) => indices));
  return tensors.flatMap(({ name, indices }) => {
    if (name !== 'Tr' && name !== 'T' && name !== 'T6') return { name, indices };
    const ends = name === 'Tr' ? [--dummy, dummy] : indices.slice(-2);
    const octets = name === 'Tr' ? indices : indices.slice(0, -2);
    if (octets.length === 0) return { name: 'Identity', indices: ends };
    const joints = [ends[0], ...octets.slice(1).map(() => --dummy), ends[1]];
    return octets.map((octet, k) => ({ name: name === 'Tr' ? 'T' : name, indices: [octet, joints[k], joints[k + 1]] }));
  });
}

function withoutSummedDeltas(tensors: Product['tensors']): Product['tensors'] {
  const delta = tensors.find(({ name, indices }) => name === 'Identity' && indices.some((index) => index < 0));
  if (!delta) return tensors;
  const [dummy, other] = delta.indices.toSorted((a, b) => a - b);
  if (dummy === other) throw new Fault('a colour δ is traced');
  const rest = tensors.filter((tensor) => tensor !== delta);
  return withoutSummedDeltas(
    rest.map(({ name, indices }) => ({ name, indices: indices.map((index) => (index === dummy ? other : index)) })),
  );
}

const conjugate = (colour: Colour): Colour => (colour === 8 || colour === 1 ? colour : (-colour as Colour));

/** Nothing where the product is no invariant of legs in these representations. */
function factorsOf(tensors: Product['tensors'], incoming: readonly Colour[]): ColourFactor[] | undefined {
  const open = new Map<number, Colour>(
    incoming.flatMap((colour, leg) => (colour === 1 ? [] : [[leg + 1, colour] as const])),
  );
  const seen = new Set<number>();
  const joins = (index: number, colour: Colour): boolean => {
    if (index < 0 && !seen.has(index)) {
      seen.add(index);
      return Boolean(open.set(index, conjugate(colour)));
    }
    return open.get(index) === colour && open.delete(index);
  };
  const factors: ColourFactor[] = [];
  for (const { name, indices: written } of tensors) {
    let [indices, tensor] = [written, COLOUR_TENSORS.get(name)];
    const first = open.get(indices[0]) ?? 1;
    if (!tensor) {
      if (first === 3 || first === 6) indices = indices.toReversed();
      tensor = { kind: 'delta', legs: [conjugate(Math.abs(first) as Colour), Math.abs(first) as Colour] };
    } else if (name.startsWith('Epsilon') && indices[0] > 0) {
      // Both are +1 at 123, so the legs tell which is meant.
      tensor = COLOUR_TENSORS.get(first === 3 ? 'EpsilonBar' : 'Epsilon')!;
    }
    const { kind, legs } = tensor;
    if (indices.length !== legs.length || !indices.every((index, k) => joins(index, legs[k]))) return undefined;
    factors.push({ kind, indices: indices.map((index) => (index > 0 ? index - 1 : index)) });
  }
  return open.size === 0 ? factors : undefined;
}

/** A colour structure, for incoming legs in these representations. Nothing where it does not fit them. */
export function colourTerms(text: string, incoming: readonly Colour[]): ColourTerm[] | undefined {
  const terms: ColourTerm[] = [];
  for (const { factor, tensors } of productsOf(resolveFormula(text, VOCABULARY))) {
    if (tensors.reduce((count, { indices }) => count + indices.length, 0) > 3 * MOST_TENSORS) {
      throw new Fault(`a colour structure has more than ${3 * MOST_TENSORS} indices`);
    }
    const colour = factorsOf(withoutSummedDeltas(withSingleGenerators(tensors)), incoming);
    if (!colour) return undefined;
    terms.push({ factor, colour });
  }
  return terms;
}
