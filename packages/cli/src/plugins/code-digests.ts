import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Card, Program } from '@grace-susy/core';
import { digest } from '@grace-susy/core/host';
import { OWN_PACKAGES } from './one-core.js';
import { pluginFiles } from './plugin-files.js';
import { VERSION } from '../version.js';

/** By absolute path. */
export type Digests = Readonly<Record<string, string>>;

const OWN = 'grace-susy';

/** A thread loads code once, so its digests are taken once. */
const loaded = new Map<string, Digests>();

export const fileDigest = (file: string): string => (existsSync(file) ? digest(readFileSync(file)) : 'missing');

function ownFiles(): string[] {
  return OWN_PACKAGES.map((name) => dirname(fileURLToPath(import.meta.resolve(name)))).flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.js'))
      .sort()
      .map((name) => join(folder, name)),
  );
}

/** Our own files, then those of each plugin. */
export function codeOf({ plugins = [] }: Card): Digests[] {
  return [OWN, ...plugins].map((entry) => {
    if (!loaded.has(entry)) {
      const files = entry === OWN ? ownFiles() : pluginFiles(entry);
      loaded.set(entry, Object.fromEntries(files.map((file) => [file, fileDigest(file)])));
    }
    return loaded.get(entry)!;
  });
}

/** Our version, and digests of the code that computes for this card: a rebuilt package counts as another version. */
export function programOf(card: Card): Program {
  return { version: VERSION, code: codeOf(card).map((digests) => digest(Object.values(digests).join())) };
}
