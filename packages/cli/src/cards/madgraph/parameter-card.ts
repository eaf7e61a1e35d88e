import { InputError } from '@grace-susy/core';
import { faultAt, linesIn, type Source } from './statements.js';
import type { Setting } from './values.js';

/** By block and indices, such as `MASS 25`, `NMIX 1 2` or `DECAY 6`. */
export type Entries = Map<string, Setting>;

export const entryKey = (block: string, indices: readonly (string | number)[]): string =>
  [block.toUpperCase(), ...indices.map(Number)].join(' ');

export const isAuto = ({ text }: Setting): boolean => /^auto(@nlo)?$/i.test(text);

/** The values of a parameter card as they are written, which need not be numbers. */
export function entriesIn(source: Source): Entries {
  const entries: Entries = new Map();
  let block: string | undefined;
  for (const statement of linesIn(source, /#/)) {
    const [first, ...rest] = statement.words;
    const keyword = first.toUpperCase();
    if (keyword === 'DECAY') {
      if (!/^[-+]?\d+$/.test(rest[0] ?? '')) throw faultAt(statement, 'DECAY takes a PDG code and a width.');
      entries.set(entryKey(keyword, [Math.abs(Number(rest[0]))]), { text: rest.slice(1).join(' '), statement });
    }
    if (['BLOCK', 'DECAY', 'XSECTION'].includes(keyword)) block = keyword === 'BLOCK' ? rest[0] : undefined;
    else if (block && !/^(QNUMBERS|SPINFO|DCINFO)$/i.test(block)) {
      const count = statement.words.findIndex((word, k) => k === rest.length || !/^[-+]?\d+$/.test(word));
      const text = statement.words.slice(count).join(' ');
      entries.set(entryKey(block, statement.words.slice(0, count)), { text, statement });
    }
  }
  if (entries.size === 0) throw new InputError(`${source.file} is no parameter card: it has no BLOCK and no DECAY.`);
  return entries;
}
