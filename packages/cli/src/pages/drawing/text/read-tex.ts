import { type Accent, type Atom, characterNamed, commandFor } from './atoms.js';

/** Keeps the recursion shallow; no symbol of a particle comes near it. */
const MAX_LENGTH = 200;

const ACCENTS = new Map<string, Accent>([
  ['\\tilde', 'tilde'],
  ['\\widetilde', 'tilde'],
  ['\\bar', 'bar'],
  ['\\overline', 'bar'],
  ['\\hat', 'hat'],
  ['\\widehat', 'hat'],
]);
const FONTS = /^\\(math(rm|it|bf|sf|cal)|text(rm)?)$/;
const SPACES = /^(\s|~|\\[ ,;:!])$/;
const SIGNS = new Map([
  ['-', '−'],
  ['−', '−'],
  ['*', '∗'],
]);

class OutsideSubset extends Error {}

class TexReader {
  private readonly tokens: string[];

  constructor(tex: string) {
    this.tokens = (tex.match(/\\[a-zA-Z]+|\\?[^]/gu) ?? []).filter((token) => !SPACES.test(token));
  }

  /** The atoms up to the token `end`, which is undefined at the end of the text. */
  list(end?: string): Atom[] {
    const atoms: Atom[] = [];
    while (this.tokens[0] !== end) {
      if (this.tokens[0] === '\\rm') {
        this.tokens.shift();
        return [...atoms, { nucleus: this.list(end), font: 'mathrm' }];
      }
      atoms.push(this.withScripts(/^[_^]$/.test(this.tokens[0]) ? { nucleus: [] } : this.argument()));
    }
    this.tokens.shift();
    return atoms;
  }

  private withScripts(atom: Atom): Atom {
    const sub: Atom[] = [];
    const sup: Atom[] = [];
    while (/^[_^']$/.test(this.tokens[0])) {
      const mark = this.tokens.shift();
      (mark === '_' ? sub : sup).push(mark === "'" ? { nucleus: '′' } : this.argument());
    }
    return { ...atom, sub, sup };
  }

  private argument(): Atom {
    const token = this.tokens.shift() ?? '';
    if (token === '{') return { nucleus: this.list('}') };
    if (ACCENTS.has(token)) return { nucleus: [this.argument()], accent: ACCENTS.get(token) };
    if (FONTS.test(token)) {
      return { nucleus: [this.argument()], font: token.startsWith('\\text') ? 'mathrm' : token.slice(1) };
    }
    if (token === '\\_') return { nucleus: { words: '_' } };
    if (/^[a-zA-Z0-9+()[\],./=]$/.test(token) || commandFor(token)) return { nucleus: token };
    const character = token.startsWith('\\') ? characterNamed(token.slice(1)) : SIGNS.get(token);
    if (!character) throw new OutsideSubset();
    return { nucleus: character };
  }
}

/** Reads letters, Greek, signs, accents, scripts and fonts. Any other TeX gives undefined, and is never run. */
export function readTex(tex: string): Atom[] | undefined {
  if (tex.length > MAX_LENGTH) return undefined;
  try {
    return new TexReader(tex).list();
  } catch (error) {
    if (error instanceof OutsideSubset) return undefined;
    throw error;
  }
}
