import type { Particle } from '../../contracts/particle.js';
import type { ColourFactor } from '../../contracts/vertex.js';
import { InputError } from '../../support/errors/index.js';
import { firstNumbering, signOf } from '../../support/numeric/permutation.js';

interface ColourProduct {
  readonly factor: number;
  readonly colour: readonly ColourFactor[];
  /** Equal for equal tensors. */
  readonly key: string;
}

export function renameColours(colour: readonly ColourFactor[], rename: (index: number) => number): ColourFactor[] {
  return colour.map(({ kind, indices }) => ({ kind, indices: indices.map(rename) }));
}

function withoutDummyDeltas(colour: readonly ColourFactor[]): readonly ColourFactor[] {
  const delta = colour.find(({ kind, indices }) => kind === 'delta' && indices.some((index) => index < 0));
  if (!delta) return colour;
  const [dummy, other] = delta.indices[0] < 0 ? delta.indices : delta.indices.toReversed();
  if (dummy === other) throw new InputError('A colour δ is traced: write 3, 6 or 8 for it.');
  const rest = colour.filter((factor) => factor !== delta);
  return withoutDummyDeltas(renameColours(rest, (index) => (index === dummy ? other : index)));
}

/** Legs in rising order, then dummies in falling order. */
const rank = (index: number): number => (index < 0 ? 100 - index : index);
const keyOf = ({ kind, indices }: ColourFactor): string => kind + indices.join();

function sorted(colour: readonly ColourFactor[], fields: readonly Particle[]): ColourProduct {
  let factor = 1;
  const tensors = colour.map(({ kind, indices }): ColourFactor => {
    if (kind === 'T' || kind === 'T6') {
      if (indices[1] === indices[2]) factor = 0;
      return { kind, indices };
    }
    if (kind === 'K6' || kind === 'K6Bar')
      return { kind, indices: [indices[0], ...indices.slice(1).sort((a, b) => rank(a) - rank(b))] };
    if (kind !== 'delta' && kind !== 'd') factor *= signOf(indices.map(rank));
    const rising = indices.toSorted((a, b) => rank(a) - rank(b));
    return { kind, indices: kind === 'delta' && [3, 6].includes(fields[rising[0]].colour) ? rising.reverse() : rising };
  });
  tensors.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return { factor, colour: tensors, key: tensors.map(keyOf).join() };
}

/** Deltas contracted, indices and tensors sorted, and dummies numbered −1, −2, … */
export function canonicalColour(colour: readonly ColourFactor[], fields: readonly Particle[]): ColourProduct {
  if (colour.length === 0) return { factor: 1, colour, key: '' };
  const contracted = withoutDummyDeltas(colour);
  const dummies = new Set(contracted.flatMap(({ indices }) => indices.filter((index) => index < 0)));
  return firstNumbering([...dummies], (order) =>
    sorted(
      renameColours(contracted, (index) => (index < 0 ? -1 - order.indexOf(index) : index)),
      fields,
    ),
  );
}
