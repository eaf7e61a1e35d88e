import { InputError } from '../../support/errors/index.js';

/** A line without its comment, split into words. */
export interface Line {
  /** From 1. */
  readonly number: number;
  readonly words: readonly string[];
}

/** A BLOCK, DECAY or other heading, with the lines under it. */
export interface Statement {
  readonly keyword: string;
  readonly heading: Line;
  readonly lines: Line[];
}

/** The last two are extensions that other programs write, and end the block before them. */
const KEYWORDS = new Set(['BLOCK', 'DECAY', 'DECAY1L', 'XSECTION']);
const MAX_LINES = 500_000;
const MAX_WORDS = 100;

const END_OF_HEADER = /<\/slha>|<\/header>|<init>/i;

export function faultAt(fileName: string, line: Line, cause: string): InputError {
  return new InputError(`${fileName}, line ${line.number}: ${cause}`);
}

/** The spectrum in an event file's header, after as many blank lines as precede it; any other text as it is. */
function spectrumText(text: string, fileName: string): string {
  const opening = /^[^#<\n]*(?:<[^<>\n]*>[ \t]*){0,3}<(slha|MGParamCard)\b[^<>\n]*>/im.exec(text);
  if (!opening) {
    if (!/^\s*(<\?xml[^>]*>\s*)?<LesHouchesEvents/i.test(text)) return text;
    return text.slice(0, END_OF_HEADER.exec(text)?.index).replace(/^[ \t]*(?:<|-->).*/gm, '');
  }
  const start = opening.index + opening[0].length;
  const length = text.slice(start).search(new RegExp(`</${opening[1]}>`, 'i'));
  if (length < 0) throw new InputError(`${fileName} is truncated: <${opening[1]}> is never closed.`);
  const inside = text.slice(start, start + length).replace(/<!\[CDATA\[|\]\]>|<!--|-->/g, '');
  return `${text.slice(0, start).replace(/[^\n]+/g, '')}${inside}\n`;
}

/** Programs print all numbers alike, so a last one that stops short of the others' exponent has lost its end. */
function refuseCutNumber(lastRow: string, statements: readonly Statement[], fileName: string): void {
  if (!/\S$/.test(lastRow) || lastRow.includes('#')) return;
  const lines = statements.slice(-3).flatMap((statement) => statement.lines.slice(-3));
  const last = lines.pop();
  if (!last || last !== statements.at(-1)?.lines.at(-1) || statements.at(-1)?.keyword !== 'BLOCK') return;
  const isWhole = ({ words }: Line): boolean => /\d[ed]?[+\u2212-]\d\d+$/i.test(words[words.length - 1]);
  if (lines.length < 2 || isWhole(last) || !lines.slice(-2).every(isWhole)) return;
  throw faultAt(fileName, last, 'the file seems truncated within this line. If it is whole, end it with a line break.');
}

/** Text before the first heading is a banner, and is passed over. */
export function splitStatements(text: string, fileName: string): Statement[] {
  const rows = spectrumText(text.replace(/\r\n?/g, '\n'), fileName).split('\n', MAX_LINES + 1);
  if (rows.length > MAX_LINES) throw new InputError(`${fileName} has more than the limit of ${MAX_LINES} lines.`);
  const statements: Statement[] = [];
  rows.forEach((row, index) => {
    const content = row.split('#', 1)[0].trim();
    if (content === '') return;
    const line = { number: index + 1, words: content.split(/\s+/, MAX_WORDS) };
    const keyword = line.words[0].toUpperCase();
    if (KEYWORDS.has(keyword)) statements.push({ keyword, heading: line, lines: [] });
    else if (statements.length > 0) statements[statements.length - 1].lines.push(line);
    else if (line.words.every((word) => /^[+-]?\d[\d.e+-]*$/i.test(word))) {
      throw faultAt(fileName, line, 'numbers before any BLOCK. Is the start of the file missing?');
    }
  });
  if (statements.length === 0) throw new InputError(`${fileName} holds no SLHA: it has no BLOCK and no DECAY.`);
  refuseCutNumber(rows[rows.length - 1], statements, fileName);
  return statements;
}
