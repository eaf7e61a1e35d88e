import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Card, verifyModel } from '@grace-susy/core';
import { buildModel } from '@grace-susy/core/host';
import { loadRegistry } from '../../plugins/load-registry.js';
import type { PluginCheck } from './verify-plugin.js';

/** Whether a path is an archive, or a folder with the files of a UFO model. */
export function isUfo(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return /\.(tar\.gz|tgz|tar|zip)$/i.test(path);
  return ['particles.py', 'vertices.py', '__init__.py'].some((file) => existsSync(join(path, file)));
}

/** The checks of `grace verify`, for the card's UFO model. */
export async function verifyUfo(card: Card): Promise<PluginCheck[]> {
  const model = buildModel(card, await loadRegistry(card));
  return verifyModel(model, { seed: card.seed }).map((check) => ({ entry: `model "${model.name}"`, ...check }));
}
