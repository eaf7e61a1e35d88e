import type { Card, ObservableCard, ParticleWord } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Process } from '../contracts/process.js';
import { particlesOf } from '../process/labels.js';
import { InputError } from '../support/errors/index.js';
import type { Rank } from './hardest.js';

export type Place = readonly (string | number)[];
export type Words = ParticleWord | readonly ParticleWord[];

/** What gives the words of a cut or a plot their meaning. Without a model they are names of the process's particles. */
export interface Scope {
  readonly card?: Card;
  readonly model?: Model;
  /** The legs that a chain's decays have made. */
  readonly decayProducts?: LegSet;
}

/** What one value is taken of: fixed legs, or legs that their pT picks. */
export type Selection = { readonly legs: readonly number[] } | { readonly ranks: readonly Rank[] };

export const listOf = <T>(items: T | readonly T[]): readonly T[] => (Array.isArray(items) ? items : [items as T]);

export function particlesNamed(words: Words, process: Process, { card, model }: Scope, place: Place): Particle[] {
  return listOf(words).flatMap((word) =>
    model
      ? particlesOf(word, card ?? {}, model, place)
      : process.final.filter(({ name, aliases, pdg }) => [name, ...aliases, `${pdg}`].includes(`${word}`)),
  );
}

export function finalLegsWhere({ initial, final }: Process, test: (particle: Particle) => boolean): number[] {
  return final.flatMap((particle, k) => (test(particle) ? [initial.length + k] : []));
}

export function legsNamed(words: Words, process: Process, scope: Scope, place: Place): number[] {
  const named = particlesNamed(words, process, scope, place);
  return finalLegsWhere(process, (particle) => named.includes(particle));
}

/** The key by which a card picks its legs, if it has one. */
export function selectorOf(card: ObservableCard, place: Place): 'legs' | 'each' | 'pairs' | 'all' | undefined {
  const [key, rival] = (['legs', 'each', 'pairs', 'all'] as const).filter((key) =>
    key === 'legs' ? card.legs?.length > 0 : card[key] !== undefined,
  );
  if (rival) throw new InputError(`Give "${key}" or "${rival}", not both.`, [...place, rival]);
  if (key && listOf(card[key]).length === 0) throw new InputError(`"${key}" names no particle.`, [...place, key]);
  if (card.sameFlavour && (key !== 'pairs' || card.hardest !== undefined)) {
    throw new InputError('"sameFlavour" goes with "pairs", and not with "hardest".', [...place, 'sameFlavour']);
  }
  if (key === 'pairs' && card.pairs!.length > 2) throw new InputError('"pairs" takes two words.', [...place, key]);
  return key;
}

/**
 * Everything in a subprocess that a cut or a plot is taken of.
 * @param unnamed The legs of an observable that needs no word, such as the missing ET.
 */
export function selectLegs(
  card: ObservableCard,
  process: Process,
  scope: Scope,
  place: Place,
  unnamed?: () => number[],
): Selection[] {
  const key = selectorOf(card, place);
  const places = card.hardest === undefined ? undefined : checkedPlaces(card, [...place, 'hardest']);
  const counts = (leg: number): boolean => card.decayProducts !== false || !((scope.decayProducts ?? 0) & (1 << leg));
  const named = (words: Words): number[] => legsNamed(words, process, scope, [...place, key!]).filter(counts);
  if (key === 'pairs') {
    const [first, second = first] = card.pairs!.map(named);
    return places ? hardestPair(first, second, places, place) : pairsOf(first, second, process, card.sameFlavour);
  }
  const given = (card.legs ?? []).map((leg) => leg - 1);
  if (!places && (key === 'legs' || !(key || unnamed))) return given.every(counts) ? [{ legs: given }] : [];
  const among = key === 'legs' ? given : key ? named(card[key]!) : (unnamed?.() ?? []).filter(counts);
  if (key === 'each') {
    return places ? places.flatMap((place) => ranked([{ among, place }])) : among.map((leg) => ({ legs: [leg] }));
  }
  if (places) return ranked(places.map((place) => ({ among, place })));
  return among.length > 0 ? [{ legs: among }] : [];
}

function checkedPlaces({ hardest, pairs }: ObservableCard, place: Place): readonly number[] {
  const places = listOf(hardest!);
  if (places.length === 0 || places.some((rank) => !Number.isInteger(rank) || rank < 1)) {
    throw new InputError('"hardest" takes places in pT, where 1 is the hardest.', place);
  }
  if (pairs && places.length !== 2) throw new InputError('With "pairs", "hardest" takes two places.', place);
  if (!pairs && new Set(places).size < places.length) throw new InputError('A place is given twice.', place);
  return places;
}

function ranked(ranks: readonly Rank[]): Selection[] {
  if (ranks.some(({ among, place }) => place > among.length)) return [];
  return [ranks.every(({ among }) => among.length === 1) ? { legs: ranks.map(({ among }) => among[0]) } : { ranks }];
}

function hardestPair(first: number[], second: number[], places: readonly number[], place: Place): Selection[] {
  const overlap = first.some((leg) => second.includes(leg));
  if (overlap && (`${first}` !== `${second}` || places[0] === places[1])) {
    throw new InputError('These two places can fall on the same particle.', [...place, 'hardest']);
  }
  return ranked([first, second].map((among, k) => ({ among, place: places[k] })));
}

function pairsOf(first: number[], second: number[], { initial, final }: Process, sameFlavour = false): Selection[] {
  const particle = (leg: number): Particle => final[leg - initial.length];
  return first.flatMap((a) =>
    second
      .filter((b) => b > a || (b < a && !(first.includes(b) && second.includes(a))))
      .filter((b) => !sameFlavour || particle(a) === particle(b).anti)
      .map((b) => ({ legs: [a, b] })),
  );
}
