// The colour matrix does not change when two octets change places. In a basis of tensors that are even or odd under
// such exchanges it falls into blocks, and each exchange halves the cost of the colour sum.
import { Quad } from '../../support/numeric/quad.js';
import { overlapsOf } from './basis.js';
import { accumulate, contract, moveIndex, SINGLET, type ColourTensor, type WeightedFlow } from './tensor.js';
import { FIRST_VERTEX_INDEX } from './vertex-colour.js';

/** Below this many tensors, or this many in a block, combining them costs more than it saves. */
const FEWEST_TENSORS = 16;
const SMALLEST_BLOCK = 6;

/** Σ sign × (tensor at that position). */
export type Combination = ReadonlyMap<number, number>;

/** The position and the sign of the tensor into which each one turns. */
type Exchange = readonly (readonly [position: number, sign: number])[];

export interface Sectors {
  /** For each new tensor, the sum of the old amplitudes that it multiplies. */
  readonly combinations: readonly Combination[];
  readonly tensors: readonly ColourTensor[];
  /** The block of each. Those of one block are consecutive. */
  readonly blocks: readonly number[];
  /** As `colourMatrix` gives it. */
  readonly matrix: Quad[][];
}

const textOf = (tensor: ColourTensor, sign: number): string =>
  String([...tensor].map(([key, { weight }]) => `${key} ${sign * weight.hi}`).sort());

/** Exchanges of different octets, which therefore commute. Only those count that turn the basis into itself. */
function exchangesOf(basis: readonly ColourTensor[], octetLegs: readonly number[]): Exchange[] {
  const known = new Map(
    basis.flatMap((tensor, position) => [1, -1].map((sign) => [textOf(tensor, sign), [position, sign]] as const)),
  );
  const exchangeOf = (a: number, b: number): Exchange | undefined => {
    const images: Exchange[number][] = [];
    for (const tensor of basis) {
      const exchanged = moveIndex(moveIndex(moveIndex(tensor, a, FIRST_VERTEX_INDEX), b, a), FIRST_VERTEX_INDEX, b);
      const image = known.get(textOf(contract(exchanged, SINGLET), 1));
      if (!image) return undefined;
      images.push(image);
    }
    return images;
  };
  const exchanges: Exchange[] = [];
  const free = [...octetLegs];
  while (free.length > 1 && basis.length >= SMALLEST_BLOCK * 2 ** (exchanges.length + 1)) {
    const last = free.pop()!;
    for (let k = free.length - 1; k >= 0; k--) {
      const exchange = exchangeOf(free[k], last);
      if (!exchange) continue;
      exchanges.push(exchange);
      free.splice(k, 1);
      break;
    }
  }
  return exchanges;
}

/** The part of a tensor that is odd under the exchanges whose bits `block` has, and even under the others. */
function projected(first: number, exchanges: readonly Exchange[], block: number): Combination {
  let terms = new Map([[first, 1]]);
  exchanges.forEach((exchange, bit) => {
    const sum = new Map(terms);
    for (const [position, weight] of terms) {
      const [image, sign] = exchange[position];
      sum.set(image, (sum.get(image) ?? 0) + ((block >> bit) & 1 ? -sign : sign) * weight);
    }
    terms = new Map([...sum].flatMap(([position, weight]) => (weight === 0 ? [] : [[position, Math.sign(weight)]])));
  });
  return terms;
}

function meanOf(basis: readonly ColourTensor[], combination: Combination): ColourTensor {
  const mean = new Map<string, WeightedFlow>();
  for (const [position, sign] of combination) {
    for (const [key, { flow, weight }] of basis[position])
      accumulate(mean, key, flow, weight.mul(sign / combination.size));
  }
  return mean;
}

/** Undefined where there is nothing to gain. */
export function sectorsOf(basis: readonly ColourTensor[], octetLegs: readonly number[]): Sectors | undefined {
  const exchanges = basis.length >= FEWEST_TENSORS ? exchangesOf(basis, octetLegs) : [];
  if (exchanges.length === 0) return undefined;
  const members = Array.from({ length: 2 ** exchanges.length }, (_, block) =>
    basis.flatMap((_, first) => {
      const combination = projected(first, exchanges, block);
      return Math.min(...combination.keys()) === first ? [{ block, first, combination }] : [];
    }),
  ).flat();
  const tensors = members.map(({ combination }) => meanOf(basis, combination));
  // Within a block, every term of a mean has the same overlap as its first.
  const overlaps: ReturnType<typeof overlapsOf>[] = [];
  const matrix = members.map(({ block, first }, row) => {
    const overlapWith = (overlaps[first] ??= overlapsOf(basis[first], octetLegs));
    return tensors.slice(0, row + 1).map((other, k) => (members[k].block === block ? overlapWith(other) : Quad.ZERO));
  });
  return {
    combinations: members.map(({ combination }) => combination),
    tensors,
    blocks: members.map(({ block }) => block),
    matrix,
  };
}
