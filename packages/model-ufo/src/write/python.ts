import { quad, quadComplex, type Real, type Scalar } from '@grace-susy/core';

/** A string literal in plain ASCII, which Python 2 and 3 read alike. Whatever the text holds stays text. */
export const literal = (text: string): string => `'${text.replace(/[^ -~]/g, '?').replace(/[\\']/g, '\\$&')}'`;

export const comment = (text: string): string => `# ${text.replace(/[^ -~]/g, '?')}`;

export const list = (items: readonly (string | number)[]): string => `[ ${items.join(', ')} ]`;

export const dictionary = (entries: readonly (readonly [string, string | number])[]): string =>
  `{${entries.map(([key, value]) => `${key}:${value}`).join(', ')}}`;

/** With all the digits of a double, and never an integer, which Fortran would divide as one. */
export const float = (value: number): string => `${value}`.replace(/^(-?\d+)(e|$)/, '$1.$2');

/**
 * A number within a formula. MadGraph5 rounds each literal there to seven digits, which would spoil gauge cancellations,
 * so this is a sum of up to three such.
 */
export function exact(value: Real): string {
  let rest = quad(value);
  const negligible = 1e-17 * Math.abs(rest.hi);
  const pieces: number[] = [];
  do {
    pieces.push(Number(rest.hi.toPrecision(7)));
    rest = rest.sub(pieces.at(-1)!);
  } while (Math.abs(rest.hi) > negligible);
  return pieces.map(float).join(' + ').replaceAll('+ -', '- ');
}

export function complex(value: Scalar): string {
  const { re, im } = quadComplex(value);
  return im.hi === 0 ? `(${exact(re)})` : `complex(${exact(re)}, ${exact(im)})`;
}

/** `variable = Class(key = value, …)`, with one argument a line. */
export function declaration(
  variable: string,
  className: string,
  args: Readonly<Record<string, string | number | undefined>>,
): string {
  const start = `${variable} = ${className}(`;
  const lines = Object.entries(args).flatMap(([key, value]) => (value === undefined ? [] : `${key} = ${value}`));
  return `${start}${lines.join(`,\n${' '.repeat(start.length)}`)})`;
}

/** Hands out words that differ in more than case, since MadGraph5 and Fortran ignore that. */
export class Names {
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved.map((word) => word.toLowerCase()));
  }

  has(word: string): boolean {
    return this.taken.has(word.toLowerCase());
  }

  take(wanted: string): string {
    let word = wanted;
    for (let number = 2; this.has(word); number++) word = `${wanted}_${number}`;
    this.taken.add(word.toLowerCase());
    return word;
  }
}

/** Letters, digits and "_", with a letter first. */
export const identifier = (text: string): string => text.replace(/\W/g, '_').replace(/^(?![A-Za-z])/, 'x');

/** Declarations, each written once however often it is asked for. */
export class Declarations {
  private readonly byKey = new Map<string, { name: string; text: string }>();

  /** The name of the declaration that has this key. */
  nameOf(key: string, prefix: string, write: (name: string) => string): string {
    if (!this.byKey.has(key)) {
      const name = `${prefix}${this.byKey.size + 1}`;
      this.byKey.set(key, { name, text: write(name) });
    }
    return this.byKey.get(key)!.name;
  }

  texts(): string[] {
    return [...this.byKey.values()].map(({ text }) => text);
  }
}
