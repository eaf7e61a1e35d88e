import { InputError } from '../../support/errors/index.js';
import type { Line, Statement } from './statements.js';

/** A value in place of the file's. `word` is the card's name for it, such as `MASS 25` or `DECAY 6`. */
export interface SlhaChange {
  readonly word: string;
  readonly block: string;
  readonly indices: readonly number[];
  readonly value: number;
  /** Whether it is a parameter of the model too, so that the file need not have its block. */
  readonly isDeclared?: boolean;
}

/** The block and the indices in a name such as `NMIX 1 2`. */
export function slhaEntryOf(word: string): { block: string; indices: number[] } | undefined {
  const [block, ...indices] = word.trim().split(/\s+/);
  const isEntry = /^[a-z]\w*$/i.test(block) && indices.length > 0 && indices.every((index) => /^-?\d+$/.test(index));
  return isEntry ? { block: block.toUpperCase(), indices: indices.map(Number) } : undefined;
}

const startsWith = (words: readonly string[], indices: readonly number[]): boolean =>
  indices.every((index, k) => Number(words[k]) === index);

function withWidth(statements: readonly Statement[], { indices, value }: SlhaChange): Statement[] {
  const words = ['DECAY', `${indices[0]}`, `${value}`];
  const isOwn = ({ keyword, heading }: Statement): boolean =>
    keyword === 'DECAY' && startsWith(heading.words.slice(1), indices);
  if (!statements.some(isOwn)) return [...statements, { keyword: 'DECAY', heading: { number: 0, words }, lines: [] }];
  return statements.map((each) => (isOwn(each) ? { ...each, heading: { ...each.heading, words } } : each));
}

/** A matrix may leave out its zeros. Any other entry must be there, or a slip would go unnoticed. */
function withEntry(statements: readonly Statement[], change: SlhaChange, fileName: string): readonly Statement[] {
  const { word, block, indices, value, isDeclared } = change;
  const isOwn = ({ keyword, heading }: Statement): boolean =>
    keyword === 'BLOCK' && heading.words[1]?.toUpperCase() === block;
  const isEntry = ({ words }: Line): boolean => words.length > indices.length && startsWith(words, indices);
  const blocks = statements.filter(isOwn);
  if (!blocks.some(({ lines }) => lines.some(isEntry)) && !(blocks.length > 0 && indices.length > 1)) {
    if (isDeclared) return statements;
    throw new InputError(`${fileName} has no entry ${[block, ...indices].join(' ')}.`, ['parameters', word]);
  }
  const words = [...indices, value].map(String);
  return statements.map((each) =>
    isOwn(each)
      ? { ...each, lines: [...each.lines.filter((line) => !isEntry(line)), { number: each.heading.number, words }] }
      : each,
  );
}

export function withChanges(
  statements: readonly Statement[],
  changes: readonly SlhaChange[],
  fileName: string,
): readonly Statement[] {
  return changes.reduce(
    (rest, change) => (change.block === 'DECAY' ? withWidth(rest, change) : withEntry(rest, change, fileName)),
    statements,
  );
}
