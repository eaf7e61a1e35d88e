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

/** A structure that does not fit the legs of its vertex is refused when the vertex is worked out. */
function checksOf(model: Model, seed: number | undefined): ModelCheck[] {
  try {
    model.vertices();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ name: /colour/.test(error.message) ? 'colour' : 'structures', passed: false, summary: error.message }];
  }
  return verifyModel(model, { seed });
}

/**
 * The checks of `grace verify`, for the card's UFO model. Many public models are gauge invariant only in the processes
 * and to the order that they are meant for, so a process in which one is not gives a warning.
 */
export async function verifyUfo(card: Card): Promise<{ checks: PluginCheck[]; remarks?: readonly Remark[] }> {
  const model = buildModel(card, await loadRegistry(card));
  const all = checksOf(model, card.seed).map((check) => ({ entry: `model "${model.name}"`, ...check }));
  const gauge = all.find(({ name, passed }) => name === 'gauge invariance' && !passed);
  if (!gauge) return { checks: all, remarks: model.remarks };
  const text = `${gauge.summary} The model may not be meant for this process. A run checks its own.`;
  return { checks: all.filter((check) => check !== gauge), remarks: [...model.remarks, { level: 'warning', text }] };
}
