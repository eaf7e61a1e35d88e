import { dirname, resolve } from 'node:path';
import type { BeamCard, Card, Registry } from '@grace-susy/core';
import { checkCard, isMapping, keyForm, normalise, valueUnder } from '@grace-susy/core/host';
import { findPlugin } from '../plugins/find-plugin.js';
import { withPathsFrom } from './card-paths.js';
import type { Draft } from './draft.js';
import { asContent, overlay, type Override } from './overrides.js';

type Content = Record<string, unknown>;

/** The keys that go when a flag gives another. A new process takes over neither orders nor helicities. */
const REPLACED: Readonly<Record<string, readonly string[]>> = {
  process: ['process', 'addprocesses'],
  model: ['ufo', 'restriction'],
  ufo: ['model'],
};

const isHadron = (word: unknown): boolean => /^p~?$/i.test(`${word}`);

/** A flag for a key of the beams goes to both, but densities only to hadrons. */
function beamsWith({ beams, process }: Card, change: BeamCard): BeamCard[] {
  if (change.pdf === undefined) return (beams ?? [{}]).map((beam) => ({ ...beam, ...change }));
  const initial = process?.initial ?? [];
  const entries: readonly BeamCard[] =
    beams ?? (initial.some(isHadron) ? initial.map((particle) => ({ particle })) : [{ particle: 'p' }]);
  const takes = entries.map((beam, k) => beam?.pdf !== undefined || isHadron(beam?.particle ?? initial[k]));
  return entries.map((beam, k) => (takes[k] || !takes.includes(true) ? { ...beam, ...change } : beam));
}

function withOverride(card: Content, override: Override, registry: Registry): Content {
  const over = withPathsFrom('.', normalise(asContent(override), registry));
  if (isMapping(over.beams?.[0])) return { ...card, beams: beamsWith(card, over.beams[0]) };
  // Only its model knows whether gf and Gf are one parameter, and openCard asks it.
  if (card.ufo && over.parameters && isMapping(card.parameters))
    return { ...card, parameters: { ...card.parameters, ...over.parameters } };
  // A flag for one width leaves the others as they are.
  const under = card.widths === 'auto' && over.widths ? { ...card, widths: { default: 'auto' } } : card;
  return overlay(under, over) as Content;
}

/** The entry files of the card's plugins, and then of those that flags name. */
export function pluginFiles({ content, file }: Draft, words: readonly string[]): string[] {
  const { plugins = [] } = checkCard({ plugins: valueUnder(content, 'plugins') });
  const ofCard = plugins.map((word, k) => findPlugin(word, resolve(dirname(file)), ['plugins', k]));
  return [...new Set([...ofCard, ...words.map((word) => findPlugin(word, resolve()))])];
}

/** The checked card, with the flags laid over it. Paths are relative to the card, or for a flag to the shell. */
export function resolveCard({ content, file }: Draft, overrides: readonly Override[], registry: Registry): Card {
  if (!isMapping(content)) return checkCard(content as Card);
  const dropped = overrides.flatMap(({ place }) => (place.length === 1 && REPLACED[place[0]]) || []);
  const kept = Object.fromEntries(Object.entries(content).filter(([key]) => !dropped.includes(keyForm(key))));
  const written = withPathsFrom(dirname(file), normalise(kept, registry)) as Content;
  const card = overrides.reduce((under, override) => withOverride(under, override, registry), written);
  return checkCard({ ...card, plugins: registry.files?.length ? registry.files : undefined }, registry);
}
