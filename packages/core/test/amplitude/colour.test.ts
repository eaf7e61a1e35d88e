import type { Colour, ColourFactor, Particle } from '@grace-susy/core';
import { expect, it } from 'vitest';
import { ColourBasis, colourMatrix } from '../../src/model/colour/basis.js';
import { ColourAlgebra } from '../../src/model/colour/colour-algebra.js';
import { colourRelations } from '../../src/model/colour/relations.js';
import { sectorsOf } from '../../src/model/colour/sectors.js';

const factor = (kind: ColourFactor['kind'], ...indices: number[]): ColourFactor => ({ kind, indices });

function tensorsOf(colours: Colour[], ...products: ColourFactor[][]) {
  const algebra = new ColourAlgebra(false);
  const fields = colours.map((colour) => ({ colour }) as Particle);
  const legs = fields.map((field, leg) => algebra.external(leg, field));
  return products.map(
    (factors) => algebra.close(legs[0], colours[0], algebra.fuse(factors, fields, legs.slice(1))).tensor,
  );
}

// The sums follow from the Casimirs of SU(3): C_F = 4/3, C_A = 3, d^abc d^abd = 5/3 δ^cd.
it.each([
  ['T T', [-3, 3, 8], [factor('T', 2, 0, 1)], 4],
  ['f f', [8, 8, 8], [factor('f', 0, 1, 2)], 24],
  ['d d', [8, 8, 8], [factor('d', 0, 1, 2)], 40 / 3],
  ['δ δ of octets', [8, 8], [factor('delta', 0, 1)], 8],
  ['ε ε', [3, 3, 3], [factor('epsilon', 0, 1, 2)], 6],
  ['a chain of two T', [-3, 3, 8, 8], [factor('T', 2, 0, -1), factor('T', 3, -1, 1)], 16 / 3],
  ['ε T', [3, 3, 3, 8], [factor('epsilon', 0, 1, -1), factor('T', 3, -1, 2)], 8],
  ['ε ε̄', [3, 3, -3, -3], [factor('epsilon', 0, 1, -1), factor('epsilonBar', 2, 3, -1)], 12],
  ['f f contracted', [8, 8, 8, 8], [factor('f', 0, 1, -1), factor('f', 2, 3, -1)], 72],
] as [string, Colour[], ColourFactor[], number][])('squares %s', (_, colours, factors, expected) => {
  const octets = colours.flatMap((colour, leg) => (colour === 8 ? [leg] : []));
  expect(colourMatrix(tensorsOf(colours, factors), octets)[0][0].hi).toBeCloseTo(expected, 12);
});

it("finds Jacobi's identity", () => {
  const pairings = [
    [1, 2, 3],
    [2, 3, 1],
    [3, 1, 2],
  ].map(([a, b, c]) => [factor('f', 0, a, -1), factor('f', b, c, -1)]);
  expect(new ColourBasis(tensorsOf([8, 8, 8, 8], ...pairings)).tensors).toHaveLength(2);
});

it('finds that ε is invariant: T on its three indices adds to zero', () => {
  const onIndex = [
    [0, 1, 2],
    [1, 2, 0],
    [2, 0, 1],
  ].map(([a, b, c]) => [factor('epsilon', a, b, -1), factor('T', 3, -1, c)]);
  const relations = colourRelations(colourMatrix(tensorsOf([3, 3, 3, 8], ...onIndex), [3]));
  expect([...relations.keys()]).toEqual([2]);
  expect([...relations.get(2)!.values()].map(({ hi }) => hi)).toEqual([-1, -1]);
});

it('splits the 24 orders of four gluons on a quark line into four blocks, with the same colour sum', () => {
  const ordersOf = (legs: number[]): number[][] =>
    legs.length === 0 ? [[]] : legs.flatMap((leg) => ordersOf(legs.filter((l) => l !== leg)).map((o) => [leg, ...o]));
  const octets = [2, 3, 4, 5];
  const ends = [0, -1, -2, -3, 1];
  const chains = ordersOf(octets).map((order) => order.map((leg, k) => factor('T', leg, ends[k], ends[k + 1])));
  const basis = tensorsOf([-3, 3, 8, 8, 8, 8], ...chains);
  const square = (matrix, amplitudes: number[]) =>
    matrix
      .flatMap((row, i) => row.map(({ hi }, j) => (i === j ? 1 : 2) * hi * amplitudes[i] * amplitudes[j]))
      .reduce((sum, term) => sum + term);

  const { blocks, combinations, matrix } = sectorsOf(basis, octets)!;
  expect(blocks).toEqual([0, 1, 2, 3].flatMap((block) => Array(6).fill(block)));
  const combined = (old: number[]) =>
    combinations.map((terms) => [...terms].reduce((sum, [k, s]) => sum + s * old[k], 0));
  // One chain alone gives N C_F⁴.
  expect(square(matrix, combined(basis.map((_, k) => Number(k === 7))))).toBeCloseTo(3 * (4 / 3) ** 4, 12);
  const amplitudes = basis.map((_, k) => Math.sin(k * k + 1));
  expect(square(matrix, combined(amplitudes))).toBeCloseTo(square(colourMatrix(basis, octets), amplitudes), 11);
});
