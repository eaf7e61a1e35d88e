import { resolve } from 'node:path';
import type { Card } from '../contracts/card.js';
import type { Remark } from '../contracts/model.js';
import type { Registry } from '../contracts/registry.js';
import { InputError } from '../support/errors/index.js';

export function refuseUnloadedPlugins({ plugins = [] }: Card, { files }: Registry): void {
  const loaded = files?.map((file) => resolve(file));
  const missing = plugins.findIndex((word) => loaded?.includes(resolve(word)) === false);
  if (missing < 0) return;
  const remedy = 'Make the registry with loadRegistry(card).';
  throw new InputError(`The registry has not loaded the plugin "${plugins[missing]}". ${remedy}`, ['plugins', missing]);
}

/** A registry that a script made from plugin objects cannot tell which files they came from. */
export function pluginRemarks({ plugins = [] }: Card, { files }: Registry): Remark[] {
  if (files || plugins.length === 0) return [];
  const text = `The card's plugins (${plugins.join(', ')}) count only if the registry was given them. loadRegistry(card) loads them.`;
  return [{ level: 'warning', text }];
}
