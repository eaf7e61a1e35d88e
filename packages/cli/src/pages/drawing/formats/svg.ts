import { escapeMarkup } from '../../page/markup.js';
import { ACCENT_WIDTH, DOT_RADIUS, type Figure, type Formula, LINE_WIDTH, type Path, type Shape } from '../shapes.js';
import { spell } from './numbers.js';

const FONTS = "STIXGeneral, 'Times New Roman', Times, 'Nimbus Roman', 'Liberation Serif', serif";
/** Formulas are set at this size and scaled, since browsers round very small fonts. */
const EM = 16;

const pathData = (path: Path, scale = 1): string =>
  path.map((step, k) => (k ? (step.length > 2 ? 'C' : 'L') : 'M') + spell(...step.map((v) => scale * v))).join('');

const stroke = (data: string, width: number, more = ''): string =>
  `<path d="${data}" fill="none" stroke="currentColor" stroke-width="${spell(width)}"${more}/>`;

/** Each run is centred on its own place, so that another font than Times shifts nothing. */
function formulaMarkup({ runs, accents }: Formula): string {
  const texts = runs.map(({ text, x, y, width, size, italic }) => {
    const place = `x="${spell(EM * (x + width / 2))}" y="${spell(EM * y)}" font-size="${spell(EM * size)}"`;
    const spaces = text.includes(' ') ? ' xml:space="preserve"' : '';
    const fit = text.length > 12 ? ` textLength="${spell(EM * width)}"` : '';
    return `<text ${place}${italic ? ' font-style="italic"' : ''}${spaces}${fit}>${escapeMarkup(text)}</text>`;
  });
  return texts.join('') + accents.map((path) => stroke(pathData(path, EM), EM * ACCENT_WIDTH)).join('');
}

function shapeMarkup(shape: Shape): string {
  switch (shape.kind) {
    case 'stroke':
      return stroke(pathData(shape.path), LINE_WIDTH, shape.dash ? ` stroke-dasharray="${spell(shape.dash)}"` : '');
    case 'fill':
      return `<path d="${pathData(shape.path)}Z"/>`;
    case 'dot':
      return `<circle cx="${spell(shape.x)}" cy="${spell(shape.y)}" r="${DOT_RADIUS}"/>`;
    case 'label': {
      const transform = `translate(${spell(shape.x, shape.y)}) scale(${spell(shape.size / EM)})`;
      return `<g transform="${transform}">${formulaMarkup(shape.formula)}</g>`;
    }
  }
}

function svgElement(attributes: string, content: string): string {
  const style = `fill="currentColor" font-family="${FONTS}" text-anchor="middle"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${attributes} ${style}>${content}</svg>`;
}

/** A whole file, which can also stand within a web page. */
export function writeSvg({ width, height, scale, panels }: Figure): string {
  const groups = panels.map(
    ({ x, y, shapes }) => `<g transform="translate(${spell(x, y)})">\n${shapes.map(shapeMarkup).join('\n')}\n</g>\n`,
  );
  const size = `width="${spell(scale * width)}pt" height="${spell(scale * height)}pt"`;
  return `${svgElement(`${size} viewBox="0 0 ${spell(width, height)}"`, `\n${groups.join('')}`)}\n`;
}

/** A formula that stands in a line of a web page's text, in its size. */
export function inlineSvg(formula: Formula): string {
  const [width, height, depth] = [formula.width, formula.height + formula.depth, formula.depth];
  const box = `viewBox="${spell(0, -EM * formula.height, EM * width, EM * height)}" overflow="visible"`;
  const style = `width:${spell(width)}em;height:${spell(height)}em;vertical-align:${spell(-depth)}em`;
  return svgElement(`${box} style="${style}"`, formulaMarkup(formula));
}
