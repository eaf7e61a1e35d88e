import type { Catalogue, DrawnGraph } from './catalogue.js';
import { cellOf, drawGraph, type LabelKind, NAME_SIZE } from './graph.js';
import type { Figure, Formula, Panel } from './shapes.js';

/** The text area of a journal's page, 16 cm by 22 cm, in points. */
const PAGE = { width: 453, height: 623 };
/** The size in points of a particle's name: at most, and at least where the columns are ours to choose. */
const PRINTED_NAME = { most: 10, least: 7 };
const TITLE = { size: 15, height: 28 };

export interface SheetOptions {
  readonly columns: number;
  readonly labels: ReadonlySet<LabelKind>;
}

const scaleFor = (width: number): number => Math.min(PRINTED_NAME.most / NAME_SIZE, PAGE.width / width);

/** As many columns as a printed page holds with legible names. */
export function printedColumns(catalogue: Catalogue, labels: ReadonlySet<LabelKind>): number {
  return Math.max(1, Math.floor((PAGE.width * NAME_SIZE) / PRINTED_NAME.least / cellOf(catalogue, labels).width));
}

export function printedRows(catalogue: Catalogue, { columns, labels }: SheetOptions): number {
  const { width, height } = cellOf(catalogue, labels);
  return Math.max(1, Math.floor((PAGE.height / scaleFor(columns * width) - TITLE.height) / height));
}

/** A formula in the middle of a width, small enough to leave room for LaTeX's wider letters. */
function heading(formula: Formula, width: number): Panel {
  const size = Math.min(TITLE.size, (0.85 * width) / formula.width);
  const x = (width - size * formula.width) / 2;
  return { x: 0, y: 0, shapes: [{ kind: 'label', formula, size, x, y: 0.7 * TITLE.height, anchor: 0.5 }] };
}

/** Graphs in rows, under the card's title if it has one. */
export function drawSheet(graphs: readonly DrawnGraph[], catalogue: Catalogue, options: SheetOptions): Figure {
  const cell = cellOf(catalogue, options.labels);
  const columns = Math.max(1, Math.min(options.columns, graphs.length));
  const width = columns * cell.width;
  const top = catalogue.title ? TITLE.height : 0;
  const panels = graphs.map((graph, k) => ({
    x: (k % columns) * cell.width,
    y: top + Math.floor(k / columns) * cell.height,
    shapes: drawGraph(graph, catalogue, options.labels),
  }));
  return {
    width,
    height: top + Math.ceil(graphs.length / columns) * cell.height,
    scale: scaleFor(options.columns * cell.width),
    panels: catalogue.title ? [heading(catalogue.title, width), ...panels] : panels,
  };
}
