import type { CutCard } from '../contracts/card.js';
import type { Cut, Observable } from '../contracts/cuts.js';
import type { Process } from '../contracts/process.js';
import type { Registry } from '../contracts/registry.js';
import { InputError } from '../support/errors/index.js';
import { derive, isBuiltIn } from './built-in.js';
import { absEta, deltaPhi, ht, missingEt, mtMissing, mtWithMissing } from './collider-observables.js';
import { describeObservable, describeSelection } from './describe.js';
import { OfHardest } from './hardest.js';
import { isInvisible } from './invisible.js';
import { DEFAULT_RADIUS, isolation, isolationFrom } from './isolation.js';
import { angle, cosTheta, eta } from './observables.js';
import { finalLegsWhere, legsNamed, type Place, type Scope, selectLegs, selectorOf } from './select-legs.js';

/** π as people round it upwards. A larger angle was meant in degrees. */
const LARGEST_ANGLE = 3.2;
/** In GeV: a coloured particle below this makes a jet, and a top does not. */
const HEAVIEST_JET = 20;

/** Looks up the observable of a cut or of a plot's axis, and checks its legs and its ends. */
export function resolveObservable(card: CutCard, process: Process, registry: Registry, place: Place): Cut {
  const [cut, ...more] = resolveObservables(card, process, registry, place);
  if (cut && more.length === 0) return cut;
  throw new InputError(`${describeSelection(card)} has ${cut ? 'several values' : 'no value'} in this process.`, place);
}

/** One for each particle or pair that the card picks in a subprocess, which may be none. */
export function resolveObservables(
  card: CutCard,
  process: Process,
  registry: Registry,
  place: Place,
  scope: Scope = {},
): Cut[] {
  const { observable: named, min, max } = resolveRange(card, registry, place);
  const unnamed =
    named === missingEt ? () => invisibleLegs(process, scope) : named === ht ? () => jetLegs(process) : undefined;
  const key = selectorOf(card, place);
  if (key === 'legs' || !(key || unnamed)) checkNumbers(card, named, process, [...place, 'legs']);
  const selections = selectLegs(card, process, scope, place, unnamed);
  const observable = fitted(named, card, process, scope, place);
  return selections.flatMap((selection) => {
    checkCount(named, 'legs' in selection ? selection.legs.length : selection.ranks.length, [...place, key ?? 'on']);
    if (!observable) return [];
    if ('legs' in selection) {
      checkDefined({ observable, legs: selection.legs }, process, [...place, key ?? 'on']);
      return [{ observable, legs: selection.legs, min, max }];
    }
    if (named === isolation) throw new InputError('"isolation" does not go with "hardest".', [...place, 'hardest']);
    const legs = [...new Set(selection.ranks.flatMap(({ among }) => among))].sort((a, b) => a - b);
    if (selection.ranks.length === process.final.length) checkDefined({ observable, legs }, process, place);
    return [{ observable: derive(observable, new OfHardest(observable, selection.ranks)), legs, min, max }];
  });
}

/** The observable, and the ends in its unit. */
export function resolveRange(card: CutCard, registry: Registry, place: Place): Omit<Cut, 'legs'> {
  const observable = registry.get('observables', card.on, [...place, 'on']);
  const [min = -Infinity, max = Infinity] = (['min', 'max'] as const).map((end) => {
    const value = card[end];
    const isAngle = observable === angle || observable === deltaPhi;
    if (value === undefined || !isAngle || value <= LARGEST_ANGLE) return value;
    const radians = ((value * Math.PI) / 180).toPrecision(4);
    throw new InputError(`Angles are in radians, from 0 to π: for ${value} degrees write ${radians}.`, [...place, end]);
  });
  if (min >= max) {
    const ends = `min (${min}) is not below max (${max})`;
    throw new InputError(
      `The range of ${describeSelection(card, observable.name)} cuts everything away: ${ends}.`,
      place,
    );
  }
  return { observable, min, max };
}

/** The card's label `invisible` decides, where it has one. */
export function invisibleLegs(process: Process, scope: Scope): number[] {
  if (scope.card?.labels?.invisible) return legsNamed('invisible', process, scope, ['labels', 'invisible']);
  return finalLegsWhere(process, (particle) => isInvisible(particle, scope.model));
}

function jetLegs(process: Process): number[] {
  return finalLegsWhere(process, ({ colour, mass }) => colour !== 1 && mass.hi < HEAVIEST_JET);
}

/** An observable that looks at other legs than its own is made anew for each subprocess, if that has such legs. */
function fitted(
  named: Observable,
  card: CutCard,
  process: Process,
  scope: Scope,
  place: Place,
): Observable | undefined {
  const numbers = (legs: readonly number[]): string => legs.map((leg) => leg + 1).join(',');
  if (named === isolation) {
    const { radius = DEFAULT_RADIUS, exponent = 1, from } = card;
    if (!(radius > 0 && radius <= Math.PI && exponent >= 0)) {
      throw new InputError('An isolation cone has a radius from 0 to π, and an exponent of 0 or more.', place);
    }
    const others = from === undefined ? jetLegs(process) : legsNamed(from, process, scope, [...place, 'from']);
    const name = `isolation[from ${numbers(others)}, radius ${radius}, exponent ${exponent}]`;
    return others.length > 0 ? derive(named, { ...isolationFrom(others, radius, exponent), name }) : undefined;
  }
  const stray = (['radius', 'exponent', 'from'] as const).find((key) => card[key] !== undefined);
  if (stray) throw new InputError(`"${stray}" belongs to the observable "isolation".`, [...place, stray]);
  if (named !== mtMissing) return named;
  const invisible = invisibleLegs(process, scope);
  const name = `mtMissing[${numbers(invisible)}]`;
  return invisible.length > 0 ? derive(named, { ...mtWithMissing(invisible), name }) : undefined;
}

function numbering({ initial, final }: Process): string {
  return `Legs count from 1, and the final ones are ${initial.length + 1} to ${initial.length + final.length}.`;
}

function checkNumbers(card: CutCard, observable: Observable, process: Process, place: Place): void {
  const { legs = [] } = card;
  legs.forEach((leg, k) => {
    if (!Number.isInteger(leg) || leg < 1 || leg > process.initial.length + process.final.length) {
      throw new InputError(`The process has no leg ${leg}. ${numbering(process)}`, [...place, k]);
    }
    if (legs.indexOf(leg) < k) throw new InputError(`Leg ${leg} is given twice.`, [...place, k]);
  });
  if (card.hardest === undefined || legs.length === 0) checkCount(observable, legs.length, place);
}

function checkCount({ name, legCount }: Observable, count: number, place: Place): void {
  if (legCount === undefined ? count > 0 : count === legCount) return;
  const advice = count === 0 || place.at(-1) !== 'legs' ? ' Pick them with "legs", "each", "pairs" or "all".' : '';
  throw new InputError(`"${name}" takes ${legCount ?? 'one or more'} legs, not ${count}.${advice}`, place);
}

function checkDefined(cut: Pick<Cut, 'observable' | 'legs'>, process: Process, place: Place): void {
  const { observable, legs } = cut;
  const { initial, final } = process;
  if (!isBuiltIn(observable)) return;
  const incoming = legs.filter((leg) => leg < initial.length);
  const needsFinalLegs = observable === angle ? initial.length === 1 : observable.legCount === 2;
  if (incoming.length >= (needsFinalLegs ? 1 : legs.length)) {
    const why = `since leg ${incoming[0] + 1} is an initial one`;
    throw new InputError(`${describeObservable(cut)} measures nothing, ${why}. ${numbering(process)}`, place);
  }
  const isWhole = legs.length - incoming.length === final.length && incoming.length % initial.length === 0;
  if (isWhole && [eta, absEta, cosTheta].includes(observable)) {
    throw new InputError(
      `${describeObservable(cut)} is undefined: all final legs together have no pT, and are at rest in the frame of ` +
        'the collision. Under beams they have a "rapidity".',
      place,
    );
  }
}
