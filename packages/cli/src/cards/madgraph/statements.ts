import { InputError, type Remark } from '@grace-susy/core';

/** A text of MadGraph5's, which may be one part of a banner. Its lines are those of the file. */
export interface Source {
  readonly file: string;
  readonly text: string;
  /** Whether a placeholder has been filled, so that the file has another text. */
  readonly isFilled?: boolean;
}

/** A command, or a line of a card, without its comment. */
export interface Statement {
  readonly text: string;
  readonly words: readonly string[];
  /** The file and the line; with an offset into `text`, the column too. */
  where(offset?: number): string;
}

/** What flags change in the reading of MadGraph5's cards. */
export interface Options {
  /** Whether a process in brackets runs at leading order. */
  readonly leadingOrder?: boolean;
  /** Whether a flag names the densities. */
  readonly hasDensities?: boolean;
  /** Folders that hold UFO models. */
  readonly modelFolders?: readonly string[];
  /** Placeholders and their values. */
  readonly fillings?: readonly (readonly [string, string])[];
  /** Whether `scan:` becomes the card's `scan`. Otherwise each point is a card. */
  readonly keepsScans?: boolean;
}

export const faultAt = (statement: Statement, cause: string, offset?: number): InputError =>
  new InputError(`${statement.where(offset)}: ${cause}`);

export const remarkAt = (level: Remark['level'], statement: Statement, text: string): Remark => ({
  level,
  text: `${statement.where()}: ${text}`,
});

/** Where a piece of a statement starts: at `offset` in its text, and in this line and column of the file. */
interface Piece {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

function statementOf(file: string, written: string, start: number, pieces: readonly Piece[]): Statement[] {
  const text = written.trim();
  const first = start + written.length - written.trimStart().length;
  const where = (offset?: number): string => {
    const at = first + (offset ?? 0);
    const piece = pieces.findLast((each) => each.offset <= at)!;
    return `${file}:${piece.line}${offset === undefined ? '' : `:${piece.column + at - piece.offset}`}`;
  };
  return text ? [{ text, words: text.split(/\s+/), where }] : [];
}

/** Word processors put these in place of a minus, a space and a quote. */
const plain = (line: string): string =>
  line
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/[\u200b\ufeff]/g, ' ')
    .replace(/[‘’“”]/g, "'");

/** The lines of a run card or a parameter card. */
export function linesIn({ file, text }: Source, comment: RegExp): Statement[] {
  return text
    .split(/\r\n?|\n/)
    .flatMap((line, k) => statementOf(file, plain(line).split(comment)[0], 0, [{ offset: 0, line: k + 1, column: 1 }]));
}

/** The commands of a script. A `;` parts them, and a final `\` joins the next line with no space between. */
export function commandsIn({ file, text }: Source): Statement[] {
  const commands: Statement[] = [];
  let [joined, pieces]: [string, Piece[]] = ['', []];
  const lines = `${text}\n`.split(/\r\n?|\n/);
  for (const [k, raw] of lines.entries()) {
    const line = plain(raw).trim();
    if (line === '' && k < lines.length - 1) continue;
    pieces.push({ offset: joined.length, line: k + 1, column: raw.length - raw.trimStart().length + 1 });
    joined += line.replace(/\\$/, '');
    if (line.endsWith('\\')) continue;
    for (const { 0: part, index } of joined.split('#')[0].matchAll(/[^;]+/g)) {
      commands.push(...statementOf(file, part, index, pieces));
    }
    [joined, pieces] = ['', []];
  }
  return commands;
}

/** What follows the first words of a statement, and its offset. */
export function after({ text }: Statement, words: number): { rest: string; offset: number } {
  const offset = new RegExp(`^(\\S+\\s*){0,${words}}`).exec(text)![0].length;
  return { rest: text.slice(offset), offset };
}
