import { statSync } from 'node:fs';
import { parse } from 'node:path';
import { InputError } from '@grace-susy/core';
import { readText } from '@grace-susy/core/host';
import type { Draft, Parsed } from './draft.js';
import { parseJson } from './formats/json.js';
import { refuseFloods } from './limits.js';
import { HEADER, isMadGraph } from './madgraph/recognise.js';
import type { Options } from './madgraph/statements.js';

/** Stands for the card where none is named, so that the flags alone make one. */
export const NO_CARD: Draft = { file: '', label: '', name: 'default', content: {}, lineOf: () => undefined };

const PRC_LINE = /^[ \t]*Process[ \t]*;/im;
const SLHA_LINE = /^(block +(mass|sminputs)\b|<LesHouchesEvents)/im;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it gives the reason.
    return false;
  }
}

async function parseCards(text: string, file: string): Promise<Parsed[]> {
  if (text.trim() === '') throw new InputError(`${file} is empty.`);
  if (SLHA_LINE.test(text)) throw new InputError(`${file} is a spectrum, not a card. Name it with --slha.`);
  if (/\.[cm]?[jt]s$/.test(file)) throw new InputError(`${file} is code, not a card. Name a plugin with --plugin.`);
  if (/\.prc$/i.test(file) || PRC_LINE.test(text)) return (await import('./formats/prc.js')).parsePrc(text, file);
  refuseFloods(text, file);
  return [parseJson(text, file) ?? (await import('./formats/yaml.js')).parseYaml(text, file)];
}

/** The cards of a file: one, or one for each Process block or `launch`. A folder holds MadGraph5's cards. */
export async function readDrafts(file: string, options: Options = {}): Promise<Draft[]> {
  const text = isFolder(file) ? undefined : readText(file, HEADER);
  if (text === undefined || isMadGraph(file, text))
    return (await import('./madgraph/index.js')).readMadGraph(file, text, options);
  const cards = await parseCards(text, file);
  const name = parse(file).name.replace(/^\.+/, '') || 'card';
  if (cards.length === 1) return [{ ...cards[0], file, label: file, name }];
  return cards.map((card, k) => ({ ...card, file, label: `${file}, process ${k + 1}`, name: `${name}-${k + 1}` }));
}
