import { roughLog1p } from './logarithm.js';
import { BreitWigner, fallOfRoot, Flat, Pole, SteepPole, TwoPoles, type Shape } from './shapes.js';

/** A shape as data. */
export type Form =
  | readonly [name: 'flat']
  | readonly [name: 'pole', softness: number]
  | readonly [name: 'steep pole', softness: number]
  | readonly [name: 'two poles', lowSoftness: number, highSoftness: number]
  | readonly [name: 'resonance', massTimesWidth: number];

/** For a batch of points, the arguments of `Shape.map` and its result, which is within the range. */
export class Draws {
  readonly lows: Float64Array;
  readonly ranges: Float64Array;
  readonly values: Float64Array;

  constructor(capacity: number) {
    [this.lows, this.ranges, this.values] = [0, 1, 2].map(() => new Float64Array(capacity));
  }

  set(i: number, value: number, low: number, range: number): void {
    this.lows[i] = low;
    this.ranges[i] = range;
    this.values[i] = value > 0 ? (value < range ? value : range) : 0;
  }
}

/** Where the points of a batch go. */
export interface Located {
  readonly count: number;
  /** The place of the first point. */
  readonly at: number;
  readonly positions: Float64Array;
  readonly densities: Float64Array;
}

export function shapeOf(form: Form): Shape {
  if (form[0] === 'pole') return new Pole(form[1]);
  if (form[0] === 'steep pole') return new SteepPole(form[1]);
  if (form[0] === 'two poles') return new TwoPoles(form[1], form[2]);
  return form[0] === 'resonance' ? new BreitWigner(form[1]) : new Flat();
}

export function describeForm([name, ...numbers]: Form): string {
  return `${name} ${numbers.map((number) => number.toPrecision(4)).join(' ')}`;
}

/** Writes the x that the shape maps to each value, and divides each density by the Jacobian there. */
export function invert(form: Form, draws: Draws, located: Located): void {
  if (form[0] === 'pole') invertPole(form[1], draws, located);
  else if (form[0] === 'steep pole') invertSteepPole(form[1], draws, located);
  else if (form[0] === 'two poles') invertTwoPoles(form[1], form[2], draws, located);
  else if (form[0] === 'resonance') invertResonance(form[1], draws, located);
  else invertFlat(draws, located);
}

function invertFlat({ ranges, values }: Draws, { count, at, positions, densities }: Located): void {
  for (let i = 0; i < count; i++) {
    const inverse = 1 / ranges[i];
    positions[at + i] = values[i] * inverse;
    densities[at + i] *= inverse;
  }
}

function invertPole(softness: number, { lows, ranges, values }: Draws, located: Located): void {
  const { count, at, positions, densities } = located;
  for (let i = 0; i < count; i++) {
    const low = lows[i];
    if (!(low >= 0)) continue;
    const inverse = 1 / (low + softness);
    const perLogarithm = 1 / roughLog1p(ranges[i] * inverse);
    positions[at + i] = roughLog1p(values[i] * inverse) * perLogarithm;
    densities[at + i] *= perLogarithm / (low + softness + values[i]);
  }
  for (let i = 0; i < count; i++) {
    const low = lows[i];
    if (low >= 0) continue;
    const logarithm = logarithmFromBelow(low, ranges[i], softness);
    positions[at + i] = logarithmFromBelow(low, values[i], softness) / logarithm;
    densities[at + i] /= logarithm * (Math.abs(low + values[i]) + softness);
  }
}

/** ∫ 1/(|distance| + softness) over a length, from a start below the pole. */
function logarithmFromBelow(low: number, length: number, softness: number): number {
  const high = low + length;
  if (high < 0) return roughLog1p(length / (softness - high));
  return roughLog1p(high / softness) + roughLog1p(-low / softness);
}

function invertSteepPole(softness: number, { lows, ranges, values }: Draws, located: Located): void {
  const { count, at, positions, densities } = located;
  for (let i = 0; i < count; i++) {
    const inverse = 1 / (Math.max(lows[i], 0) + softness);
    const perFall = 1 / fallOfRoot(ranges[i] * inverse);
    const fall = fallOfRoot(values[i] * inverse);
    positions[at + i] = fall * perFall;
    densities[at + i] *= 0.5 * inverse * perFall * (1 - fall) * (1 - fall) * (1 - fall);
  }
}

function invertTwoPoles(lowSoftness: number, above: number, { lows, ranges, values }: Draws, located: Located): void {
  const { count, at, positions, densities } = located;
  for (let i = 0; i < count; i++) {
    const range = ranges[i];
    const value = values[i];
    const below = Math.min(Math.max(lows[i], 0) + lowSoftness, 100 * range);
    const whole = range + below + above;
    const logarithm = roughLog1p((range * whole) / (below * above));
    positions[at + i] = roughLog1p((value * whole) / (below * (range - value + above))) / logarithm;
    densities[at + i] *= whole / (logarithm * (below + value) * (range - value + above));
  }
}

/** At the very ends of the range, the density of a resonance is infinite. */
const EDGE = 1e-15;

function invertResonance(halfWidth: number, { lows, ranges, values }: Draws, located: Located): void {
  const { count, at, positions, densities } = located;
  for (let i = 0; i < count; i++) {
    const start = lows[i] / halfWidth;
    const position = (lows[i] + values[i]) / halfWidth;
    const angle = Math.atan2(ranges[i] / halfWidth, 1 + (start * (lows[i] + ranges[i])) / halfWidth);
    const share = Math.atan2(values[i] / halfWidth, 1 + start * position) / angle;
    // x²(3 − 2x) = share is symmetric about its middle. Two steps of Newton's method start from its series at the end.
    const nearer = Math.max(EDGE, Math.min(share, 1 - share));
    const root = Math.sqrt(nearer / 3);
    let x = root * (1 + root * (1 / 3 + 0.53 * root));
    x -= (x * x * (3 - 2 * x) - nearer) / (6 * x * (1 - x));
    x -= (x * x * (3 - 2 * x) - nearer) / (6 * x * (1 - x));
    positions[at + i] = share < 0.5 ? x : 1 - x;
    densities[at + i] /= 6 * x * (1 - x) * angle * halfWidth * (1 + position * position);
  }
}
