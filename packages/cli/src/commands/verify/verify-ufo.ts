import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Card, InputError, type Model, type ModelCheck, type Remark, verifyModel } from '@grace-susy/core';
import { buildModel } from '@grace-susy/core/host';
import { loadRegistry } from '../../plugins/load-registry.js';
import type { PluginCheck } from './verify-plugin.js';

/** Whether a path is an archive, or a folder with the files of a UFO model. */
export function isUfo(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return /\.(tar\.gz|tgz|tar|zip)$/i.test(path);
  return ['particles.py', 'vertices.py', '__init__.py'].some((file) => existsSync(join(path, file)));
}

/** Parameter cards give mixing matrices to seven or nine digits, and graphs that cancel lose a few more. */
const TOLERANCE = 1e-5;

/** A structure that does not fit the legs of its vertex is refused when the vertex is worked out. */
function checksOf(model: Model, seed: number | undefined): ModelCheck[] {
  try {
    model.vertices();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ name: /colour/.test(error.message) ? 'colour' : 'structures', passed: false, summary: error.message }];
  }
  return verifyModel(model, { seed, tolerance: TOLERANCE });
}

/** The checks of `grace verify`, for the card's UFO model. */
export async function verifyUfo(card: Card): Promise<{ checks: PluginCheck[]; remarks?: readonly Remark[] }> {
  const model = buildModel(card, await loadRegistry(card));
  const checks = checksOf(model, card.seed).map((check) => ({ entry: `model "${model.name}"`, ...check }));
  return { checks, remarks: model.remarks };
}
