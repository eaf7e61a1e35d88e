import { ACCENT_WIDTH, DOT_RADIUS, type Figure, LINE_WIDTH, type Path, type Shape, type TextRun } from '../shapes.js';
import { spell } from './numbers.js';

/** Symbol has no italic, so its letters are sheared. */
const SLANT = 0.21;

const pathCode = (path: Path): string =>
  path.map((step, k) => `${spell(...step)} ${k ? (step.length > 2 ? 'curveto' : 'lineto') : 'moveto'}`).join('\n');

/** Pieces of ASCII that Times has at the same codes, short enough for a line of 255; else single characters. */
const PIECES = /([ -&(-_a-~]{1,100})|[^]/gu;

function runCode({ text, glyphs, font, italic, size, x, y }: TextRun): string {
  const shear = italic && font === 'Symbol' ? SLANT * size : 0;
  const shown = [...text.matchAll(PIECES)].map(([piece, ascii]) =>
    ascii ? `(${ascii.replace(/[\\()]/g, '\\$&')}) show` : `/${glyphs[piece] ?? 'question'} glyphshow`,
  );
  const start = `/${font} [${spell(size, 0, shear, -size, 0, 0)}] selectfont ${spell(x - 0.2 * shear, y)} moveto`;
  return [start, ...shown].join('\n');
}

function shapeCode(shape: Shape): string {
  switch (shape.kind) {
    case 'stroke':
      return `[${shape.dash ? spell(shape.dash) : ''}] 0 setdash ${pathCode(shape.path)} stroke`;
    case 'fill':
      return `${pathCode(shape.path)} fill`;
    case 'dot':
      return `newpath ${spell(shape.x, shape.y, DOT_RADIUS)} 0 360 arc fill`;
    case 'label':
      return [
        `gsave ${spell(shape.x, shape.y)} translate ${spell(shape.size)} dup scale`,
        `[] 0 setdash ${ACCENT_WIDTH} setlinewidth`,
        ...shape.formula.accents.map((path) => `${pathCode(path)} stroke`),
        ...shape.formula.runs.map(runCode),
        'grestore',
      ].join('\n');
  }
}

export function writeEps({ width, height, scale, panels }: Figure): string {
  const [right, top] = [width, height].map((length) => Math.ceil(scale * length));
  return [
    '%!PS-Adobe-3.0 EPSF-3.0',
    `%%BoundingBox: 0 0 ${right} ${top}`,
    '%%Creator: grace-susy',
    '%%LanguageLevel: 2',
    '%%DocumentNeededResources: font Times-Roman Times-Italic Symbol',
    '%%EndComments',
    `gsave 0 ${top} translate ${scale.toFixed(5)} dup neg scale ${LINE_WIDTH} setlinewidth 1 setlinejoin`,
    ...panels.flatMap(({ x, y, shapes }) => [`gsave ${spell(x, y)} translate`, ...shapes.map(shapeCode), 'grestore']),
    'grestore showpage',
    '%%EOF\n',
  ].join('\n');
}
