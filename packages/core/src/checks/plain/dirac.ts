import { Complex } from 'complex.js';
import { add, apply, type Column, inner, matrix, scale } from './matrices.js';

export const METRIC = [1, -1, -1, -1];

/** γ^μ in the chiral representation, where the upper two components are left-handed. */
export const GAMMA = [
  '0 0 1 0; 0 0 0 1; 1 0 0 0; 0 1 0 0',
  '0 0 0 1; 0 0 1 0; 0 -1 0 0; -1 0 0 0',
  '0 0 0 -i; 0 0 i 0; 0 i 0 0; -i 0 0 0',
  '0 0 1 0; 0 0 0 -1; -1 0 0 0; 0 1 0 0',
].map(matrix);

export const PROJECTOR = {
  left: matrix('1 0 0 0; 0 1 0 0; 0 0 0 0; 0 0 0 0'),
  right: matrix('0 0 0 0; 0 0 0 0; 0 0 1 0; 0 0 0 1'),
};

/** C = iγ²γ⁰, whose inverse is −C. */
export const CHARGE_CONJUGATION = matrix('0 1 0 0; -1 0 0 0; 0 0 0 -1; 0 0 1 0');

/** Vectors hold their upper components. */
export const lower = (vector: Column): Column => vector.map((entry, mu) => (mu === 0 ? entry : entry.neg()));

export const dot = (a: Column, b: Column): Complex => inner(lower(a), b);

export function slash(vector: Column, spinor: Column): Column {
  return lower(vector)
    .map((entry, mu) => scale(apply(GAMMA[mu], spinor), entry))
    .reduce(add);
}
