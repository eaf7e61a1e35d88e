import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@grace-susy/core';
import type { Place } from '@grace-susy/core/host';
import { pathFrom } from './paths.js';
import { entryOf } from './plugin-files.js';

/** A package's `exports` are open only to an import by its name, which works from within the package too. */
function entryOfFolder(folder: string): string | undefined {
  const file = join(folder, 'package.json');
  const manifest = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  return entryOf(manifest.exports ? manifest.name : resolve(folder, manifest.main ?? 'index'), folder);
}

function search(word: string, folder: string): string | undefined {
  const path = pathFrom(folder, word);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isFile()) return path;
  const local = found && entryOfFolder(path);
  const installed = fileURLToPath(new URL('.', import.meta.url));
  return local ?? entryOf(word, folder) ?? entryOf(word, resolve()) ?? entryOf(word, installed);
}

/**
 * The entry file of a plugin. `word` is a path from `folder`, or a package that is installed above that folder, above
 * the working directory or beside the command.
 */
export function findPlugin(word: string, folder: string, place?: Place): string {
  let file: string | undefined;
  try {
    file = search(word, folder);
  } catch (error) {
    throw new InputError(`Cannot find the plugin "${word}": ${(error as Error).message}`, place);
  }
  if (file) return realpathSync(file);
  const cause = /^[./~]|\.[cm]?[jt]s$/.test(word)
    ? `${pathFrom(folder, word)} is neither a file nor the folder of a package`
    : `no package of that name is installed, and ${folder} holds no such file`;
  throw new InputError(`Cannot find the plugin "${word}": ${cause}.`, place);
}
