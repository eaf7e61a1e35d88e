import { type Place, spelling } from '../card/written.js';
import type { Card, ParticleWord } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { didYouMean, InputError } from '../support/errors/index.js';

type Labelled = Pick<Card, 'labels'>;

const keyIn = (labels: object = {}, word: string): string | undefined =>
  Object.keys(labels).find((key) => spelling(key) === word);

function lookUp(word: ParticleWord, card: Labelled, model: Model, within: readonly string[]): Particle[] | undefined {
  const name = spelling(`${word}`);
  const particle = model.particle(word);
  // Within its own definition, a label means the model's.
  const own = within.includes(name) ? undefined : keyIn(card.labels, name);
  if (own !== undefined) {
    if (particle) throw new InputError(`"${own}" is a particle, so it cannot be a label.`, ['labels', own]);
    const members = card.labels![own].flatMap((member, k) =>
      found(member, card, model, ['labels', own, k], [...within, name]),
    );
    if (members.length === 0) throw new InputError(`The label "${own}" matches no particle.`, ['labels', own]);
    return [...new Set(members)];
  }
  if (particle) return [particle];
  const builtIn = keyIn(model.labels, name);
  if (builtIn !== undefined) return [...model.labels![builtIn]];
  if (name === 'all') return model.particles.filter(({ goldstoneOf }) => !goldstoneOf);
  // The beam decides between proton and antiproton.
  return name === 'p~' ? lookUp('p', card, model, within) : undefined;
}

function found(word: ParticleWord, card: Labelled, model: Model, place: Place, within: readonly string[]): Particle[] {
  const particles = lookUp(word, card, model, within);
  if (particles?.length) return particles;
  if (particles) throw new InputError(`The label "${word}" matches no particle of the model ${model.name}.`, place);
  const physical = model.particles.filter(({ goldstoneOf }) => !goldstoneOf);
  const labels = Object.keys({ ...model.labels, ...card.labels }).filter((key) => !within.includes(spelling(key)));
  const words = [...physical.flatMap(({ name, aliases, pdg }) => [name, ...aliases, String(pdg)]), ...labels];
  throw new InputError(`The model ${model.name} has no particle "${word}".${didYouMean(String(word), words)}`, place);
}

/** What a word stands for: a label of the card, a particle, or a label of the model. Never empty. */
export function particlesOf(word: ParticleWord, card: Labelled, model: Model, place: Place): Particle[] {
  return found(word, card, model, place, []);
}
