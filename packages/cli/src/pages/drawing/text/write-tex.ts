import { type Atom, commandFor, isGroup } from './atoms.js';

const ESCAPES = new Map([
  ['\\', '\\textbackslash{}'],
  ['$', '{\\char36}'],
  ['^', '\\textasciicircum{}'],
  ['~', '\\textasciitilde{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
  ['"', '\\texttt{\\char34}'],
  ['`', '\\texttt{\\char18}'],
  // The braces keep these from forming ligatures.
  ['-', '-{}'],
  ["'", "'{}"],
]);

/** What pdfLaTeX prints from UTF-8 with no package loaded. */
const PRINTABLE = /[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿŒœŠšŽž–—‘’“”…°§]/;

export const printsInLatex = (character: string): boolean =>
  PRINTABLE.test(character) || character === '−' || commandFor(character) !== undefined;

function escapeWords(words: string): string {
  const escape = (character: string): string => {
    if ('{}&#%_'.includes(character)) return `\\${character}`;
    return ESCAPES.get(character) ?? (PRINTABLE.test(character) ? character : '?');
  };
  return [...words].map(escape).join('');
}

function writeNucleus(nucleus: Atom['nucleus']): string {
  if (isGroup(nucleus)) return `{${writeTex(nucleus)}}`;
  if (typeof nucleus !== 'string') return `\\textrm{${escapeWords(nucleus.words)}}`;
  const command = commandFor(nucleus);
  return command ? `\\${command} ` : nucleus.replace('−', '-');
}

/** The formula for LaTeX's math mode. It holds only commands that are named in this folder. */
export function writeTex(atoms: readonly Atom[]): string {
  const script = (mark: string, list: readonly Atom[] = []): string =>
    list.length ? `${mark}{${writeTex(list)}}` : '';
  const write = ({ nucleus, font, accent, sub, sup }: Atom): string => {
    const command = accent ?? font;
    const body = isGroup(nucleus) && command ? writeTex(nucleus) : writeNucleus(nucleus);
    return (command ? `\\${command}{${body}}` : body) + script('_', sub) + script('^', sup);
  };
  return atoms.map(write).join('');
}
