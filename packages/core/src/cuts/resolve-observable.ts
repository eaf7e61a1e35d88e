import type { CutCard } from '../contracts/card.js';
import type { Cut } from '../contracts/cuts.js';
import type { Process } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import type { Registry } from '../contracts/registry.js';
import { angle, deltaR, OBSERVABLES } from './observables.js';

type Place = readonly (string | number)[];

/** π as people round it upwards. A larger angle was meant in degrees. */
const LARGEST_ANGLE = 3.2;

/** Looks up the observable of a cut or of a plot's axis, and checks its legs and its ends. */
export function resolveObservable(card: CutCard, process: Process, registry: Registry, place: Place): Cut {
  const observable = registry.get('observables', card.on, [...place, 'on']);
  const cut = {
    observable,
    legs: card.legs.map((leg) => leg - 1),
    min: card.min ?? -Infinity,
    max: card.max ?? Infinity,
  };
  checkLegs(cut, process, [...place, 'legs']);
  for (const end of ['min', 'max'] as const) {
    const value = card[end] ?? 0;
    if (observable !== angle || value <= LARGEST_ANGLE) continue;
    const radians = ((value * Math.PI) / 180).toPrecision(4);
    throw new InputError(`Angles are in radians, from 0 to π: for ${value} degrees write ${radians}.`, [...place, end]);
  }
  if (cut.min >= cut.max) {
    const ends = `min (${cut.min}) is not below max (${cut.max})`;
    throw new InputError(`The range of ${describeObservable(cut)} cuts everything away: ${ends}.`, place);
  }
  return cut;
}

function checkLegs({ observable, legs }: Cut, { initial, final }: Process, place: Place): void {
  const count = initial.length + final.length;
  const numbering = `Legs count from 1, and the final ones are ${initial.length + 1} to ${count}.`;
  legs.forEach((leg, k) => {
    if (!Number.isInteger(leg) || leg < 0 || leg >= count) {
      throw new InputError(`The process has no leg ${leg + 1}. ${numbering}`, [...place, k]);
    }
    if (legs.indexOf(leg) < k) throw new InputError(`Leg ${leg + 1} is given twice.`, [...place, k]);
  });
  if (observable.legCount === undefined ? legs.length === 0 : legs.length !== observable.legCount) {
    const wanted = observable.legCount ?? 'one or more';
    throw new InputError(`"${observable.name}" takes ${wanted} legs, not ${legs.length}.`, place);
  }
  const incoming = legs.filter((leg) => leg < initial.length);
  const needsFinalLegs = observable === deltaR || (observable === angle && initial.length === 1);
  if (OBSERVABLES.includes(observable) && incoming.length >= (needsFinalLegs ? 1 : legs.length)) {
    const what = describeObservable({ observable, legs });
    throw new InputError(
      `${what} measures nothing, since leg ${incoming[0] + 1} is an initial one. ${numbering}`,
      place,
    );
  }
}

/** Such as `mass(4,5)`, with the legs counted from 1. */
export function describeObservable({ observable, legs }: Pick<Cut, 'observable' | 'legs'>): string {
  return `${observable.name}(${legs.map((leg) => leg + 1).join(',')})`;
}

/** Such as `10 ≤ mass(4,5) ≤ 50 GeV`. */
export function describeCut(cut: Cut): string {
  const [what, unit] = [describeObservable(cut), cut.observable.unit && ` ${cut.observable.unit}`];
  if (cut.max === Infinity) return `${what} ≥ ${cut.min}${unit}`;
  return `${cut.min === -Infinity ? '' : `${cut.min} ≤ `}${what} ≤ ${cut.max}${unit}`;
}
