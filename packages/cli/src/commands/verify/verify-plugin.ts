import { type Card, InputError, type Model, type ModelCheck, type Plugin } from '@grace-susy/core';
import { buildModel } from '@grace-susy/core/host';
import { type Registry, verifyModel } from '@grace-susy/core';
import { verifyKinematics } from '@grace-susy/kinematics';
import { withoutParameters } from '../../cards/set-parameter.js';
import { importPlugin } from '../../plugins/import-plugin.js';
import { loadRegistry } from '../../plugins/load-registry.js';

export interface PluginCheck extends ModelCheck {
  /** Such as `model "z-prime"`. */
  readonly entry: string;
}

/** An extension names no model. Unless the user does, it gets the Standard Model, or else the MSSM, if it fits that. */
function extendedModel(card: Card, registry: Registry): Model {
  if (card.ufo !== undefined) return buildModel(card, registry);
  try {
    return buildModel({ model: 'sm', ...card }, registry);
  } catch (error) {
    try {
      return buildModel({ model: 'mssm', ...card }, registry);
    } catch {
      throw error;
    }
  }
}

/** @param others The registry without the plugin. What a model has there too is not the plugin's to answer for. */
function checkModels(plugin: Plugin, card: Card, registry: Registry, others: Registry): PluginCheck[] {
  const { models = [], extensions = [] } = plugin;
  const ownParameters = [...models, ...extensions].flatMap(({ parameters = [] }) => parameters.map(({ name }) => name));
  const check = (entry: string, model: Model, base?: string): PluginCheck[] => {
    const hasBase = card.ufo !== undefined || others.all('models').some((known) => known.entry.name === base);
    const besides = hasBase
      ? buildModel({ ...withoutParameters(card, ownParameters, registry), model: base }, others)
      : undefined;
    return verifyModel(model, { besides, seed: card.seed }).map((result) => ({ entry, ...result }));
  };
  if (models.length > 0) {
    return models.flatMap(({ name, base }) =>
      check(`model "${name}"`, buildModel({ ...card, model: name }, registry), base),
    );
  }
  if (extensions.length === 0) return [];
  const model = extendedModel(card, registry);
  return check(`extension ${extensions.map(({ name }) => `"${name}"`).join(', ')} of ${model.name}`, model, model.name);
}

/**
 * The checks of `grace verify`, for the plugin whose entry file has this absolute path.
 * @param card The parameters and the seed, the plugins that this one needs, the model for an extension, and
 * the process for a kinematics that is meant for certain particles.
 */
export async function verifyPlugin(file: string, card: Card = {}): Promise<PluginCheck[]> {
  const plugin = await importPlugin(file);
  const plugins = (card.plugins ?? []).filter((other) => other !== file);
  const [registry, others] = [await loadRegistry({ plugins: [...plugins, file] }), await loadRegistry({ plugins })];
  const checks = checkModels(plugin, card, registry, others);
  for (const { name } of plugin.kinematics ?? []) {
    const model = buildModel({ model: 'sm', ...card }, registry);
    const options = { processes: card.process && [card.process], sqrtS: card.sqrtS };
    const results = verifyKinematics(registry.get('kinematics', name), model, options);
    checks.push(...results.map((result) => ({ entry: `kinematics "${name}"`, ...result })));
  }
  if (checks.length === 0)
    throw new InputError(`Plugin "${plugin.name}" loads, but has no model or kinematics to verify.`);
  return checks;
}
