import { randomStream } from '@grace-susy/core';
import { describe, expect, it } from 'vitest';
import { cellOf, drawGraph, LABEL_KINDS } from '../../src/pages/drawing/graph.js';
import { layOut } from '../../src/pages/drawing/layout.js';
import type { Label, Path, Point } from '../../src/pages/drawing/shapes.js';
import { randomTree } from './trees.js';

const SHAPES = [[2, 1], ...[1, 2].flatMap((initial) => [2, 3, 4, 5, 6, 7, 8].map((final) => [initial, final]))];

const turn = (a: Point, b: Point, c: Point) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const cross = ([a, b]: Point[], [c, d]: Point[]) =>
  turn(a, b, c) * turn(a, b, d) < -1e-12 && turn(c, d, a) * turn(c, d, b) < -1e-12;

function distance(p: Point, [a, b]: Point[]) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const t = Math.max(0, Math.min(1, ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy)));
  return Math.hypot(a.x + t * dx - p.x, a.y + t * dy - p.y);
}

/** Points along the ink, a unit apart at most. */
function inkOf(path: Path) {
  return path.slice(1).flatMap((step, k) => {
    const from = path[k].slice(-2);
    const [a, b, c, d] =
      step.length > 2 ? [from, step.slice(0, 2), step.slice(2, 4), step.slice(4)] : [from, from, step, step];
    const count = Math.ceil(1.5 * Math.hypot(d[0] - a[0], d[1] - a[1])) + 1;
    return Array.from({ length: count }, (_, n) => {
      const [t, s] = [n / count, 1 - n / count];
      return [0, 1].map((i) => s * s * s * a[i] + 3 * s * t * (s * b[i] + t * c[i]) + t * t * t * d[i]);
    });
  });
}

const boxOf = ({ x, y, size, formula }: Label) => ({
  left: x,
  right: x + size * formula.width,
  top: y - size * formula.height,
  bottom: y + size * formula.depth,
});

describe.each(SHAPES)('a graph of %i → %i', (initial, final) => {
  it('has initial legs left, final legs right, no crossing, and room between its lines', () => {
    const random = randomStream(1, 'layout', initial, final);
    const faults = [];
    for (let trial = 0; trial < 400; trial++) {
      const [graph, catalogue] = randomTree(initial, final, random);
      const layout = layOut(graph, catalogue);
      expect(layout.legs.map(({ x }) => x)).toEqual(graph.external.map((_, leg) => (leg < initial ? 0 : 1)));
      const { width, height } = cellOf(catalogue, new Set()).frame;
      const [vertices, ends] = [layout.vertices, layout.legs].map((points) =>
        points.map(({ x, y }) => ({ x: x * width, y: y * height })),
      );
      const lines = [
        ...graph.external.map((vertex, leg) => [ends[leg], vertices[vertex]]),
        ...graph.lines.map(([from, to]) => [vertices[from], vertices[to]]),
      ];
      const crowded = (line: Point[]) =>
        [...vertices, ...ends].some((p) => !line.includes(p) && !(distance(p, line) > 11));
      if (lines.some((line) => crowded(line) || lines.some((other) => cross(line, other)))) faults.push(graph);
    }
    expect(faults).toEqual([]);
  });

  it('has no label on a line, on another label or outside its cell, with all labels on', () => {
    const random = randomStream(1, 'labels', initial, final);
    const labels = new Set(LABEL_KINDS);
    const faults = [];
    for (let trial = 0; trial < 25; trial++) {
      const [graph, catalogue] = randomTree(initial, final, random);
      const shapes = drawGraph(graph, catalogue, labels);
      const { width, height } = cellOf(catalogue, labels);
      const ink = shapes.flatMap((shape) => ('path' in shape ? inkOf(shape.path) : []));
      const boxes = shapes.filter((shape) => shape.kind === 'label').map(boxOf);
      expect(boxes).toHaveLength(2 * (initial + final) + 3 * graph.lines.length + 2);
      const misplaced = boxes.some(
        (box) =>
          !(box.left > 0 && box.top > 0 && box.right < width && box.bottom < height) ||
          ink.some(([x, y]) => x > box.left && x < box.right && y > box.top && y < box.bottom) ||
          boxes.some(
            (b) => b !== box && b.left < box.right && box.left < b.right && b.top < box.bottom && box.top < b.bottom,
          ),
      );
      if (misplaced) faults.push(graph);
    }
    expect(faults).toEqual([]);
  });
});
