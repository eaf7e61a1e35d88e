import { dirname, resolve } from 'node:path';
import { type Card, InputError } from '@grace-susy/core';
import { findPlugin } from '../plugins/find-plugin.js';
import { validate } from './card.validator.js';
import { type Draft, isMapping, keyForm } from './draft.js';
import { normalise } from './normalise.js';
import { asContent, overlay, type Override } from './overrides.js';
import { pathFrom } from '../plugins/paths.js';
import { schemaError } from './schema-error.js';
import { CARD_SCHEMA } from './schema.js';
import { expandProcess } from './short-process.js';

const expanded = (card: Record<string, unknown>): object =>
  typeof card.process === 'string' ? normalise(expandProcess(card.process, card)) : card;

function withOverride(card: object, override: Override): object {
  const under: Record<string, unknown> = { ...card };
  // A flag for one width leaves the others as they are.
  if (under.widths === 'auto' && keyForm(override.place[0]) === 'widths') under.widths = { default: 'auto' };
  return overlay(under, expanded(normalise(asContent(override)))) as object;
}

function withSpectraIn(folder: string, card: Card): Card {
  const scan = card.scan?.map((axis) =>
    axis.over.toLowerCase() === 'slha' && axis.values
      ? { ...axis, values: axis.values.map((path) => pathFrom(folder, `${path}`)) }
      : axis,
  );
  return { ...card, ...(card.slha !== undefined && { slha: pathFrom(folder, card.slha) }), ...(scan && { scan }) };
}

/** The checked card, with the flags laid over it. Paths are relative to the card, or for a flag to the shell. */
export function resolveCard(
  { content, file }: Draft,
  overrides: readonly Override[] = [],
  plugins: readonly string[] = [],
): Card {
  if (!isMapping(content)) throw new InputError('This is no card: expected keys with values, such as "model: sm".');
  const written = normalise(content);
  // Another process takes over neither orders nor helicities, nor what the short form leaves out.
  if (overrides.some(({ place }) => place.join() === 'process')) delete written.process;
  const card = overrides.reduce(withOverride, expanded(written));
  Reflect.deleteProperty(card, '$schema');
  if (!validate(card)) throw schemaError(validate.errors![0], CARD_SCHEMA, card);
  const folder = resolve(dirname(file));
  const files = new Set<string>();
  for (const [k, word] of (card.plugins ?? []).entries()) files.add(findPlugin(word, folder, ['plugins', k]));
  for (const word of plugins) files.add(findPlugin(word, resolve()));
  return { ...withSpectraIn(folder, card), ...(files.size > 0 && { plugins: [...files] }) };
}
