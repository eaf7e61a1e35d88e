import type { Place } from '../card/written.js';
import type { ParticleWord, ProcessCard } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Process } from '../contracts/process.js';
import { didYouMean, InputError } from '../support/errors/index.js';
import { resolveBounds, resolveOrder } from './orders.js';
import { resolveSpins } from './spins.js';

const MAX_LEGS = 10;

export function resolveParticle(word: ParticleWord, model: Model, place: readonly (string | number)[]): Particle {
  const particle = model.particle(word);
  if (particle) return particle;
  const physical = model.particles.filter(({ goldstoneOf }) => !goldstoneOf);
  const words = physical.flatMap(({ name, aliases, pdg }) => [name, ...aliases, String(pdg)]);
  throw new InputError(`The model ${model.name} has no particle "${word}".${didYouMean(String(word), words)}`, place);
}

export function refuseGoldstone({ name, goldstoneOf }: Particle, place: Place): void {
  if (!goldstoneOf) return;
  const remedy = `use ${goldstoneOf.name} with helicity 0`;
  throw new InputError(`${name} is a Goldstone boson, not an external particle: ${remedy}.`, place);
}

export function refuseLegCount({ initial, final }: ProcessCard, place: Place): void {
  const legs = initial.length + final.length;
  if (initial.length < 1 || initial.length > 2) {
    throw new InputError('A process has one initial particle or two.', [...place, 'initial']);
  }
  if (final.length < 1 || legs < 3 || legs > MAX_LEGS) {
    const cause = `A process has from 3 to ${MAX_LEGS} legs, some of them final; this has ${legs}.`;
    throw new InputError(cause, [...place, 'final']);
  }
}

/** A line's orders and spins, on these particles. */
export function processOf(
  line: ProcessCard,
  initial: readonly Particle[],
  final: readonly Particle[],
  model: Model,
  place: Place,
): Process {
  const orders = Object.entries(line.orders ?? {}).map(([word, power]) => [
    resolveOrder(word, model, [...place, 'orders', word]),
    power,
  ]);
  const bounds = (['bounds', 'totalBounds'] as const).flatMap((key) =>
    resolveBounds(line[key], model, [...place, key]),
  );
  return {
    initial,
    final,
    orders: line.orders && Object.fromEntries(orders),
    ...(bounds.length > 0 && { bounds }),
    spins: resolveSpins(line, { initial, final }, place),
  };
}

/** A line without labels. */
export function resolveProcess(card: ProcessCard, model: Model): Process {
  refuseLegCount(card, ['process']);
  const [initial, final] = (['initial', 'final'] as const).map((side) =>
    card[side].map((word, position) => {
      const particle = resolveParticle(word, model, ['process', side, position]);
      refuseGoldstone(particle, ['process', side, position]);
      return particle;
    }),
  );
  return processOf(card, initial, final, model, ['process']);
}
