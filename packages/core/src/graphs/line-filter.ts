import type { Place } from '../card/written.js';
import type { Card, ParticleWord, ProcessCard } from '../contracts/card.js';
import type { FeynmanGraph } from '../contracts/graphs.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Process } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import { particlesOf } from '../process/labels.js';
import { sChannelParticle } from '../process/legs.js';
import type { LineFilter } from './find.js';

/** One bit is for `graphs.with`, and each of the others for a word between the arrows. */
const MAX_REQUIRED = 29;

/**
 * What a line and the card's `graphs` ask of internal lines, if anything. A vector stands for its Goldstone boson too.
 * @param pattern Any subprocess of the line.
 */
export function lineFilter(
  line: ProcessCard,
  card: Pick<Card, 'labels' | 'graphs'>,
  model: Model,
  pattern: Process,
  place: Place,
): LineFilter | undefined {
  const { graphs = {} } = card;
  if (!(graphs.with ?? graphs.without ?? line.without ?? line.withoutSChannel ?? line.through)) return undefined;
  const named = (words: readonly ParticleWord[] = [], at: Place): Particle[] =>
    words.flatMap((word, k) => particlesOf(word, card, model, [...at, k]));
  const eitherSign = (particles: Particle[]): Set<Particle> => new Set(particles.flatMap((each) => [each, each.anti]));
  const wanted = eitherSign(named(graphs.with, ['graphs', 'with']));
  const unwanted = eitherSign([
    ...named(graphs.without, ['graphs', 'without']),
    ...named(line.without, [...place, 'without']),
  ]);
  const notTimelike = new Set(named(line.withoutSChannel, [...place, 'withoutSChannel']));
  const words = [...new Set(line.through?.flat())];
  if (words.length > MAX_REQUIRED) {
    throw new InputError(`At most ${MAX_REQUIRED} particles or labels can be required.`, [...place, 'through']);
  }
  const required = words.map((word) => particlesOf(word, card, model, [...place, 'through']));
  const choices = line.through?.map((all) => all.reduce<number>((bits, word) => bits | (2 << words.indexOf(word)), 0));
  return {
    marksOf({ legs, particle }) {
      const timelike = sChannelParticle(pattern, { legs, particle });
      const isIn = (set: Set<Particle>, own?: Particle): boolean =>
        own !== undefined && (set.has(own) || set.has(own.goldstoneOf!));
      if (isIn(unwanted, particle) || isIn(notTimelike, timelike)) return -1;
      const physical = timelike?.goldstoneOf ?? timelike;
      const marks = required.reduce((bits, set, k) => (set.includes(physical!) ? bits | (2 << k) : bits), 0);
      return marks | Number(isIn(wanted, particle));
    },
    accepts: (marks) => (!graphs.with || (marks & 1) > 0) && (choices?.some((bits) => (marks & bits) === bits) ?? true),
  };
}

export function passes(filter: LineFilter, { lines }: FeynmanGraph): boolean {
  const marks = lines.reduce((bits, line) => bits | filter.marksOf(line), 0);
  return marks >= 0 && filter.accepts(marks);
}
