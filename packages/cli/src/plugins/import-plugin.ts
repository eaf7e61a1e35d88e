import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, type Plugin } from '@grace-susy/core';
import { causeOf } from '../terminal/wording.js';
import { checkManifest } from './check-manifest.js';
import { OWN_PACKAGES, shareOwnPackages } from './one-core.js';
import { pluginFiles } from './plugin-files.js';

async function importTypeScript(file: string): Promise<{ default?: unknown }> {
  const { createJiti } = await import('jiti');
  const own = await Promise.all(OWN_PACKAGES.map(async (name) => [name, await import(name)]));
  const jiti = createJiti(file, {
    virtualModules: Object.fromEntries(own),
    // It would put a proxy around every import, which slows a plugin's loops.
    interopDefault: false,
    // By default the compiled code goes to a temporary folder, which on a cluster other users can write to.
    fsCache: join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'grace-susy'),
  });
  return jiti.import(file);
}

/** The line in the plugin's own file at which an error arose, as ":12". */
function lineIn(file: string, error: unknown): string {
  const trace = error instanceof Error ? `${error.message}${error.stack}` : '';
  const after = trace.split(pathToFileURL(file).href)[1] ?? trace.split(file)[1];
  return /^:\d+/.exec(after ?? '')?.[0] ?? '';
}

/** Node's error for a module that it cannot parse has no place, which only its own check of the file prints. */
function syntaxErrorIn(entry: string): string | undefined {
  for (const file of pluginFiles(entry).filter((name) => /\.m?js$/.test(name) && !name.includes('node_modules'))) {
    const options = { input: readFileSync(file), encoding: 'utf8' } as const;
    const { stderr } = spawnSync(process.execPath, ['--check', '--input-type=module'], options);
    const line = /^\[stdin\](:\d+)/m.exec(stderr)?.[1];
    if (line) return file + line;
  }
  return undefined;
}

/** Runs a plugin's entry file, in JavaScript or TypeScript, and checks its default export. */
export async function importPlugin(file: string): Promise<Plugin> {
  shareOwnPackages();
  const loading = /\.[cm]?ts$/.test(file) ? importTypeScript(file) : import(pathToFileURL(file).href);
  const exports = await loading.catch((error: unknown) => {
    const [cause] = causeOf(error).split('\n');
    const line = lineIn(file, error);
    const place = (!line && error instanceof SyntaxError && syntaxErrorIn(file)) || file + line;
    throw new InputError(`The plugin ${place} failed to load: ${cause.trim()}`);
  });
  return checkManifest(exports.default, file);
}
