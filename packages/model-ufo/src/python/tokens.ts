import { quoted } from './fault.js';

export type TokenKind = 'name' | 'number' | 'imaginary' | 'string' | 'sign' | 'newline' | 'end';

const NAME = /[A-Za-z_]\w*/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const SIGN = /\*\*|[<>=!+*/-]=|\/\/|[-+*/()[\]{},:.=<>;%]/y;
const STRING_PREFIX = /^(?:[rub]|[ub]r)$/i;
const ESCAPES: Readonly<Record<string, string>> = { '\n': '', '\\': '\\', "'": "'", '"': '"', n: '\n', t: '\t' };

/** Reads Python 2 or 3, one token at a time. Lines end in "\n". */
export class Tokens {
  kind: TokenKind = 'newline';
  /** A string's is its value. */
  text = '';
  line = 1;
  /** The number of characters before the token in its line. */
  column = 0;
  private position = 0;
  private lineStart = 0;
  private lines = 1;
  private readonly openedAt: number[] = [];

  /** @param isFormula Whether the text is one expression, in which the end of a line is a space. */
  constructor(
    private readonly source: string,
    private readonly fault: (line: number, cause: string) => Error,
    private readonly isFormula = false,
  ) {
    this.next();
  }

  fail(cause: string, line = this.line): never {
    throw this.fault(line, cause);
  }

  unexpected(): never {
    if (this.kind === 'end' && this.openedAt.length > 0) {
      this.fail(`a bracket is never closed${this.isFormula ? '' : '. Is the file truncated?'}`, this.openedAt.at(-1));
    }
    if (this.kind === 'end' || this.kind === 'newline') this.fail('something is missing at the end');
    this.fail(`${quoted(this.text)} is not understood here`);
  }

  /** Whether the token is this sign or word. */
  is(text: string): boolean {
    return this.text === text && this.kind !== 'string';
  }

  take(text: string): boolean {
    if (!this.is(text)) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected();
  }

  name(): string {
    if (this.kind !== 'name') this.unexpected();
    return this.next();
  }

  /** Moves on, and returns the text of the token that it leaves. */
  next(): string {
    const left = this.text;
    this.skipSpace();
    const { source, position } = this;
    this.line = this.lines;
    this.column = position - this.lineStart;
    const first = source[position];
    if (first === undefined) this.set('end', '');
    else if (first === '\n') {
      this.newLine();
      this.set('newline', '');
    } else if (first === '"' || first === "'") this.string(false);
    else if (this.match('sign', first === '.' && /\d/.test(source[position + 1]) ? undefined : SIGN)) {
      if (first === '(' || first === '[' || first === '{') this.openedAt.push(this.line);
      else if (first === ')' || first === ']' || first === '}') this.openedAt.pop();
    } else if (this.match('name', NAME)) {
      const after = source[this.position];
      if ((after === '"' || after === "'") && STRING_PREFIX.test(this.text)) this.string(/r/i.test(this.text));
    } else if (this.match('number', NUMBER)) {
      const suffix = source[this.position];
      if (suffix === 'j' || suffix === 'J') this.kind = 'imaginary';
      if (this.kind === 'imaginary' || suffix === 'L') this.position++;
    } else this.fail(`the character ${quoted(first)} is not understood`);
    return left;
  }

  private set(kind: TokenKind, text: string): void {
    this.kind = kind;
    this.text = text;
  }

  private match(kind: TokenKind, pattern: RegExp | undefined): boolean {
    if (!pattern) return false;
    pattern.lastIndex = this.position;
    if (!pattern.test(this.source)) return false;
    this.set(kind, this.source.slice(this.position, pattern.lastIndex));
    this.position = pattern.lastIndex;
    return true;
  }

  private newLine(): void {
    this.lineStart = ++this.position;
    this.lines++;
  }

  /** Empty lines, and ends of lines within brackets, are space too. */
  private skipSpace(): void {
    const { source } = this;
    const joinsLines = this.isFormula || this.openedAt.length > 0 || this.kind === 'newline';
    for (;;) {
      const character = source[this.position];
      if (character === ' ' || character === '\t' || character === '\f') this.position++;
      else if (character === '\n' && joinsLines) this.newLine();
      else if (character === '\\' && source[this.position + 1] === '\n') {
        this.position++;
        this.newLine();
      } else if (character === '#') {
        const end = source.indexOf('\n', this.position);
        this.position = end < 0 ? source.length : end;
      } else return;
    }
  }

  /** An escape that the models never mean, such as the \b of a careless '\bar', stays as it is written. */
  private string(isRaw: boolean): void {
    const { source } = this;
    const single = source[this.position];
    const quote = source.startsWith(single.repeat(3), this.position) ? single.repeat(3) : single;
    const start = (this.position += quote.length);
    let hasEscape = false;
    for (;;) {
      const character = source[this.position];
      if (character === single && source.startsWith(quote, this.position)) break;
      if (character === undefined || (character === '\n' && quote === single)) this.fail('a string is never closed');
      if (character === '\\') {
        hasEscape = true;
        this.position++;
      }
      if (source[this.position] === '\n') this.newLine();
      else this.position++;
    }
    const text = source.slice(start, this.position);
    this.position += quote.length;
    this.set(
      'string',
      hasEscape && !isRaw ? text.replace(/\\([^])/g, (all, one: string) => ESCAPES[one] ?? all) : text,
    );
  }
}
