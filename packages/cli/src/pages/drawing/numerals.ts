import type { Formula } from './shapes.js';

/** Widths in Times, in ems. A digit has 0.5. */
const SIGNS: Record<string, number> = { '(': 0.33, ')': 0.33, '[': 0.33, ']': 0.33, '.': 0.25, ' ': 0.25, '%': 0.83 };

/** Sets a number without the tables of the fonts, which the page does not carry. */
export function numeral(text: string): Formula {
  const width = [...text].reduce((sum, character) => sum + (SIGNS[character] ?? 0.5), 0);
  const run = { text, glyphs: {}, font: 'Times-Roman', italic: false, size: 1, x: 0, y: 0, width };
  const tex = text.replace('%', '\\%').replaceAll(' ', '\\,').replace('<', '{<}');
  return { width, height: 0.68, depth: /[([]/.test(text) ? 0.18 : 0, runs: [run], accents: [], tex };
}

export function percentage(share: number): string {
  return share > 0 && share < 1e-5 ? '< 0.001 %' : `${Number((100 * share).toPrecision(share < 0.99 ? 2 : 4))} %`;
}
