import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { InputError } from '@grace-susy/core';
import { writeWhole } from '@grace-susy/core/host';
import { VERSION } from '../version.js';

/** The folders of `templates`, with the part of a plugin that each fills. */
export const KINDS = new Map<string, 'models' | 'kinematics'>([
  ['model', 'models'],
  ['kinematics', 'kinematics'],
]);

function packageFile(name: string, kind: string): string {
  const peers = ['@grace-susy/core', ...(kind === 'kinematics' ? ['@grace-susy/kinematics'] : [])];
  const forPeers = <Value>(value: Value): object => Object.fromEntries(peers.map((peer) => [peer, value]));
  const manifest = {
    name,
    version: '0.1.0',
    description: `A ${kind} for grace-susy`,
    type: 'module',
    exports: './index.js',
    files: ['index.js'],
    scripts: { test: 'node --test' },
    peerDependencies: forPeers(`^${VERSION}`),
    // The command hands its own copies to a plugin, so npm need not fetch any.
    peerDependenciesMeta: forPeers({ optional: true }),
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** Where npm has linked the command, in a clone or in an installation. */
function commandFolderAbove(folder: string): string {
  const links = join(folder, 'node_modules/.bin');
  if (existsSync(join(links, 'grace'))) return links;
  return dirname(folder) === folder ? '' : commandFolderAbove(dirname(folder));
}

/** Writes a plugin package that is named after its folder. Returns the names of its files. */
export function writeScaffold(kind: string, folder: string): string[] {
  if (existsSync(folder)) throw new InputError(`${folder} exists already, and is left as it is.`);
  const name = basename(folder);
  const own = join(createRequire(import.meta.url).resolve('@grace-susy/cli'), '../..');
  const files = new Map([['package.json', packageFile(name, kind)]]);
  for (const template of [kind, 'common'].map((each) => join(own, 'templates', each))) {
    for (const file of readdirSync(template)) {
      const text = readFileSync(join(template, file), 'utf8').replaceAll('PLUGIN_NAME', name);
      files.set(
        file,
        text.replace("'COMMAND_FOLDER'", () => JSON.stringify(commandFolderAbove(own))),
      );
    }
  }
  for (const [file, text] of files) writeWhole(join(folder, file), text);
  return [...files.keys()];
}
