import { type Quad, QuadComplex, quadComplex } from '@grace-susy/core';
import { eigensystem, withoutRounding } from './linear-algebra.js';
import { modulus, polar, unit } from './phases.js';
import type { Matrix } from './spectrum.js';

type Vector = readonly QuadComplex[];

/** a†b. */
const overlap = (a: Vector, b: Vector): QuadComplex =>
  a.reduce((sum, entry, k) => sum.add(entry.conj().mul(b[k])), QuadComplex.ZERO);

const conjugated = (vector: Vector): QuadComplex[] => vector.map((entry) => entry.conj());

function normalised(vector: Vector): QuadComplex[] {
  const length = overlap(vector, vector).re.sqrt();
  return vector.map((entry) => entry.div(length));
}

const cleaned = (vector: Vector): QuadComplex[] =>
  vector.map(({ re, im }) => new QuadComplex(withoutRounding(re, 1), withoutRounding(im, 1)));

/** The real matrix of twice the size that acts as this one does, and is orthogonal if this one is unitary. */
export function realForm(matrix: Matrix<QuadComplex>): Matrix {
  return [
    ...matrix.map((row) => [...row.map(({ re }) => re), ...row.map(({ im }) => im)]),
    ...matrix.map((row) => [...row.map(({ im }) => im.neg()), ...row.map(({ re }) => re)]),
  ];
}

const complexRow = (row: readonly Quad[]): QuadComplex[] =>
  row.slice(0, row.length / 2).map((re, k) => new QuadComplex(re, row[k + row.length / 2]));

export const complexForm = (matrix: Matrix): Matrix<QuadComplex> => matrix.slice(0, matrix.length / 2).map(complexRow);

/** Takagi's factorisation of a symmetric matrix: N* M N† = diag(masses), which rise and are not negative. */
export function takagi(matrix: Matrix<QuadComplex>): { masses: Quad[]; mixing: Matrix<QuadComplex> } {
  // M n* = m n is a real symmetric problem for the parts of a row n. It has the values ±m, for n and i n.
  const real = realForm(matrix).map((row, k) => (k < matrix.length ? row : row.map((entry) => entry.neg())));
  const { values, vectors } = eigensystem(real);
  const falling = values.map((_, k) => k).sort((i, j) => values[j].sub(values[i]).hi);
  const [masses, mixing]: [Quad[], Vector[]] = [[], []];
  for (const k of falling) {
    const rest = mixing.reduce<Vector>((row, other) => {
      const share = overlap(other, row);
      return row.map((entry, j) => entry.sub(share.mul(other[j])));
    }, complexRow(vectors[k]));
    // At a mass of zero, n and i n come in any order.
    if (overlap(rest, rest).re.hi < 0.1) continue;
    masses.unshift(values[k].abs());
    mixing.unshift(cleaned(normalised(rest)));
  }
  return { masses, mixing };
}

/** U* X V† = diag(masses) for a 2 × 2 matrix that is not zero. */
export function singularValues(x: Matrix<QuadComplex>): { masses: Quad[]; u: Vector[]; v: Vector[] } {
  const columns = [0, 1].map((j) => x.map((row) => row[j]));
  const { size, phase = QuadComplex.ONE } = polar(overlap(columns[0], columns[1]));
  const [first, second] = columns.map((column) => overlap(column, column).re);
  const { vectors } = eigensystem([
    [first, size],
    [size, second],
  ]);
  const v = vectors.map(([a, b]) => [quadComplex(a), phase.mul(b)]);
  const images = v.map((row) => x.map((line) => overlap(row, line)));
  // The lighter state's image may vanish, so its row is the one that the heavier state leaves.
  const heavy = normalised(images[1]);
  const light = conjugated([heavy[1].neg(), heavy[0]]);
  const mass = overlap(light, images[0]);
  const heavyMass = overlap(heavy, images[1]).re;
  return {
    masses: [withoutRounding(modulus(mass), heavyMass.hi), heavyMass],
    u: [light.map((entry) => entry.mul(unit(mass))), heavy].map(cleaned),
    v: v.map(cleaned),
  };
}
