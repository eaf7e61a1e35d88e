import type { ParticleWord, ProcessCard } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Process } from '../contracts/process.js';
import type { Orders } from '../contracts/vertex.js';
import { didYouMean, InputError } from '../support/errors/index.js';
import { resolveSpins } from './spins.js';

const MAX_LEGS = 10;

export function resolveParticle(word: ParticleWord, model: Model, place: readonly (string | number)[]): Particle {
  const particle = model.particle(word);
  if (particle) return particle;
  const physical = model.particles.filter(({ goldstoneOf }) => !goldstoneOf);
  const words = physical.flatMap(({ name, aliases, pdg }) => [name, ...aliases, String(pdg)]);
  throw new InputError(`The model ${model.name} has no particle "${word}".${didYouMean(String(word), words)}`, place);
}

function resolveLegs(card: ProcessCard, side: 'initial' | 'final', model: Model): Particle[] {
  return card[side].map((word, position) => {
    const place = ['process', side, position];
    const particle = resolveParticle(word, model, place);
    if (!particle.goldstoneOf) return particle;
    const mend = `use ${particle.goldstoneOf.name} with helicity 0`;
    throw new InputError(`${particle.name} is a Goldstone boson, not an external particle: ${mend}.`, place);
  });
}

function resolveOrders(orders: Orders, model: Model): Orders {
  const entries = Object.entries(orders).map(([word, power]) => {
    const name = model.orders.find((order) => order.toLowerCase() === word.toLowerCase());
    if (name) return [name, power];
    const message = `The model ${model.name} has no coupling order "${word}".${didYouMean(word, model.orders)}`;
    throw new InputError(message, ['process', 'orders', word]);
  });
  return Object.fromEntries(entries);
}

export function resolveProcess(card: ProcessCard, model: Model): Process {
  const legs = card.initial.length + card.final.length;
  if (card.initial.length < 1 || card.initial.length > 2) {
    throw new InputError('A process has one initial particle or two.', ['process', 'initial']);
  }
  if (card.final.length < 1 || legs < 3 || legs > MAX_LEGS) {
    throw new InputError(`A process has from 3 to ${MAX_LEGS} legs, some of them final; this has ${legs}.`, [
      'process',
      'final',
    ]);
  }
  const initial = resolveLegs(card, 'initial', model);
  const final = resolveLegs(card, 'final', model);
  return {
    initial,
    final,
    orders: card.orders && resolveOrders(card.orders, model),
    spins: resolveSpins(card, { initial, final }),
  };
}
