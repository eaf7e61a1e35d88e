import { spelling } from '../card/written.js';
import type { Card } from '../contracts/card.js';
import { type SlhaChange, slhaEntryOf } from '../formats/slha/overlay.js';
import type { ModelPart } from './parts.js';

/**
 * A card's parameter may be named by its entry in an SLHA file, such as `MASS 25`. That is the model's parameter with
 * this entry, if it has one, and changes the card's file.
 */
export function withEntriesApart(card: Card, parts: readonly ModelPart[]): { card: Card; changes: SlhaChange[] } {
  const written = Object.entries(card.parameters ?? {});
  if (!written.some(([word]) => slhaEntryOf(word))) return { card, changes: [] };
  const declared = parts.flatMap(({ definition }) => definition.parameters ?? []);
  const names = new Set(declared.flatMap(({ name, aliases = [] }) => [name, ...aliases]).map(spelling));
  const byEntry = new Map(declared.map(({ name, slha = [] }) => [slha.join(' ').toUpperCase(), name]));
  const [parameters, changes]: [Record<string, number>, SlhaChange[]] = [{}, []];
  for (const [word, value] of written) {
    const entry = names.has(spelling(word)) ? undefined : slhaEntryOf(word);
    const name = entry && byEntry.get([entry.block, ...entry.indices].join(' '));
    const changesFile = entry && card.slha !== undefined;
    if (changesFile) changes.push({ ...entry, word, value, isDeclared: name !== undefined });
    if (name || !changesFile) parameters[name ?? word] = value;
  }
  return { card: { ...card, parameters }, changes };
}
