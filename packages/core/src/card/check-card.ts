import type { Card, CardInput, ProcessCard } from '../contracts/card.js';
import type { Registry } from '../contracts/registry.js';
import { InputError } from '../support/errors/index.js';
import { validate } from './card.validator.js';
import { normalise } from './normalise.js';
import { refuseUnloadedPlugins } from './plugins.js';
import { schemaError } from './schema-error.js';
import { CARD_SCHEMA } from './schema.js';
import { isMapping, type Place } from './written.js';

/** Each line of the card's `process`, with its place. */
export function linesOf({ process, addProcesses = [] }: Card): { line: ProcessCard; place: Place }[] {
  if (!process) throw new InputError('The card names no process: give "process" with "initial" and "final".');
  return [
    { line: process, place: ['process'] },
    ...addProcesses.map((line, k) => ({ line, place: ['addProcesses', k] })),
  ];
}

/**
 * The normal form of a card as people write it, which comes back unchanged if it is checked again.
 * @param registry It knows the units of parameters and observables, and which plugins are loaded.
 */
export function checkCard(input: CardInput, registry?: Registry): Card {
  if (!isMapping(input)) throw new InputError('This is no card: expected keys with values, such as "model: sm".');
  const card = normalise(input, registry);
  if (!validate(card)) throw schemaError(validate.errors![0], CARD_SCHEMA, card);
  if (card.addProcesses && !card.process) throw new InputError('The key "process" is missing.', ['addProcesses']);
  if (registry) refuseUnloadedPlugins(card, registry);
  return card;
}
