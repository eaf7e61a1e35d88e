import type { Catalogue, DrawnGraph } from './catalogue.js';
import { LabelPlacer } from './label-placer.js';
import { layOut } from './layout.js';
import { drawLine, type Line } from './lines.js';
import { numeral, percentage } from './numerals.js';
import type { Formula, Label, Point, Shape } from './shapes.js';

/** The five switches of gracefig, and the share of the squared amplitude. */
export const LABEL_KINDS = ['graph', 'particle', 'vertex', 'name', 'line', 'share'] as const;
export type LabelKind = (typeof LABEL_KINDS)[number];

/** The room that each graph of a process takes, and the rectangle within it that its lines span. */
export interface Cell {
  readonly width: number;
  readonly height: number;
  readonly frame: Point & { readonly width: number; readonly height: number };
}

export const NAME_SIZE = 13;
const NUMBER_SIZE = 8.5;
const CAPTION_SIZE = 10.5;
const WIDEST_NAME = 60;
const LEG_GAP = 3.5;
const MARGIN = { side: 9, top: 20, bottom: 32 };

const sizeOfName = ({ width }: Formula): number => Math.min(NAME_SIZE, WIDEST_NAME / width);
const legNumber = (leg: number): Formula => numeral(`(${leg + 1})`);

/** Identical particles are told apart by their numbers alone, so these start switched on. */
export function defaultLabels({ final }: Catalogue): Set<LabelKind> {
  const identical = new Set(final.map(({ name }) => name)).size < final.length;
  return new Set<LabelKind>(identical ? ['graph', 'name', 'particle'] : ['graph', 'name']);
}

export function cellOf({ initial, final }: Catalogue, labels: ReadonlySet<LabelKind>): Cell {
  const [left, right] = [initial, final].map((side) => {
    const name = labels.has('name') ? Math.max(...side.map(({ symbol }) => symbol.width * sizeOfName(symbol))) : 0;
    return MARGIN.side + LEG_GAP + name + (labels.has('particle') ? 13 : 0);
  });
  const legs = Math.max(2, final.length);
  const frame = { x: left, y: MARGIN.top, width: 40 + 36 * legs, height: 12 + 30 * legs };
  return { width: left + frame.width + right, height: MARGIN.top + frame.height + MARGIN.bottom, frame };
}

/** Formulas one after another, leading away from the end of a leg. */
function beyondLeg(end: Point, outgoing: boolean, formulas: readonly (readonly [Formula, number])[]): Label[] {
  let distance = LEG_GAP;
  return formulas.map(([formula, size]) => {
    const width = size * formula.width;
    const x = outgoing ? end.x + distance : end.x - distance - width;
    distance += width + 2;
    return { kind: 'label', formula, size, x, y: end.y + 0.25 * NAME_SIZE, anchor: outgoing ? 0 : 1 };
  });
}

function caption(graph: DrawnGraph, { frame, height }: Cell, labels: ReadonlySet<LabelKind>): Label[] {
  const share = labels.has('share') && graph.share !== undefined ? percentage(graph.share) : '';
  const number = labels.has('graph') ? String(graph.number) : '';
  if (!share && !number) return [];
  const formula = numeral(share && number ? `${number} (${share})` : share || number);
  const x = frame.x + (frame.width - CAPTION_SIZE * formula.width) / 2;
  return [{ kind: 'label', formula, size: CAPTION_SIZE, x, y: height - 7, anchor: 0.5 }];
}

/** One graph within its cell. */
export function drawGraph(graph: DrawnGraph, catalogue: Catalogue, labels: ReadonlySet<LabelKind>): Shape[] {
  const cell = cellOf(catalogue, labels);
  const { frame } = cell;
  const framed = ({ x, y }: Point): Point => ({ x: frame.x + x * frame.width, y: frame.y + y * frame.height });
  const layout = layOut(graph, catalogue);
  const [vertices, ends] = [layout.vertices.map(framed), layout.legs.map(framed)];
  const isFinal = (leg: number): boolean => leg >= catalogue.initial.length;

  const legs = [...catalogue.initial, ...catalogue.final].map((particle, leg): Line => {
    const vertex = vertices[graph.external[leg]];
    return isFinal(leg) ? { from: vertex, to: ends[leg], particle } : { from: ends[leg], to: vertex, particle };
  });
  const internal = graph.lines.map(([from, to, carried]): Line => {
    return { from: vertices[from], to: vertices[to], particle: catalogue.particles[carried] };
  });

  const placer = new LabelPlacer([...legs, ...internal]);
  caption(graph, cell, labels).forEach((label) => placer.put(label));
  legs.forEach(({ particle: { symbol } }, leg) => {
    const formulas: [Formula, number][] = [];
    if (labels.has('name')) formulas.push([symbol, sizeOfName(symbol)]);
    if (labels.has('particle')) formulas.push([legNumber(leg), NUMBER_SIZE]);
    beyondLeg(ends[leg], isFinal(leg), formulas).forEach((label) => placer.put(label));
  });
  if (labels.has('name')) {
    internal.forEach((line) => placer.besideLine(line, line.particle.symbol, sizeOfName(line.particle.symbol)));
  }
  if (labels.has('line')) internal.forEach((line, k) => placer.besideLine(line, numeral(`[${k + 1}]`), NUMBER_SIZE));
  if (labels.has('vertex'))
    vertices.forEach((point, k) => placer.besideVertex(point, numeral(`${k + 1}`), NUMBER_SIZE));

  const dots = vertices.map((point): Shape => ({ kind: 'dot', ...point }));
  return [...legs.flatMap(drawLine), ...internal.flatMap(drawLine), ...dots, ...placer.labels];
}
