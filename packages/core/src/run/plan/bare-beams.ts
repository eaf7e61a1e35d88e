import type { Beam, Beams } from '../../contracts/beams.js';
import type { Card } from '../../contracts/card.js';
import type { Model } from '../../contracts/model.js';
import { DEFAULT_SQRT_S } from '../../process/conservation.js';
import { particlesOf } from '../../process/labels.js';
import { InputError } from '../../support/errors/index.js';

/** The initial particles of the card's first line, head on at `sqrtS`. */
export function bareBeams(card: Card, model: Model): Beams {
  if (card.beams) throw new InputError('No plugin supplies such beams: load @grace-susy/beams.', ['beams']);
  const sqrtS = card.sqrtS ?? DEFAULT_SQRT_S;
  const particles = card.process!.initial.map((word, k) => {
    const place = ['process', 'initial', k];
    const [particle, other] = particlesOf(word, card, model, place);
    if (other)
      throw new InputError(`"${word}" stands for several particles, so it needs beams that supply them.`, place);
    return particle;
  });
  const beam = (k: number): Beam => {
    const [own, other] = [particles[k].mass.hi, particles[1 - k].mass.hi];
    const { pdg } = particles[k];
    return { pdg, mass: own, energy: (sqrtS ** 2 + own ** 2 - other ** 2) / (2 * sqrtS), partons: [pdg] };
  };
  return { beams: [beam(0), beam(1)], sqrtS };
}
