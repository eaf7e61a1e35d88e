import { didYouMean, type Model, type Particle } from '@grace-susy/core';
import { PROTON_MASS } from '../proton.js';
import { particleWordOf, protonCode, refusal, type Entry } from './entries.js';

/** What a beam consists of. */
export interface Species {
  readonly name: string;
  readonly pdg: number;
  /** In GeV. */
  readonly mass: number;
  /** Left out for a proton or an antiproton. */
  readonly particle?: Particle;
}

/** A model that has a particle called p keeps the name, unless the beam has a `pdf`. */
export function speciesOf(entry: Entry, model: Model): Species {
  const word = particleWordOf(entry);
  if (word === undefined) throw refusal(entry, 'particle', 'needs a "particle"');
  const [particle, proton] = [model.particle(word), protonCode(word)];
  if (proton && (!particle || entry.pdf !== undefined)) {
    return { name: proton > 0 ? 'p' : 'p~', pdg: proton, mass: entry.energy === 'rest' ? PROTON_MASS : 0 };
  }
  if (particle) return { name: particle.name, pdg: particle.pdg, mass: particle.mass.hi, particle };
  if (entry.particle === undefined) {
    throw refusal(
      entry,
      'particle',
      `needs a "particle", since "${word}" in the process is not one particle of the model`,
    );
  }
  const hint = didYouMean(`${word}`, ['p', 'p~', ...model.particles.map(({ name }) => name)]);
  throw refusal(entry, 'particle', `is of "${word}", which is neither p, p~ nor a particle of the model`, hint);
}
