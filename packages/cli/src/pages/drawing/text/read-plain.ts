import { type Atom, commandFor } from './atoms.js';

/** A character with a combining tilde or bar and Unicode scripts, as in χ̃₁⁺, all of them optional. */
const CLUSTER = /([^])([\u0303\u0304]?)([₀-₋ₑ⁰¹²³⁴-⁻]*)/gu;

const scripts = (marks: string, kind: RegExp): Atom[] =>
  (marks.match(kind) ?? []).map((mark) => ({ nucleus: mark.normalize('NFKC') }));

/** Text as people type it, in which no character is a command. */
export function readPlain(text: string): Atom[] {
  const printable = text.normalize('NFC').replace(/[\p{Cc}\p{Cs}\p{Z}\ufffe\uffff]/gu, ' ');
  const atoms: Atom[] = [];
  let words = '';
  const endWords = (): void => {
    if (words) atoms.push({ nucleus: { words } });
    words = '';
  };
  for (const [, character, accent, marks] of printable.replaceAll('µ', 'μ').matchAll(CLUSTER)) {
    const mathematical = commandFor(character) !== undefined || character === '−';
    if (!mathematical && !accent && !marks) {
      words += character;
      continue;
    }
    endWords();
    atoms.push({
      nucleus: mathematical || /[a-zA-Z]/.test(character) ? character : { words: character },
      accent: accent ? (accent === '\u0303' ? 'tilde' : 'bar') : undefined,
      sub: scripts(marks, /[₀-₋ₑ]/g),
      sup: scripts(marks, /[⁰¹²³⁴-⁻]/g),
    });
  }
  endWords();
  return atoms;
}
