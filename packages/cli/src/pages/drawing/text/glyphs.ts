import { Encodings, Font } from '@pdf-lib/standard-fonts';

export interface Glyph {
  readonly font: 'Times-Roman' | 'Times-Italic' | 'Symbol';
  /** The PostScript name; undefined where the standard fonts lack the character. */
  readonly name?: string;
  /** In ems, as are the next two. */
  readonly width: number;
  readonly height: number;
  readonly depth: number;
}

const SHORT = /[acegmnopqrsuvwxyzαγεηικμνοπρστυφχω.,_ ]/;
const DESCENDING = /[gjpqyQfβγζημξρφϕχψ(),/[\]_]/;

/** A character in the fonts that every PostScript printer has, whose widths Times New Roman and its kin share. */
export function glyphOf(character: string, italic: boolean): Glyph {
  const height = SHORT.test(character) ? 0.46 : '−+t'.includes(character) ? 0.54 : 0.68;
  const depth = DESCENDING.test(character) ? 0.22 : 0;
  const code = (character === 'ℓ' ? 'l' : character).codePointAt(0)!;
  const latin = Encodings.WinAnsi.canEncodeUnicodeCodePoint(code);
  if (!latin && !Encodings.Symbol.canEncodeUnicodeCodePoint(code)) {
    return { font: 'Times-Roman', width: /\p{M}/u.test(character) ? 0 : code < 0x2e80 ? 0.6 : 1, height, depth };
  }
  const font = latin ? (italic ? 'Times-Italic' : 'Times-Roman') : 'Symbol';
  const { name } = (latin ? Encodings.WinAnsi : Encodings.Symbol).encodeUnicodeCodePoint(code);
  return { font, name, width: (Font.load(font).getWidthOfGlyph(name) ?? 500) / 1000, height, depth };
}
