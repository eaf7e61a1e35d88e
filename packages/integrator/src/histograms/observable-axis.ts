import {
  type AxisCard,
  type Card,
  InputError,
  type Observable,
  type PlotContext,
  type Process,
  type Registry,
  resolveAxis,
} from '@grace-susy/core';
import type { Axis, Measure } from './axis.js';

export type Place = readonly (string | number)[];

export const HISTOGRAM_BINS = 50;
const MOST_BINS = 10_000;
/** Under partons, a default range is that of a collision at this multiple of the least √ŝ. */
const ABOVE_THRESHOLD = 4;
/** Of √s: the least √ŝ that a default range goes by. */
const LEAST_SHARE = 0.01;

export const subprocessesOf = ({ process, subprocesses }: PlotContext): readonly Process[] => subprocesses ?? [process];

/** Whether the beams supply partons or photons, so that most collisions lie far below √s. */
export function hasPartons(context: PlotContext): boolean {
  const initial = subprocessesOf(context).flatMap(({ initial }) => initial);
  return Boolean(context.hasBeams) && initial.some((particle) => particle.colour !== 1 || particle.spin === 'vector');
}

/** The √ŝ below which most collisions lie. */
export function usualEnergy(context: PlotContext): number {
  if (!hasPartons(context)) return context.sqrtS;
  const masses = subprocessesOf(context).map(({ final }) => final.reduce((sum, { mass }) => sum + mass.hi, 0));
  const least = Math.max(context.leastEnergy ?? 0, Math.min(...masses), LEAST_SHARE * context.sqrtS);
  return Math.min(context.sqrtS, Number((ABOVE_THRESHOLD * least).toPrecision(2)));
}

function defaultRange(
  observable: Observable,
  { min = 0 }: AxisCard,
  context: PlotContext,
): readonly number[] | undefined {
  const { sqrtS, rapidity = 0 } = context;
  const start = observable.unit === 'GeV' ? 2 * ABOVE_THRESHOLD * min : 0;
  const energy = Math.min(sqrtS, Math.max(usualEnergy(context), start));
  if (observable.name === 'energy') return observable.range?.(energy * Math.cosh(rapidity));
  const shift = ['eta', 'rapidity'].includes(observable.name) ? Math.round(rapidity) : 0;
  return observable.range?.(energy).map((end) => end + shift);
}

export function observableAxis(
  given: AxisCard,
  card: Card,
  context: PlotContext,
  registry: Registry,
  place: Place,
): Axis & { readonly isEmpty: boolean } {
  const { label, observable, entries } = resolveAxis(given, card, context, registry, place);
  const { bins = HISTOGRAM_BINS, log = false } = given;
  const natural = defaultRange(observable, given, context);
  const [min, max] = [given.min ?? natural?.[0], given.max ?? natural?.[1]];
  if (min === undefined || max === undefined || !Number.isFinite(max - min) || min >= max) {
    throw new InputError(`A plot of ${label} needs a finite min and a larger max.`, place);
  }
  if (log && min <= 0) throw new InputError(`A logarithmic axis of ${label} needs a min above zero.`, place);
  if (!Number.isInteger(bins) || bins < 1 || bins > MOST_BINS) {
    throw new InputError(`An axis has from 1 to ${MOST_BINS} bins, not ${bins}.`, [...place, 'bins']);
  }
  const measures = subprocessesOf(context).map(({ initial, final }, k) =>
    entries[k].map((entry): Measure => ({ momenta, count }, values) => {
      entry.observable.measure(momenta, count, initial.length + final.length, entry.legs, values);
      return { values, stride: 1 };
    }),
  );
  return {
    ...{ label, unit: observable.unit, min, max, bins, log },
    measures: (subprocess) => measures[subprocess],
    selection: JSON.stringify(entries.map((found) => found.map(({ legs }) => legs))),
    isMultiple: entries.some(({ length }) => length > 1),
    isEmpty: entries.every(({ length }) => length === 0),
  };
}
