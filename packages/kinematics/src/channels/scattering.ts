import type { LegSet } from '@grace-susy/core';
import { describeForm } from '../blocks/inverse-shapes.js';
import type { Squares } from '../inverse/squares.js';
import type { Limits } from '../peaks/limits.js';
import type { Peak } from '../peaks/peak.js';
import { Split, type Angles } from './split.js';
import type { Group } from './tree.js';

/** A beam, or a spacelike line with its momentum flowing towards the first beam. */
export class Transfer {
  plus = 0;
  x = 0;
  y = 0;

  /** @param legs The final legs between it and the first beam. */
  constructor(
    public squared: number,
    readonly legs: LegSet,
  ) {}
}

/** The forward end of t, from the masses squared. It can be 1e-24 of the other end, so it comes from their product. */
function forwardEnd(
  s: number,
  inLeft: number,
  inRight: number,
  outLeft: number,
  outRight: number,
  span: number,
): number {
  const middle = inRight + outRight - ((s + inRight - inLeft) * (s + outRight - outLeft)) / (2 * s);
  const product =
    (inLeft - outLeft) * (inRight - outRight) +
    ((inLeft - outLeft - (inRight - outRight)) * (inLeft * outRight - inRight * outLeft)) / s;
  return middle < 0 ? product / (middle - span / 2) : middle + span / 2;
}

/** Two incoming momenta, either of which may be spacelike, scatter into the two parts by exchanging a line. */
export class Scattering extends Split {
  readonly exchange: Transfer;

  constructor(
    group: Group,
    limits: Limits,
    private readonly left: Transfer,
    private readonly right: Transfer,
    { legs, mass, softness, squared }: Peak,
  ) {
    super(group, limits, [squared ? 'steep pole' : 'pole', softness], mass * mass);
    this.exchange = new Transfer(0, legs);
  }

  draw(x: number, turn: number, isForward: boolean): number {
    const { twoBody, range, shape, left, right, exchange } = this;
    const momentum = twoBody.momentum();
    if (!range.narrow(momentum)) return 0;
    const { parent, first, second } = twoBody;
    const s = parent.mass * parent.mass;
    const energy = (s + right.squared - left.squared) / (2 * parent.mass);
    const span = 4 * momentum * Math.sqrt(energy * energy - right.squared);
    if (!(span > 0)) return 0;
    const forward = forwardEnd(
      s,
      left.squared,
      right.squared,
      first.mass * first.mass,
      second.mass * second.mass,
      span,
    );

    range.keep(isForward);
    const start = range.min * span;
    const depth = start + shape.map(x, this.pole - forward + start, (range.max - range.min) * span);
    twoBody.turnAgainst(right, energy);
    const volume = twoBody.split(Math.min(depth / span, 1), turn, momentum);
    exchange.squared = forward - depth;
    exchange.plus = right.plus - second.plus;
    exchange.x = right.x - second.x;
    exchange.y = right.y - second.y;
    return (range.sides * volume * shape.jacobian) / span;
  }

  describe(name: (legs: LegSet) => string): string {
    const [first, second] = this.group.parts.map(({ legs }) => name(legs));
    return `scattering ${first}+${second} after ${name(this.left.legs)} ${describeForm(this.form)} at ${this.pole}`;
  }

  protected anglesOf(squares: Squares, momenta: Float64Array): Angles {
    const transfers = [this.left, this.right, this.exchange].map(({ legs }) => legs);
    const [polars, ends, spans] = squares.derived(`scattering ${transfers}`, 3, () => {
      const [own, first, second] = [this.group, ...this.group.parts].map(({ legs }) => squares.squared(legs));
      const [left, right, exchange] = transfers.map((legs) => squares.transfer(legs));
      return ([polars, ends, spans], count) => {
        for (let i = 0; i < count; i++) {
          const s = own[i];
          const sum = s + right[i] - left[i];
          spans[i] = 2 * momenta[i] * Math.sqrt((sum * sum) / s - 4 * right[i]);
          ends[i] = forwardEnd(s, left[i], right[i], first[i], second[i], spans[i]);
          polars[i] = (ends[i] - exchange[i]) / spans[i];
        }
      };
    });
    return { polars, ends, spans };
  }
}
