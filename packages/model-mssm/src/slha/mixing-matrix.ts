import { type Quad, type QuadComplex, quad, quadComplex } from '@grace-susy/core';
import { complexForm, realForm } from '../spectrum/complex-algebra.js';
import { shown } from '../spectrum/inputs.js';
import {
  distanceFromOrthogonal,
  dot,
  identity,
  nearestOrthogonal,
  rotationMatrix,
} from '../spectrum/linear-algebra.js';
import { modulus, phaseOf, unit as unitPhase } from '../spectrum/phases.js';
import type { Matrix } from '../spectrum/spectrum.js';
import type { Source } from './source.js';

/** Up to the first, a lack of unitarity is rounding. Beyond the second, the numbers are not a mixing matrix. */
const ROUNDED = 1e-3;
const BROKEN = 0.1;

/** A row of a mixing matrix, e^{i phase} (re + i im), where the phase is that of its largest entry up to a sign. */
export interface Row {
  readonly phase: number;
  readonly re: readonly number[];
  readonly im: readonly number[];
}

const isZero = ({ re }: Row): boolean => re.every((entry) => entry === 0);

function withoutPhase(re: readonly number[], im: readonly number[]): Row {
  const sizes = re.map((entry, k) => Math.hypot(entry, im[k]));
  const largest = sizes.indexOf(Math.max(...sizes));
  if (im[largest] === 0) return { phase: 0, re, im };
  const [cos, sin] = [re[largest] / sizes[largest], im[largest] / sizes[largest]];
  return {
    phase: Math.atan2(sin, cos),
    re: re.map((entry, k) => cos * entry + sin * im[k]),
    im: re.map((entry, k) => cos * im[k] - sin * entry),
  };
}

/** Fills each row of zeros with the axis that the other rows hold least of, made orthogonal to them. */
function completed(rows: readonly Row[]): Row[] {
  const unit = (row: readonly Quad[]): Quad[] => row.map((entry) => entry.div(dot(row, row).sqrt()));
  const rejected = (vector: readonly Quad[], basis: Matrix): readonly Quad[] =>
    basis.reduce((rest, row) => rest.map((entry, k) => entry.sub(dot(rest, row).mul(row[k]))), vector);
  const basis = rows.filter((row) => !isZero(row)).map(({ re }) => unit(re.map(quad)));
  return rows.map((row) => {
    if (!isZero(row)) return row;
    const rests = identity(rows.length).map((axis) => rejected(axis, basis));
    basis.push(unit(rests.reduce((best, rest) => (dot(rest, rest).hi > dot(best, best).hi ? rest : best))));
    return { ...row, re: basis[basis.length - 1].map((entry) => entry.hi) };
  });
}

/** The rows of a block and of its imaginary part, or nothing if the file has neither. */
export function readRows(source: Source, name: string, size: number): Row[] | undefined {
  const entries = [name, `IM${name}`].flatMap((block) => source.block(block)?.entries ?? []);
  if (entries.length === 0) return undefined;
  const beyond = entries.find(({ indices }) => indices.some((index) => index < 1 || index > size));
  if (beyond)
    throw source.refusal(`${name} ${beyond.indices.join(' ')} lies outside the MSSM's ${size} × ${size} matrix.`);
  const range = Array.from({ length: size }, (_, k) => k + 1);
  const part = (block: string, i: number): number[] => range.map((j) => source.get(block, i, j) ?? 0);
  const rows = range.map((i) => withoutPhase(part(name, i), part(`IM${name}`, i)));
  const empty = range.filter((i) => isZero(rows[i - 1]));
  if (empty.length === 0) return rows;
  const endsEarly = !entries.some(({ indices }) => indices[0] === size);
  if (endsEarly && source.file.blocks.at(-1)?.name === name && source.file.decays.length === 0) {
    throw source.refusal(`the file seems truncated: it ends in ${name}, before row ${size}.`);
  }
  const which = `${empty.length > 1 ? 'rows' : 'row'} ${empty.join(', ')}`;
  source.warn(
    `${name} has only zeros in ${which}. It is completed to a unitary matrix, so such states have made-up couplings.`,
  );
  return completed(rows);
}

/** Whether each row is real but for one phase. */
export const areReal = (source: Source, rows: readonly Row[]): boolean =>
  rows.every(({ im }) => im.every((entry) => Math.abs(entry) <= source.phaseTolerance));

/** The sign that a phase gives to a mass, if it gives no more. */
export function signOfPhase(source: Source, phase: number): number | undefined {
  return Math.abs(Math.sin(phase)) <= 2 * source.phaseTolerance ? Math.sign(Math.cos(phase)) : undefined;
}

function nearest(source: Source, name: string, real: Matrix): Matrix {
  const distance = distanceFromOrthogonal(real);
  if (!(distance <= BROKEN)) {
    throw source.refusal(
      `${name} is not unitary: it misses by ${shown(distance)}. Is it truncated, or the real part of a matrix with CP violation?`,
    );
  }
  if (distance > ROUNDED)
    source.warn(`${name} misses unitarity by ${distance.toPrecision(2)}; the nearest unitary matrix is used.`);
  return nearestOrthogonal(real);
}

/** The exactly orthogonal matrix nearest to these rows, without their phases. */
export function orthogonalRows(source: Source, name: string, rows: readonly Row[]): Matrix {
  if (!areReal(source, rows)) throw source.refusal(`IM${name} holds CP violation of a kind that the MSSM has not.`);
  return nearest(
    source,
    name,
    rows.map(({ re }) => re.map(quad)),
  );
}

const entriesOf = ({ phase, re, im }: Row): QuadComplex[] =>
  re.map((entry, k) => quadComplex({ re: entry, im: im[k] }).mul(phaseOf(phase) ?? 1));

/** The exactly unitary matrix nearest to these rows. */
export function unitaryRows(source: Source, name: string, rows: readonly Row[]): Matrix<QuadComplex> {
  return complexForm(nearest(source, name, realForm(rows.map(entriesOf))));
}

/** The mixing of two sfermions as a rotation, after the phase that is taken out of the right-handed one. */
export function pairRows(source: Source, name: string, rows: readonly Row[]): { rows: Matrix; phase?: QuadComplex } {
  if (areReal(source, rows)) return { rows: orthogonalRows(source, name, rows) };
  const [[left, right]] = unitaryRows(source, name, rows);
  const [cos, sin] = [left, right].map(modulus);
  return { rows: rotationMatrix({ cos, sin }), phase: unitPhase(left.mul(right.conj())) };
}
