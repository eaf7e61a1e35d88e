import { halfWidth, type Line } from './lines.js';
import { DOT_RADIUS, type Formula, type Label, type Point } from './shapes.js';

/** A rectangle by its centre and half sides. */
interface Box extends Point {
  readonly halfX: number;
  readonly halfY: number;
}

/** A label may stand beside the point, in the direction (dx, dy), at some cost to its looks. */
interface Spot extends Point {
  readonly dx: number;
  readonly dy: number;
  readonly gap: number;
  readonly cost: number;
}

const GAP = 2.5;
/** Beyond this, more room makes it no clearer what a label belongs to. */
const AMPLE_ROOM = 8;
const LEAST_ROOM = 1;
const SHRINKING = [1, 0.85, 0.7, 0.55, 0.4, 0.25];

function boxOf({ x, y, formula: { width, height, depth }, size }: Label): Box {
  const [halfX, halfY] = [(size * width) / 2, (size * (height + depth)) / 2];
  return { x: x + halfX, y: y - size * height + halfY, halfX, halfY };
}

function distanceToBox(box: Box, x: number, y: number, halfX = 0, halfY = 0): number {
  const apartX = Math.max(0, Math.abs(x - box.x) - box.halfX - halfX);
  const apartY = Math.max(0, Math.abs(y - box.y) - box.halfY - halfY);
  return Math.sqrt(apartX * apartX + apartY * apartY);
}

/** The distance from a box is convex along a line, so a ternary search finds its least. */
function distanceToLine(box: Box, { from, to }: Line): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const bound = distanceToBox(box, from.x + dx / 2, from.y + dy / 2, Math.abs(dx) / 2, Math.abs(dy) / 2);
  if (bound > 2 * AMPLE_ROOM) return bound;
  const at = (t: number): number => distanceToBox(box, from.x + t * dx, from.y + t * dy);
  let [low, high] = [0, 1];
  while (high - low > 0.002) {
    const third = (high - low) / 3;
    if (at(low + third) < at(high - third)) high -= third;
    else low += third;
  }
  return at(low);
}

/** Finds each label the spot with most room from the lines and from the labels placed before it. */
export class LabelPlacer {
  readonly labels: Label[] = [];

  constructor(private readonly lines: readonly Line[]) {}

  put(label: Label): void {
    this.labels.push(label);
  }

  besideLine(line: Line, formula: Formula, size: number): void {
    const { from, to } = line;
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const spots = [0.5, 0.4, 0.6, 0.3, 0.7].flatMap((t) =>
      [1, -1].map((side) => {
        const [dx, dy] = [(side * (to.y - from.y)) / length, (side * (from.x - to.x)) / length];
        // Above a line, or left of an upright one, where both sides are free.
        const cost = 12 * Math.abs(t - 0.5) + 0.2 * (dy + 0.1 * dx);
        const gap = GAP + halfWidth(line.particle);
        return { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y), dx, dy, gap, cost };
      }),
    );
    this.choose(spots, formula, size, line);
  }

  besideVertex({ x, y }: Point, formula: Formula, size: number): void {
    const spots = [0, 3, 6].flatMap((further) =>
      Array.from({ length: 16 }, (_, k) => {
        const angle = (k * Math.PI) / 8;
        return { x, y, dx: Math.cos(angle), dy: Math.sin(angle), gap: DOT_RADIUS + GAP + further, cost: 1.2 * further };
      }),
    );
    this.choose(spots, formula, size);
  }

  private choose(spots: readonly Spot[], formula: Formula, fullSize: number, own?: Line): void {
    const taken = this.labels.map(boxOf);
    const others = this.lines.filter((line) => line !== own);
    for (const shrinking of SHRINKING) {
      const size = shrinking * fullSize;
      const [halfX, halfY] = [(size * formula.width) / 2, (size * (formula.height + formula.depth)) / 2];
      const judged = spots.map(({ x, y, dx, dy, gap, cost }) => {
        const offset = gap + Math.abs(dx) * halfX + Math.abs(dy) * halfY;
        const box = { x: x + offset * dx, y: y + offset * dy, halfX, halfY };
        const room = Math.min(
          AMPLE_ROOM,
          ...others.map((line) => distanceToLine(box, line) - halfWidth(line.particle)),
          ...taken.map((other) => distanceToBox(box, other.x, other.y, other.halfX, other.halfY)),
        );
        return { box, free: room >= LEAST_ROOM, merit: room - cost };
      });
      const best = judged.sort((a, b) => Number(b.free) - Number(a.free) || b.merit - a.merit)[0];
      if (!best.free && shrinking !== SHRINKING.at(-1)) continue;
      const [x, y] = [best.box.x - halfX, best.box.y - halfY + size * formula.height];
      return this.put({ kind: 'label', formula, size, x, y, anchor: 0.5 });
    }
  }
}
