import type { DrawnParticle, LineStyle } from './catalogue.js';
import type { Path, Point, Shape } from './shapes.js';

export interface Line {
  readonly from: Point;
  readonly to: Point;
  readonly particle: DrawnParticle;
}

const WAVE = { period: 10, height: 2.3 };
const CURL = { period: 7.5, height: 3.1, reach: 2.9 };
const ARROW = { length: 7.5, halfWidth: 2.7 };
const DASH = 3.6;

/** How far a line swings to either side. */
const SWING: Record<LineStyle, number> = { solid: 0, dashed: 0, wavy: WAVE.height, curly: CURL.height };

/** An arrow must stand out from the waves that it sits on. */
const arrowScale = (style: LineStyle): number => 1 + 0.17 * SWING[style];

/** How far the ink of a line reaches to either side, its arrow included. */
export function halfWidth({ style, arrow }: DrawnParticle): number {
  return 0.5 + (arrow ? arrowScale(style) * ARROW.halfWidth : SWING[style]);
}

/** Bézier steps along a curve, from its position and velocity [u, v, du/dt, dv/dt] at every quarter turn. */
function trace(quarters: number, curve: (angle: number) => number[]): Path {
  const third = Math.PI / 6;
  const knots = Array.from({ length: quarters + 1 }, (_, k) => curve((k * Math.PI) / 2));
  return knots.map(([u, v, du, dv], k) => {
    if (k === 0) return [u, v];
    const [u0, v0, du0, dv0] = knots[k - 1];
    return [u0 + third * du0, v0 + third * dv0, u - third * du, v - third * dv, u, v];
  });
}

/** A whole number of half waves, so that both ends lie on the axis. */
function wave(length: number): Path {
  const halves = Math.max(2, Math.round((2 * length) / WAVE.period));
  const speed = length / (halves * Math.PI);
  return trace(2 * halves, (t) => [speed * t, WAVE.height * Math.sin(t), speed, WAVE.height * Math.cos(t)]);
}

/** A prolate cycloid that begins and ends with an arch on the same side. */
function curl(length: number): Path {
  const { period, height, reach } = CURL;
  const loops = Math.max(1, Math.round((length - 2 * reach) / period - 0.5));
  const speed = (length - 2 * reach) / ((2 * loops + 1) * Math.PI);
  return trace(4 * loops + 2, (t) => {
    const [sin, cos] = [Math.sin(t), Math.cos(t)];
    return [speed * t + reach * (1 - cos), -height * sin, speed + reach * sin, -height * cos];
  });
}

function arrowhead(middle: number, direction: number, scale: number): Path {
  const along = (share: number): number => middle + direction * share * scale * ARROW.length;
  return [
    [along(0.55), 0],
    [along(-0.45), scale * ARROW.halfWidth],
    [along(-0.3), 0],
    [along(-0.45), -scale * ARROW.halfWidth],
  ];
}

export function drawLine({ from, to, particle: { style, arrow } }: Line): Shape[] {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [cos, sin] = [(to.x - from.x) / length, (to.y - from.y) / length];
  // Curls lie on the same side whichever way the line was stored.
  const side = cos < -1e-9 || (cos < 1e-9 && sin < 0) ? -1 : 1;
  const placed = (path: Path): Path =>
    path.map((step) =>
      step.map((value, k) =>
        k % 2 ? from.y + sin * step[k - 1] + side * cos * value : from.x + cos * value - side * sin * step[k + 1],
      ),
    );
  const straight = [
    [0, 0],
    [length, 0],
  ];
  const path = placed(style === 'wavy' ? wave(length) : style === 'curly' ? curl(length) : straight);
  // An odd number of dashes and gaps puts ink at both ends.
  const dash = style === 'dashed' ? length / (2 * Math.round(length / DASH / 2) + 1) : undefined;
  const stroke: Shape = { kind: 'stroke', path, dash };
  return arrow ? [stroke, { kind: 'fill', path: placed(arrowhead(length / 2, arrow, arrowScale(style))) }] : [stroke];
}
