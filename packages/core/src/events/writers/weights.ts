import type { EventRun } from '../../contracts/events.js';

export const NOMINAL_WEIGHT = 'Default';

export function hasSigns({ value, absoluteValue = value }: EventRun): boolean {
  return absoluteValue !== value || value < 0;
}

/** Whether every event has the one weight 1. Any other weights are in the unit of the result, which is their mean. */
export function hasUnitWeights(run: EventRun): boolean {
  return !run.weighted && !hasSigns(run) && !run.variations?.length && (run.norm ?? 'unit') === 'unit';
}

/** What turns an event's weights into those of the file. */
export function weightUnit(run: EventRun): number {
  if (hasUnitWeights(run) || (run.norm === 'unit' && !run.weighted)) return 1;
  return (
    (run.absoluteValue ?? Math.abs(run.value)) / (run.norm === 'sum' && !run.weighted ? Math.max(1, run.events) : 1)
  );
}

/** A weight of a variation has no use for more digits, and an event can have a hundred of them. */
export function formatWeight(weight: number): string {
  return weight.toExponential(7);
}

const identifiers = new WeakMap<EventRun, readonly string[]>();

/** The names of the variations as readers can carry them: HepMC3 splits at spaces, and Rivet puts them in brackets. */
export function weightIdentifiers(run: EventRun): readonly string[] {
  if (!identifiers.has(run)) {
    const taken = new Set([NOMINAL_WEIGHT]);
    for (const { name } of run.variations ?? []) {
      const plain = name.replace(/[^\w=.+-]+/g, '_') || '_';
      let identifier = plain;
      for (let k = 2; taken.has(identifier); k++) identifier = `${plain}_${k}`;
      taken.add(identifier);
    }
    identifiers.set(run, [...taken].slice(1));
  }
  return identifiers.get(run)!;
}
