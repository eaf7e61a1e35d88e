import type { Place } from '../../card/written.js';
import type { Card, ProcessCard } from '../../contracts/card.js';
import type { Model } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import { expandLine } from '../../graphs/expand-line.js';
import { describeLine, particlesOf } from '../../process/index.js';
import { InputError } from '../../support/errors/index.js';

/** Refuses a decay of a particle that is not there, and one that its parent cannot make at all. */
export function refuseBadDecays(line: ProcessCard, place: Place, card: Card, model: Model): void {
  const named = (words: ProcessCard['final'], at: Place): Particle[] =>
    words.flatMap((word, k) => particlesOf(word, card, model, [...at, k]));
  const finalsOf = (each: ProcessCard): Particle[] => named(each.final, [...place, 'final']);
  line.decays?.forEach((decay, k) => {
    const own = [...place, 'decays', k];
    const name = describeLine({ ...decay, decays: undefined });
    if (decay.initial.length !== 1 || decay.final.length < 2)
      throw new InputError(`${name} is no decay, which has one initial particle and two or more final ones.`, own);
    if (decay.squaredOrders?.length)
      throw new InputError('Squared orders select terms of the production. A decay cannot have them.', [
        ...own,
        'squaredOrders',
      ]);
    const written = named(decay.initial, [...own, 'initial']);
    const parents = written.filter((particle) => finalsOf(line).includes(particle));
    if (parents.length === 0) {
      const maker = line.decays!.slice(0, k).find((other) => finalsOf(other).some((p) => written.includes(p)));
      const hint = maker
        ? ` The decay of a decay product needs parentheses: (${describeLine(maker)}, ${name}).`
        : written.some(({ anti }) => finalsOf(line).includes(anti))
          ? ' A particle and its antiparticle each need their own decay.'
          : '';
      throw new InputError(`${name} decays nothing: "${line.final.join(' ')}" has no ${decay.initial[0]}.${hint}`, own);
    }
    if (written.length === 1 && decay.final.some((word) => named([word], own).every((p) => p === written[0])))
      throw new InputError(`${name} never ends: ${written[0].name} is among its own products.`, own);
    if (parents.every(({ mass }) => mass.hi === 0))
      throw new InputError(`${name} is closed: ${parents[0].name} is massless.`, own);
    const { groups, fault } = expandLine(decay, {
      card: { ...card, graphs: undefined },
      model,
      place: own,
      partons: [parents],
    });
    if (groups.length === 0) throw fault();
    refuseBadDecays(decay, own, card, model);
  });
}
