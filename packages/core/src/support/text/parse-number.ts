/** Hyphens, dashes and minus signs that word processors and PDF files put in place of "-". */
const DASHES = /[\u2010-\u2015\u2212\uFE63\uFF0D]/g;

/** Fortran drops the exponent's letter when the exponent has three digits: 3.3-107. */
const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([+-]?\d+)|(?<=\.\d*)([+-]\d{3}))?$/i;

const LONGEST = 400;

/** The finite number that a word spells, as people and Fortran write it, or else `undefined`. */
export function parseNumber(word: string): number | undefined {
  const match = word.length > LONGEST ? null : NUMBER.exec(word.trim().replace(DASHES, '-'));
  if (!match) return undefined;
  const [, mantissa, exponent, bareExponent] = match;
  const value = Number(`${mantissa}e${exponent ?? bareExponent ?? 0}`);
  return Number.isFinite(value) ? value : undefined;
}
