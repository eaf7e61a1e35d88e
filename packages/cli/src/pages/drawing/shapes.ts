/** A figure is plain geometry, which each format only spells out. x runs to the right and y downwards. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The start [x, y], then straight steps [x, y] and Bézier steps [x1, y1, x2, y2, x, y]. */
export type Path = readonly (readonly number[])[];

/** Characters of one font on one baseline. Lengths are in ems of the formula. */
export interface TextRun extends Point {
  text: string;
  /** PostScript names by character. Letters and digits need none; what the standard fonts lack has none. */
  readonly glyphs: Record<string, string | undefined>;
  readonly font: string;
  readonly italic: boolean;
  readonly size: number;
  width: number;
}

/** Typeset text, with its origin at the left end of its baseline. Lengths are in ems. */
export interface Formula {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly runs: readonly TextRun[];
  readonly accents: readonly Path[];
  /** The same for LaTeX's math mode, safe to compile. */
  readonly tex: string;
}

/** `x` and `y` are the formula's origin, and `size` its em. */
export interface Label extends Point {
  readonly kind: 'label';
  readonly formula: Formula;
  readonly size: number;
  /** Which part keeps its place if the font is wider or narrower than ours: 0 for the left end, 1 for the right. */
  readonly anchor: 0 | 0.5 | 1;
}

export type Shape =
  | { readonly kind: 'stroke'; readonly path: Path; readonly dash?: number }
  | { readonly kind: 'fill'; readonly path: Path }
  | (Point & { readonly kind: 'dot' })
  | Label;

/** One graph, or the heading, with shapes measured from its own corner. */
export interface Panel extends Point {
  readonly shapes: readonly Shape[];
}

export interface Figure {
  readonly width: number;
  readonly height: number;
  /** Printer's points a unit of length. */
  readonly scale: number;
  readonly panels: readonly Panel[];
}

export const LINE_WIDTH = 0.9;
export const DOT_RADIUS = 1.8;
/** In ems. */
export const ACCENT_WIDTH = 0.05;
