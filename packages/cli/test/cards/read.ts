import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@grace-susy/core';
import { scratch } from '../../../../test/grace.js';
import { locate } from '../../src/cards/locate.js';
import { readDrafts } from '../../src/cards/read-drafts.js';
import { resolveCard } from '../../src/cards/resolve-card.js';
import { loadRegistry } from '../../src/plugins/load-registry.js';

const REGISTRY = await loadRegistry();

export const FOLDER = scratch();

/** The cards of a file, or the message that a user would get. Any other error is thrown. */
export async function read(name: string, content: string | Uint8Array) {
  const file = join(FOLDER, name);
  // Writing over a file makes some file systems wait for the disk.
  rmSync(file, { force: true });
  writeFileSync(file, content);
  const cards = [];
  let draft;
  try {
    for (draft of await readDrafts(file)) cards.push(resolveCard(draft, [], REGISTRY));
    return cards;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const where = draft ? `${await locate(error, draft, [])}: ` : '';
    return (where + error.message).replaceAll(`${FOLDER}/`, '');
  }
}

/** The ways in which editors save the same text. `comment` starts a comment, where the format has any. */
export const savedForms = (text: string, comment?: string): [string, string | Uint8Array][] => [
  ['a byte-order mark', `\ufeff${text}`],
  ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(comment ? `${comment} Bélanger, µ < 0\n${text}` : text, 'latin1')],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['tabs for indentation', text.replace(/^ +/gm, (spaces) => '\t'.repeat(spaces.length / 2))],
  ['tabs after signs', text.replace(/([:,=]) ?(?!\d\))/g, '$1\t')],
  ['no final newline', text.trimEnd()],
  ['trailing spaces and empty lines', text.replaceAll('\n', '  \n\n')],
  ['typographic quotes', text.replace(/["']([^"'\n]*)["']/g, '“$1”')],
];
