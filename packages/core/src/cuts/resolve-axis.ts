import type { AxisCard, Card } from '../contracts/card.js';
import type { Cut, Observable } from '../contracts/cuts.js';
import type { PlotContext } from '../contracts/plots.js';
import type { Registry } from '../contracts/registry.js';
import { refuseAmbiguousLegs } from './ambiguous-legs.js';
import { describeSelection } from './describe.js';
import { resolveObservables, resolveRange } from './resolve-observable.js';

/** What an axis of a plot shows. */
export interface ResolvedAxis {
  /** Such as `mass(4,5)` or `pt(hardest j)`. */
  readonly label: string;
  readonly observable: Observable;
  /** By subprocess, one for each particle or pair that the axis picks there. */
  readonly entries: readonly (readonly Pick<Cut, 'observable' | 'legs'>[])[];
}

/** Looks up the observable of an axis, and the legs that it is taken of in every subprocess. */
export function resolveAxis(
  axis: AxisCard,
  card: Card,
  { process, subprocesses = [process], model }: PlotContext,
  registry: Registry,
  place: readonly (string | number)[],
): ResolvedAxis {
  const { observable } = resolveRange(axis, registry, place);
  const entries = subprocesses.map((subprocess) => {
    const found = resolveObservables(axis, subprocess, registry, place, { card, model });
    if (axis.legs?.length > 0) refuseAmbiguousLegs(found, subprocess, { card, model }, place);
    return found;
  });
  return { label: describeSelection(axis, observable.name), observable, entries };
}
