import type { Card } from '../contracts/card.js';
import type { Cut } from '../contracts/cuts.js';
import type { Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Process } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import type { Registry } from '../contracts/registry.js';
import { isMasslessVector } from '../process/legs.js';
import { energy, pt } from './observables.js';
import { describeCut, resolveObservable } from './resolve-observable.js';

/** In GeV. */
const LEAST_PHOTON_ENERGY = 1;

function isPhoton(particle: Particle): boolean {
  return isMasslessVector(particle) && particle.colour === 1;
}

/** The card's cuts, then the default one of each final photon that has no lower bound on its energy or pt. */
export function resolveCuts(card: Card, process: Process, registry: Registry): { cuts: Cut[]; remarks: Remark[] } {
  const given = (card.cuts ?? []).map((cut, k) => {
    if (cut.min === undefined && cut.max === undefined) throw new InputError('A cut needs min or max.', ['cuts', k]);
    return resolveObservable(cut, process, registry, ['cuts', k]);
  });
  const defaults = process.final
    .flatMap((particle, k) => (isPhoton(particle) ? [process.initial.length + k] : []))
    .filter((leg) => !given.some((cut) => boundsEnergy(cut, leg)))
    .map((leg): Cut => ({ observable: energy, legs: [leg], min: LEAST_PHOTON_ENERGY, max: Infinity }));
  const cuts = [...given, ...defaults];
  const notes = [
    ...defaults.map((cut) => `A photon without an energy or pt cut gets the default cut ${describeCut(cut)}.`),
    ...unequalTwins(cuts, process),
  ];
  return { cuts, remarks: notes.map((text) => ({ level: 'note', text })) };
}

function boundsEnergy({ observable, legs, min }: Cut, leg: number): boolean {
  return (observable === energy || observable === pt) && legs.length === 1 && legs[0] === leg && min > -Infinity;
}

/** Cuts go by leg, so one that singles out one of two identical particles does not mean "either" or "the harder". */
function unequalTwins(cuts: readonly Cut[], { initial, final }: Process): string[] {
  if (final.length === 2) return [];
  const signature = (relabel: (leg: number) => number): string =>
    cuts
      .map((cut) => describeCut({ ...cut, legs: cut.legs.map(relabel).sort() }))
      .sort()
      .join();
  return final.flatMap((particle, k) => {
    const [a, b] = [initial.length + final.indexOf(particle), initial.length + k];
    if (signature((leg) => leg) === signature((leg) => (leg === a ? b : leg === b ? a : leg))) return [];
    return [
      `Legs ${a + 1} and ${b + 1} are both ${particle.name} but have different cuts. ` +
        'A cut acts on the leg that it names, and identical legs are in no order.',
    ];
  });
}
