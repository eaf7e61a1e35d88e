import type { Card } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { InputError } from '../support/errors/index.js';
import { resolveParticle } from '../process/resolve.js';

/** Where a particle's width comes from. */
export interface WidthChoice {
  readonly source: 'card' | 'parameter' | 'file' | 'measured' | 'auto';
  /** In GeV, unless the source is `auto`. */
  readonly width?: number;
  /** For `auto`: where the width came from that does not hold at this point. */
  readonly replaces?: 'file' | 'measured';
  /** Whether the card asks for `auto` by the particle's name. */
  readonly isByName?: boolean;
}

/** A particle stands for its antiparticle, and a vector for its Goldstone boson. */
export function representative(particle: Particle): Particle {
  const physical = particle.goldstoneOf ?? particle;
  return physical.isAnti ? physical.anti : physical;
}

/**
 * The more particular goes first: the card's `widths` by particle, a width parameter, the card's `default`, the
 * spectrum file, a measurement, and `auto`.
 */
export function widthChoices(card: Card, model: Model): (particle: Particle) => WidthChoice {
  const entries = Object.entries(card.widths === 'auto' ? { default: 'auto' as const } : (card.widths ?? {}));
  const named = new Map<Particle | 'default', { word: string; value: number | 'auto' }>();
  for (const [word, value] of entries) {
    const place = ['widths', word];
    if (value !== 'auto' && !(value >= 0 && value < Infinity)) {
      throw new InputError(`The width of ${word} is ${value}: give a number of GeV, zero or more, or "auto".`, place);
    }
    const key = word.toLowerCase() === 'default' ? 'default' : representative(resolveParticle(word, model, place));
    const earlier = named.get(key);
    if (earlier && earlier.value !== value) {
      throw new InputError(
        `"${earlier.word}" and "${word}" have one width, not both ${earlier.value} and ${value}.`,
        place,
      );
    }
    if (key !== 'default' && key.mass.hi === 0 && value !== 'auto' && value > 0) {
      throw new InputError(`${key.name} is massless, and can have no width.`, place);
    }
    named.set(key, { word, value });
  }
  return (any) => {
    const particle = representative(any);
    const { width, widthSource = 'measured' } = particle;
    const { value } = named.get(particle) ?? (widthSource === 'parameter' ? undefined : named.get('default')) ?? {};
    if (particle.mass.hi === 0) return { source: 'auto' };
    if (value !== undefined)
      return value === 'auto' ? { source: 'auto', isByName: named.has(particle) } : { source: 'card', width: value };
    return width === undefined ? { source: 'auto' } : { source: widthSource, width };
  };
}
