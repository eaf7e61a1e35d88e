import type { Card } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Gauge } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import { resolveParticle } from './resolve.js';

export function resolveGauge(card: Card, model: Model): Gauge {
  if (card.gauge === 'unitary' || (!card.gauge && !card.xi)) return { kind: 'unitary' };
  const xi: Record<string, number> = {};
  for (const [word, value] of Object.entries(card.xi ?? {})) {
    const place = ['xi', word];
    const { name, anti, spin } = resolveParticle(word, model, place);
    if (spin !== 'vector') throw new InputError(`ξ belongs to a vector boson, which ${name} is not.`, place);
    if (name in xi || anti.name in xi) throw new InputError(`ξ of ${name} is given twice.`, place);
    if (!(value >= 0)) throw new InputError(`ξ of ${name} cannot be negative.`, place);
    xi[name] = value;
  }
  return { kind: 'covariant', xi };
}
