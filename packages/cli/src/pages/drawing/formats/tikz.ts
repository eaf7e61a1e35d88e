import { DOT_RADIUS, type Figure, LINE_WIDTH, type Path, type Shape } from '../shapes.js';
import { spell } from './numbers.js';

/** Nodes are set at this size in points, whatever the document's, and scaled. */
const FONT_SIZE = 10;
const ANCHORS = { 0: 'base west', 0.5: 'base', 1: 'base east' };

const point = (x: number, y: number): string => `(${spell(x)},${spell(y)})`;

function pathCode(path: Path): string {
  const step = ([a, b, c, d, x, y]: readonly number[], k: number): string =>
    x === undefined
      ? (k ? ' -- ' : '') + point(a, b)
      : `\n    .. controls ${point(a, b)} and ${point(c, d)} .. ${point(x, y)}`;
  return path.map(step).join('');
}

function shapeCode(shape: Shape, scale: number): string {
  switch (shape.kind) {
    case 'stroke': {
      const dash = shape.dash && `${spell(scale * shape.dash)}pt`;
      return `\\draw${dash ? `[dash pattern=on ${dash} off ${dash}]` : ''} ${pathCode(shape.path)};`;
    }
    case 'fill':
      return `\\fill ${pathCode(shape.path)} -- cycle;`;
    case 'dot':
      return `\\fill ${point(shape.x, shape.y)} circle[radius=${spell(scale * DOT_RADIUS)}pt];`;
    case 'label': {
      const { x, y, size, anchor, formula } = shape;
      const options = `anchor=${ANCHORS[anchor]},scale=${spell((scale * size) / FONT_SIZE)}`;
      return `\\node[${options}] at ${point(x + anchor * size * formula.width, y)} {$${formula.tex}$};`;
    }
  }
}

/** One `tikzpicture` to `\input`. It needs the package tikz and no library. */
export function writeTikz({ width, height, scale, panels }: Figure): string {
  const unit = scale.toFixed(5);
  return [
    '% Feynman graphs by grace-susy. The preamble needs \\usepackage{tikz}.',
    `\\begin{tikzpicture}[x=${unit}pt,y=-${unit}pt,line width=${spell(scale * LINE_WIDTH)}pt,line join=round,`,
    `  inner sep=0pt,font=\\fontsize{${FONT_SIZE}}{12}\\selectfont]`,
    `\\useasboundingbox (0,0) rectangle ${point(width, height)};`,
    ...panels.flatMap(({ x, y, shapes }) => [
      `\\begin{scope}[shift={${point(x, y)}}]`,
      ...shapes.map((shape) => `  ${shapeCode(shape, scale)}`),
      '\\end{scope}',
    ]),
    '\\end{tikzpicture}%\n',
  ].join('\n');
}
