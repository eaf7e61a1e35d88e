import { quoted } from '@grace-susy/core/host';
import { errorAt } from '../draft.js';

export interface Word {
  readonly text: string;
  readonly line: number;
}

/** `Name;`, `Name=value;` or `Name={value, value};`. */
export interface Statement extends Word {
  readonly values?: readonly Word[];
}

interface Token extends Word {
  readonly isWord: boolean;
}

/** Anything at all is a comment, a quotation, a sign, a word or space. */
const TOKEN = /[%#][^\n]*|["“”„'‘’]([^"“”„'‘’\n]*)(["“”„'‘’]?)|([=;{},])|([^\s%#"“”„'‘’=;{},]+)|\s/gy;

function tokenise(text: string, file: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (const [whole, quotation, closingQuote, sign, word] of text.matchAll(TOKEN)) {
    if (whole === '\n') line++;
    else if (closingQuote === '') throw errorAt(file, line, 'a closing quote is missing.');
    else if (sign) tokens.push({ text: sign, line, isWord: false });
    else if (word || closingQuote) tokens.push({ text: word ?? quotation, line, isWord: true });
  }
  return tokens;
}

class Cursor {
  private position = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly file: string,
  ) {}

  get isAtEnd(): boolean {
    return this.position === this.tokens.length;
  }

  /** Steps over the sign, if it comes next. */
  skip(sign: string): boolean {
    const isNext = !this.isAtEnd && !this.tokens[this.position].isWord && this.tokens[this.position].text === sign;
    if (isNext) this.position++;
    return isNext;
  }

  word(expected: string): Word {
    if (!this.tokens[this.position]?.isWord) throw this.unexpected(expected);
    return this.tokens[this.position++];
  }

  unexpected(expected: string): Error {
    const [last, next] = [this.tokens[this.position - 1], this.tokens[this.position]];
    const after = last ? ` after ${quoted(last.text)}` : '';
    const found = next ? `found ${quoted(next.text)}.` : 'the file ends. Is it truncated?';
    return errorAt(this.file, (last ?? next).line, `expected ${expected}${after}, but ${found}`);
  }
}

function readValues(cursor: Cursor): Word[] {
  if (!cursor.skip('{')) return [cursor.word('a value')];
  const values: Word[] = [];
  while (!cursor.skip('}')) {
    values.push(cursor.word('a name or "}"'));
    cursor.skip(',');
  }
  return values;
}

export function readStatements(text: string, file: string): Statement[] {
  const cursor = new Cursor(tokenise(text, file), file);
  const statements: Statement[] = [];
  while (!cursor.isAtEnd) {
    if (cursor.skip(';')) continue;
    const name = cursor.word('a keyword');
    const values = cursor.skip('=') ? readValues(cursor) : undefined;
    const isLastKeyword = !values && cursor.isAtEnd && /^p?end$/i.test(name.text);
    if (!cursor.skip(';') && !isLastKeyword) throw cursor.unexpected(values ? '";"' : '"=" or ";"');
    statements.push({ ...name, values });
  }
  return statements;
}
