import type { Card, ObservableCard, ParticleWord } from '../../contracts/card.js';
import type { Model } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import { particlesOf } from '../../process/index.js';

/**
 * A text that is equal for final particles that no mass, cut or plot of the card can tell apart. Decays into such
 * particles are summed at each point.
 */
export function likeness(card: Card, model: Model): (particle: Particle) => string {
  const axes = (card.scatterPlots ?? []).flatMap(({ x, y }) => [x, y]);
  const observables: readonly ObservableCard[] = [...(card.cuts ?? []), ...(card.histograms ?? []), ...axes];
  const words = observables.flatMap(({ each, pairs, all, from }) =>
    [each, pairs, all, from].flatMap((own) => own ?? []),
  );
  // An observable without words, such as the missing ET, goes by charge, colour and labels of its own.
  const hasOwnWords = observables.some(
    ({ legs, each, pairs, all, on }) =>
      (!legs?.length && (each ?? pairs ?? all) === undefined) || /isolation|missing/i.test(on),
  );
  const labels = hasOwnWords ? Object.keys({ ...model.labels, ...card.labels }) : [];
  const sets = [...new Set<ParticleWord>([...words, ...labels])].map((word) =>
    particlesOf(word, card, model, ['cuts']),
  );
  const byFlavour = observables
    .filter(({ sameFlavour }) => sameFlavour)
    .flatMap(({ pairs = [] }) => pairs.flatMap((word) => particlesOf(word, card, model, ['cuts'])));
  return (particle) => {
    if (particle.mass.hi > 0 || byFlavour.includes(particle)) return `#${particle.pdg}`;
    const own = hasOwnWords ? [particle.charge !== 0, particle.colour !== 1, particle.spin] : [];
    return [...sets.map((set) => Number(set.includes(particle))), ...own].join('');
  };
}
