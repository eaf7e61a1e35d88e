import { inlineSvg } from '../drawing/formats/svg.js';
import type { Formula } from '../drawing/shapes.js';
import { html, Markup } from './markup.js';

/** A formula within a line of text. `spoken` is what a screen reader says for it. */
export const inlineFormula = (formula: Formula, spoken: string): Markup =>
  html`<span role="img" aria-label="${spoken}">${new Markup(inlineSvg(formula))}</span>`;
