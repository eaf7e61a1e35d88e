import type { Catalogue, DrawnGraph } from './catalogue.js';
import type { Point } from './shapes.js';
import { type Branch, continues, type Joint, legsBeyond, spineOf } from './spine.js';

/** Positions in the unit square: initial legs end at x = 0, and final ones at x = 1. */
export interface Layout {
  readonly vertices: readonly Point[];
  readonly legs: readonly Point[];
}

/** The columns that a joint needs to its right: one for each leg but the first, and one for a single line out. */
const columnsOf = ({ branches }: Joint): number =>
  legsBeyond(branches).length - (branches[0].legs.length > 1 && branches.length === 1 ? 0 : 1);

/**
 * A tree never needs a crossing. Each final leg has a row, and a vertex that feeds k legs stands k − 1 columns from
 * the right, level with their middle: so a branch keeps within its own triangle, and all forks open equally wide.
 */
export function layOut(graph: DrawnGraph, catalogue: Catalogue): Layout {
  const collision = catalogue.initial.length === 2;
  const { upper, hard, lower } = spineOf(graph, catalogue);
  const rows = catalogue.final.length;
  const columns = Math.max(...hard.map(columnsOf));
  const beamColumns = 0.7 + 0.15 * rows + 0.6 * Math.max(upper.length, lower.length);
  const column = 1 / (beamColumns + (columns || beamColumns));
  const x = beamColumns * column;

  const vertices: Point[] = [];
  const legs: Point[] = [];
  let row = 0;
  const middleOf = (branches: readonly Branch[]): number => row + (legsBeyond(branches).length - 1) / 2;
  const fanOut = (branch: Branch, from: Point): void => {
    const point = { x: 1 - column * (branch.legs.length - 1), y: middleOf([branch]) };
    if (branch.vertex === undefined) {
      legs[branch.legs[0]] = point;
      row++;
      return;
    }
    vertices[branch.vertex] = point;
    // A particle that radiates goes on along the outside, where its line stays straight.
    const outwards = (next: Branch): number => (continues(branch, next) ? Math.sign(point.y - from.y) : 0);
    for (const next of branch.branches.toSorted((a, b) => outwards(a) - outwards(b))) fanOut(next, point);
  };
  for (const joint of [...upper, ...hard, ...lower.toReversed()]) {
    // The ends of a t-channel line are pulled inwards, so that a line through them bends as in the textbooks.
    const pull = columnsOf(joint) === 0 ? 0.2 * (Number(joint === hard[0]) - Number(joint === hard.at(-1))) : 0;
    vertices[joint.vertex] = { x, y: middleOf(joint.branches) + pull };
    for (const branch of joint.branches) fanOut(branch, vertices[joint.vertex]);
  }

  // A beam starts level with the outermost final leg, unless that is too flat or too steep. `rise` makes about 45°.
  const rise = x * rows;
  const [top, bottom] = [hard[0], hard.at(-1)!].map(({ vertex }) => vertices[vertex]);
  const room = [top.y, rows - 1 - bottom.y];
  [upper, lower].slice(0, catalogue.initial.length).forEach((radiating, leg) => {
    const [end, direction] = leg === 0 ? [top, -1] : [bottom, 1];
    const flattest = (hard.length === 1 ? 0.8 : radiating.length > 0 ? 0.45 : 0) * rise;
    const wanted = Math.max(flattest, hard.length === 1 ? Math.min(...room) : room[leg] - 0.5 * radiating.length);
    const y = end.y + (collision ? direction * Math.min(wanted, 1.3 * rise) : 0);
    legs[leg] = { x: 0, y };
    radiating.forEach(({ vertex }, k) => {
      const along = (k + 1) / (radiating.length + 1.3);
      vertices[vertex] = { x: along * x, y: y + along * (end.y - y) };
    });
  });

  const heights = legs.map(({ y }) => y);
  const [least, most] = [Math.min(...heights), Math.max(...heights)];
  const fit = (point: Point): Point => ({ x: point.x, y: (point.y - least) / (most - least) });
  return { vertices: vertices.map(fit), legs: legs.map(fit) };
}
