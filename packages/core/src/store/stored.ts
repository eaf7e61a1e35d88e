import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { stringify as stableJson } from 'safe-stable-stringify';
import { InputError } from '../support/errors/index.js';
import { writing } from './disk-error.js';
import { validate } from './stored.validator.js';
import { writeWhole } from './whole.js';

/** What a stored file says of itself. It is used only where all three agree with what is asked for. */
export interface Label {
  /** Such as `grace-susy integration`. */
  readonly format: string;
  readonly version: number;
  /** The earliest version whose contents are still good as they are; `version` where left out. Not stored. */
  readonly since?: number;
  /** Everything that decides the contents, as plain JSON. */
  readonly key: unknown;
}

/** `why` is the start of a sentence. */
export type Stored<Content> =
  | { readonly status: 'current'; readonly content: Content }
  | { readonly status: 'missing' | 'stale' | 'damaged'; readonly why: string };

export function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** One line of JSON that carries its own checksum. */
export function seal(record: object): string {
  const text = JSON.stringify(record);
  return `{"checksum":"${digest(text)}",${text.slice(1)}\n`;
}

/** The record of a sealed text, however it has been indented since; nothing if it is damaged. */
export function unseal<Sealed>(text: string): Sealed | undefined {
  try {
    const { checksum, ...record } = JSON.parse(text) as { checksum: unknown };
    return checksum === digest(JSON.stringify(record)) ? (record as Sealed) : undefined;
  } catch {
    return undefined;
  }
}

/** A sealed text of a format that this version reads, whatever its key; nothing if it is damaged. */
export function sealedRecord<Content>(
  path: string,
  text: string,
  label: Omit<Label, 'key'>,
): (Label & { content: Content }) | undefined {
  const found = unseal<Label & { content: Content }>(text);
  if (found?.format !== label.format) return undefined;
  if (found.version > label.version) {
    throw new InputError(
      `${path} has format version ${found.version}, and this grace-susy reads up to ${label.version}. ` +
        'Update it, or choose another folder with --out.',
    );
  }
  return validate(found) ? found : undefined;
}

export function openSealed<Content>(path: string, text: string, label: Label): Stored<Content> {
  const name = basename(path);
  const found = sealedRecord<Content>(path, text, label);
  if (!found) return { status: 'damaged', why: `${name} is damaged` };
  if (found.version < (label.since ?? label.version) || stableJson(found.key) !== stableJson(label.key)) {
    return { status: 'stale', why: `${name} was made from another card, other files or another version` };
  }
  return { status: 'current', content: found.content };
}

export function readStored<Content>(path: string, label: Label): Stored<Content> {
  if (!existsSync(path)) return { status: 'missing', why: `No ${basename(path)} says what card the files are of` };
  const text = writing(path, () => readFileSync(path, 'utf8'));
  return openSealed(path, text, label);
}

export function writeStored(path: string, { format, version, key }: Label, content: unknown): void {
  writeWhole(path, seal({ format, version, key, content }));
}
