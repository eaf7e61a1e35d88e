import { InputError, type Card, type ScanAxis } from '@grace-susy/core';
import { keyForm } from '@grace-susy/core/host';

const MOST_POINTS = 250_000;
/** Enough to hold a range's ends, and few enough to drop the rounding from a value such as 0.3. */
const DIGITS = 14;

export type Value = number | string;

export interface Axis {
  readonly over: string;
  readonly values: readonly Value[];
  readonly log: boolean;
  readonly unit?: string;
}

/** The card's axes with their values, or a refusal that names what is wrong with them. */
export function axesOf({ scan, process }: Card): Axis[] {
  if (!scan || scan.length < 1 || scan.length > 2) {
    const example = 'scan: [{ over: sqrtS, from: 500, to: 1000, points: 11 }]';
    throw new InputError(`A scan needs one or two axes in the card, such as ${example}.`, ['scan']);
  }
  if (keyForm(scan[0].over) === keyForm(scan[1]?.over ?? '')) {
    throw new InputError(`Both axes are over ${scan[0].over}.`, ['scan', 1, 'over']);
  }
  const points = scan.reduce((product, axis) => product * (axis.values?.length ?? axis.points ?? 1), 1);
  if (points > MOST_POINTS) {
    throw new InputError(`The scan has ${points} points, and the limit is ${MOST_POINTS}. Cut it into parts.`, [
      'scan',
    ]);
  }
  return scan.map((axis, k) => {
    const refuse = (reason: string): never => {
      throw new InputError(reason, ['scan', k]);
    };
    const over = ['sqrtS', 'slha'].find((key) => keyForm(key) === keyForm(axis.over)) ?? axis.over;
    if (over === 'sqrtS' && process?.initial.length === 1) refuse('A decay does not depend on sqrtS.');
    const values = axis.values ? listOf(axis, refuse) : rangeOf(axis, refuse);
    const odd = values.find((value) => (typeof value === 'string') !== (over === 'slha'));
    if (odd !== undefined) refuse(`An axis over ${over} takes ${over === 'slha' ? 'files' : 'numbers'}, not ${odd}.`);
    return { over, values, log: axis.log ?? false, unit: over === 'sqrtS' ? 'GeV' : undefined };
  });
}

function listOf({ values = [], from, to, points }: ScanAxis, refuse: (reason: string) => never): readonly Value[] {
  if ((from ?? to ?? points) !== undefined) refuse('Give either values, or from, to and points.');
  return values.length > 0 ? values : refuse('The axis has no values.');
}

function rangeOf({ from, to, points, log }: ScanAxis, refuse: (reason: string) => never): number[] {
  if (from === undefined || to === undefined || points === undefined) {
    return refuse('An axis needs values, or from, to and points.');
  }
  if (points < 2 || from === to) refuse('A range needs two different ends and two points or more.');
  if (log && !(from * to > 0)) refuse(`A logarithmic range cannot reach zero, as one from ${from} to ${to} does.`);
  const steps = points - 1;
  return Array.from({ length: points }, (_, k) => {
    const value = log ? from * (to / from) ** (k / steps) : (from * (steps - k) + to * k) / steps;
    const isZero = !log && Math.abs(value) < 10 ** -DIGITS * Math.abs(to - from);
    return isZero ? 0 : Number(value.toPrecision(DIGITS));
  });
}

export function pointCount(axes: readonly Axis[]): number {
  return axes.reduce((product, { values }) => product * values.length, 1);
}

/** One value an axis. The last axis runs fastest. */
export function valuesAt(axes: readonly Axis[], point: number): Value[] {
  return axes.map(({ values }, k) => values[Math.floor(point / pointCount(axes.slice(k + 1))) % values.length]);
}
