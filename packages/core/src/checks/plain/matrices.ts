import { Complex } from 'complex.js';

export type Column = readonly Complex[];
export type Matrix = readonly Column[];

export const sum = (terms: Column): Complex => terms.reduce((total, term) => total.add(term), Complex.ZERO);
export const scale = (column: Column, factor: Complex | number): Column => column.map((entry) => entry.mul(factor));
export const add = (a: Column, b: Column): Column => a.map((entry, k) => entry.add(b[k]));
export const conjugate = (column: Column): Column => column.map((entry) => entry.conjugate());
export const column = (entries: readonly (number | string)[]): Column => entries.map((entry) => new Complex(entry));
export const range = (length: number): number[] => Array.from({ length }, (_, k) => k);
export const unit = (length: number, at: number): Column => column(range(length).map((k) => (k === at ? 1 : 0)));

export const outer = (a: Column, b: Column): Column => a.flatMap((entry) => scale(b, entry));

/** aᵀb, with nothing conjugated. */
export function inner(a: Column, b: Column): Complex {
  return a.reduce((total, entry, k) => (entry.isZero() ? total : total.add(entry.mul(b[k]))), Complex.ZERO);
}

export const apply = (matrix: Matrix, to: Column): Column => matrix.map((row) => inner(row, to));

/** Rows are separated by semicolons. */
export function matrix(text: string): Matrix {
  return text.split(';').map((row) => column(row.trim().split(/ +/)));
}

/** The sign of the permutation that sorts these numbers, or zero if two are equal. */
export function sortingSign(order: readonly number[]): number {
  return order.reduce((sign, a, k) => order.slice(k + 1).reduce((rest, b) => rest * Math.sign(b - a), sign), 1);
}

/** Every way to take one entry from each list. */
export function choices<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>((heads, list) => heads.flatMap((head) => list.map((entry) => [...head, entry])), [[]]);
}
