import { Complex } from 'complex.js';
import type { ColourFactor } from '../../contracts/index.js';
import { apply, choices, type Column, matrix, range, scale, sortingSign, sum, unit } from './matrices.js';

/** The entries of a tensor that are not zero. `at` has one value for each of the `indices`. */
export interface ColourTensor {
  readonly indices: readonly string[];
  readonly entries: readonly { readonly at: readonly number[]; readonly value: Complex }[];
}

/** Half of Gell-Mann's matrices. */
const GENERATORS = [
  '0 1 0; 1 0 0; 0 0 0',
  '0 -i 0; i 0 0; 0 0 0',
  '1 0 0; 0 -1 0; 0 0 0',
  '0 0 1; 0 0 0; 1 0 0',
  '0 0 -i; 0 0 0; i 0 0',
  '0 0 0; 0 0 1; 0 1 0',
  '0 0 0; 0 0 -i; 0 i 0',
  '1 0 0; 0 1 0; 0 0 -2',
].map((text, a) => matrix(text).map((row) => scale(row, a === 7 ? 1 / Math.sqrt(12) : 1 / 2)));

/** tr T^a T^b T^c = (d^abc + i f^abc) / 4. */
function trace(octets: readonly number[]): Complex {
  return sum(range(3).map((i) => octets.reduceRight<Column>((to, a) => apply(GENERATORS[a], to), unit(3, i))[i]));
}

/** The states of a sextet: symmetric pairs of colours. */
const PAIRS = choices([range(3), range(3)]).filter(([i, j]) => i <= j);

function clebsch([m, i, j]: readonly number[]): number {
  const isPair = PAIRS[m][0] === Math.min(i, j) && PAIRS[m][1] === Math.max(i, j);
  return isPair ? (i === j ? 1 : Math.SQRT1_2) : 0;
}

function sextetGenerator([a, m, n]: readonly number[]): Complex {
  const colours = choices([range(3), range(3), range(3)]);
  return sum(colours.map(([i, j, k]) => GENERATORS[a][j][k].mul(2 * clebsch([m, i, j]) * clebsch([n, k, i]))));
}

const DEFINITIONS: Record<ColourFactor['kind'], { sizes: number[]; value(at: number[]): Complex | number }> = {
  // Between triplets, the legs that it is contracted with have no entries beyond the third.
  delta: { sizes: [8, 8], value: ([i, j]) => (i === j ? 1 : 0) },
  T: { sizes: [8, 3, 3], value: ([a, i, j]) => GENERATORS[a][i][j] },
  f: { sizes: [8, 8, 8], value: (at) => 4 * trace(at).im },
  d: { sizes: [8, 8, 8], value: (at) => 4 * trace(at).re },
  epsilon: { sizes: [3, 3, 3], value: sortingSign },
  epsilonBar: { sizes: [3, 3, 3], value: sortingSign },
  K6: { sizes: [6, 3, 3], value: clebsch },
  K6Bar: { sizes: [6, 3, 3], value: clebsch },
  T6: { sizes: [8, 6, 6], value: sextetGenerator },
};

const isNonZero = ({ value }: { value: Complex }): boolean => value.abs() > 1e-13;

export function factorTensor(kind: ColourFactor['kind'], indices: readonly string[]): ColourTensor {
  const { sizes, value } = DEFINITIONS[kind];
  const entries = choices(sizes.map(range)).map((at) => ({ at, value: new Complex(value(at)) }));
  return { indices, entries: entries.filter(isNonZero) };
}

/** δ between two indices of a representation; a singlet has none. */
export function identity(dimension: number, indices: readonly string[]): ColourTensor {
  if (dimension === 1) return { indices: [], entries: [{ at: [], value: Complex.ONE }] };
  return { indices, entries: range(dimension).map((k) => ({ at: [k, k], value: Complex.ONE })) };
}

/** The product, summed over the indices that both have. The others come out in the order of their names. */
export function contract(a: ColourTensor, b: ColourTensor): ColourTensor {
  const shared = a.indices.filter((index) => b.indices.includes(index));
  const both = [...a.indices, ...b.indices];
  const indices = both.filter((index) => !shared.includes(index)).sort();
  const pick = (wanted: string[], from: readonly string[], at: readonly number[]): number[] =>
    wanted.map((index) => at[from.indexOf(index)]);
  const partners = new Map<string, ColourTensor['entries'][number][]>();
  for (const entry of b.entries) {
    const key = pick(shared, b.indices, entry.at).join('');
    if (!partners.get(key)?.push(entry)) partners.set(key, [entry]);
  }
  const sums = new Map<string, { at: number[]; value: Complex }>();
  for (const left of a.entries) {
    for (const right of partners.get(pick(shared, a.indices, left.at).join('')) ?? []) {
      const at = pick(indices, both, [...left.at, ...right.at]);
      sums.set(at.join(''), { at, value: left.value.mul(right.value).add(sums.get(at.join(''))?.value ?? 0) });
    }
  }
  return { indices, entries: [...sums.values()].filter(isNonZero) };
}

/** Σ a b* over every colour of every leg. */
export function overlap(a: ColourTensor, b: ColourTensor): Complex {
  const entries = b.entries.map(({ at, value }) => ({ at, value: value.conjugate() }));
  return contract(a, { ...b, entries }).entries[0]?.value ?? Complex.ZERO;
}
