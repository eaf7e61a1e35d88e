import type { Card, Registry, Remark } from '@grace-susy/core';
import { parametersCalled } from '@grace-susy/core/host';
import { loadRegistry } from '../plugins/load-registry.js';
import type { Draft } from './draft.js';
import type { Override } from './overrides.js';
import { pluginFiles, resolveCard } from './resolve-card.js';
import { setParameter } from './set-parameter.js';

/** Loading a model does not choose it, and the default model would give numbers without complaint. */
async function unusedModels(card: Card, registry: Registry): Promise<Remark[]> {
  if (card.model !== undefined || card.ufo !== undefined || !card.process || !card.plugins) return [];
  const added = registry.all('models').slice((await loadRegistry()).all('models').length);
  return added.map(({ plugin, entry: { name } }) => ({
    level: 'warning',
    text: `The model of plugin "${plugin}" is not in use, since the card names none. Add "model: ${name}".`,
  }));
}

/** Keys that are younger than plugins, which may have a parameter of that name. */
const YOUNG_KEYS = ['scale', 'resonances', 'decays', 'ufo', 'restriction'];

function yieldingToPlugins(override: Override, registry: Registry): Override {
  const [key] = override.place;
  const isTaken = override.origin.startsWith('--set') && YOUNG_KEYS.includes(key) && parametersCalled(key, registry)[0];
  return isTaken && override.place.length === 1 ? { ...override, place: ['parameters', key] } : override;
}

/** A card with the flags laid over it, and what its plugins provide. */
export async function openCard(
  draft: Draft,
  flags: readonly Override[],
  plugins: readonly string[],
): Promise<{ card: Card; registry: Registry; remarks: Remark[] }> {
  const files = pluginFiles(draft, plugins);
  const registry = await loadRegistry({ plugins: files });
  const overrides = flags.map((override) => yieldingToPlugins(override, registry));
  let card = resolveCard(draft, overrides, registry);
  // Only the models know that a flag and the card mean one parameter by two names. The last flag counts.
  for (const [key, word] of overrides.map(({ place }) => place).reverse()) {
    const value = key === 'parameters' ? card.parameters?.[word] : undefined;
    if (value !== undefined) card = setParameter(card, word, value, registry);
  }
  return { card, registry, remarks: await unusedModels(card, registry) };
}
