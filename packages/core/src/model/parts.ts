import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Card } from '../contracts/card.js';
import { InputError } from '../support/errors/index.js';
import type { Registry } from '../contracts/registry.js';
import type { ModelDefinition, ModelExtension } from '../contracts/model-definition.js';

const DEFAULT_MODEL = 'mssm';

/** A model or an extension, with the words by which errors name it. */
export interface ModelPart {
  readonly definition: ModelExtension;
  readonly title: string;
}

/** The card's model after those that it builds on, and then every extension. */
export function partsOf(card: Card, registry: Registry): { name: string; parts: ModelPart[] } {
  const reader = registry.all('modelReaders').findLast(({ entry }) => entry.serves(card));
  if (card.ufo !== undefined && !reader)
    throw new InputError('No plugin reads UFO models: add @grace-susy/model-ufo.', ['ufo']);
  if (card.restriction !== undefined && card.ufo === undefined) {
    throw new InputError('A restriction belongs to a UFO model, which "ufo" names.', ['restriction']);
  }
  const chain = [reader?.entry.read(card) ?? registry.get('models', card.model ?? DEFAULT_MODEL, ['model'])];
  const part = (definition: ModelDefinition): ModelPart => {
    const { plugin } = registry.all('models').find(({ entry }) => entry === definition) ?? reader!;
    return { definition, title: `Plugin "${plugin}", model "${definition.name}"` };
  };
  for (let name = chain[0].base; name !== undefined; name = chain[0].base) {
    const base = blaming(part(chain[0]), () => registry.get('models', name));
    if (chain.includes(base)) throw new InputError(`${part(base).title}: It builds on itself.`);
    chain.unshift(base);
  }
  const extensions = registry.all('extensions').map(({ plugin, entry }) => ({
    definition: entry,
    title: `Plugin "${plugin}", extension "${entry.name}"`,
  }));
  return { name: chain.at(-1)!.name, parts: [...chain.map(part), ...extensions] };
}

/** The line of the plugin at which an error arose, as " (z-prime.js, line 12)". */
function lineOf({ stack = '' }: Error): string {
  const core = fileURLToPath(new URL('..', import.meta.url));
  const frames = [...stack.split(`at ${blaming.name} `)[0].matchAll(/^ +at (?:.*?\()?((?:file:|\/).*):(\d+):\d+/gm)];
  const own = frames.find(([, file]) => !(file.startsWith('file:') ? fileURLToPath(file) : file).startsWith(core));
  return own ? ` (${basename(own[1])}, line ${own[2]})` : '';
}

/** Runs a part's own code, and names the part if it throws. An error with a place is about the card, and passes. */
export function blaming<Result>({ title }: Pick<ModelPart, 'title'>, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError && error.place) throw error;
    throw new InputError(`${title}: ${error instanceof Error ? error.message + lineOf(error) : String(error)}`);
  }
}
