import { InputError, parseNumber } from '@grace-susy/core';

const unquoted = (text: string): string => /^(["'])(.*)\1/s.exec(text)?.[2] ?? text.replace(/\s#.*/g, '').trim();

/**
 * The `Key: value` lines of a set's .info or a member's header. They are meant to be YAML, but published sets repeat
 * keys and leave colons unquoted, which LHAPDF takes and a YAML parser does not.
 */
export class Metadata {
  private readonly entries = new Map<string, { text: string; line: number }>();

  /** @param inherited What holds where this file is silent. */
  constructor(
    text: string,
    readonly file: string,
    private readonly inherited?: Metadata,
  ) {
    let last: { text: string; line: number } | undefined;
    text.split('\n').forEach((line, i) => {
      const [, key, value] = /^\s*(\w+)\s*:(.*)/.exec(line) ?? [];
      if (key) this.entries.set(key, (last = { text: value, line: i + 1 }));
      else if (last && !/^\s*(#|---|\.\.\.\s*$)/.test(line)) last.text += `\n${line}`;
    });
  }

  text(key: string): string | undefined {
    const entry = this.entries.get(key);
    return entry ? unquoted(entry.text.replace(/^\s*#.*/, '').trim()) || undefined : this.inherited?.text(key);
  }

  fault(key: string, problem: string): InputError {
    const entry = this.entries.get(key);
    if (!entry && this.inherited) return this.inherited.fault(key, problem);
    return new InputError(`${this.file}${entry ? `, line ${entry.line}` : ''}: ${key} ${problem}.`);
  }

  private numberIn(word: string, key: string): number {
    const value = parseNumber(word);
    if (value === undefined) throw this.fault(key, `has "${word.slice(0, 40)}" in place of a number`);
    return value;
  }

  number(key: string): number | undefined {
    const text = this.text(key);
    return text === undefined ? undefined : this.numberIn(text, key);
  }

  /** A list in brackets, or with one `- item` a line. */
  numbers(key: string): number[] {
    const text = this.text(key);
    if (text === undefined) throw this.fault(key, 'is missing');
    if (text.startsWith('[') && !text.endsWith(']')) throw this.fault(key, 'is truncated: it has no closing "]"');
    const words = text.split(/[\s,[\]]+/).filter((word) => word !== '' && word !== '-');
    return words.map((word) => this.numberIn(word, key));
  }
}
