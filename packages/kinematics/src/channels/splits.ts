import type { Body } from '../blocks/body.js';
import { Flat, Pole, TwoPoles, type Shape } from '../blocks/shapes.js';
import { TwoBody } from '../blocks/two-body.js';
import type { Limits } from '../peaks/limits.js';
import { PolarRange } from './polar-range.js';
import type { Group } from './tree.js';

/** A beam, or a spacelike line with its momentum flowing towards the first beam. */
export class Transfer {
  plus = 0;
  x = 0;
  y = 0;

  constructor(public squared: number) {}
}

/** Gives the two parts of a group their momenta, once all masses are known. Returns the Jacobian, or 0. */
export interface Split {
  draw(x: number, turn: number): number;
}

const twoBodyOf = ({ body, parts }: Group): TwoBody => new TwoBody(body, parts[0].body, parts[1].body);

/** Radiation from a light particle peaks where it takes little of the energy, which is along the group's recoil. */
function decayShape({ legs, peak, parts: [first, second] }: Group, limits: Limits): Shape {
  const collinear = peak?.kind === 'timelike' && limits.mass(legs).min < 0.1 * limits.typicalEnergy;
  if (!collinear || !limits.areRadiation(second.legs)) return new Flat();
  const softness = (part: Group): number => limits.energyScale(part.legs) / limits.typicalEnergy;
  return limits.areRadiation(first.legs) ? new TwoPoles(softness(second), softness(first)) : new Pole(softness(second));
}

/** A decay, with its angles in the helicity frame: the axis points away from what the group recoils against. */
class Decay implements Split {
  private readonly twoBody: TwoBody;
  private readonly range: PolarRange;
  private readonly shape: Shape;

  constructor(
    group: Group,
    limits: Limits,
    private readonly origin?: { readonly parent: Body; readonly recoil: Body },
  ) {
    this.twoBody = twoBodyOf(group);
    this.range = new PolarRange(group, limits);
    this.shape = decayShape(group, limits);
  }

  draw(x: number, turn: number): number {
    const { twoBody, range, shape, origin } = this;
    const momentum = twoBody.momentum();
    if (!range.narrow(momentum)) return 0;
    if (origin) {
      const { mass } = twoBody.parent;
      twoBody.turnAgainst(origin.recoil, (origin.parent.mass ** 2 - mass ** 2 - origin.recoil.mass ** 2) / (2 * mass));
    }
    const polar = range.min + shape.map(x, 0, range.max - range.min);
    return shape.jacobian * twoBody.split(Math.min(polar, 1), turn, momentum);
  }
}

/** Two incoming momenta, either of which may be spacelike, scatter into the two parts by exchanging a line. */
class Scattering implements Split {
  readonly exchange = new Transfer(0);
  private readonly twoBody: TwoBody;
  private readonly range: PolarRange;

  constructor(
    group: Group,
    limits: Limits,
    private readonly left: Transfer,
    private readonly right: Transfer,
    private readonly poleSquared: number,
    private readonly shape: Shape,
  ) {
    this.twoBody = twoBodyOf(group);
    this.range = new PolarRange(group, limits);
  }

  draw(x: number, turn: number): number {
    const { twoBody, range, shape, right, exchange } = this;
    const momentum = twoBody.momentum();
    if (!range.narrow(momentum)) return 0;
    const { parent, first, second } = twoBody;
    const s = parent.mass * parent.mass;
    const inLeft = this.left.squared;
    const inRight = right.squared;
    const outLeft = first.mass * first.mass;
    const outRight = second.mass * second.mass;
    const energy = (s + inRight - inLeft) / (2 * parent.mass);
    const span = 4 * momentum * Math.sqrt(energy * energy - inRight);
    if (!(span > 0)) return 0;

    // The ends of t are middle ± span/2. The forward one can be 1e-24 of the other, so it comes from their product.
    const middle = inRight + outRight - (energy * (s + outRight - outLeft)) / parent.mass;
    const product =
      (inLeft - outLeft) * (inRight - outRight) +
      ((inLeft - outLeft - (inRight - outRight)) * (inLeft * outRight - inRight * outLeft)) / s;
    const forward = middle < 0 ? product / (middle - span / 2) : middle + span / 2;

    const start = range.min * span;
    const depth = start + shape.map(x, this.poleSquared - forward + start, (range.max - range.min) * span);
    twoBody.turnAgainst(right, energy);
    const volume = twoBody.split(Math.min(depth / span, 1), turn, momentum);
    exchange.squared = forward - depth;
    exchange.plus = right.plus - second.plus;
    exchange.x = right.x - second.x;
    exchange.y = right.y - second.y;
    return (volume * shape.jacobian) / span;
  }
}

/** Parents before their parts. */
export function splitsOf(root: Group, limits: Limits, beams: readonly Transfer[]): Split[] {
  function below(group: Group, left: Transfer, right: Transfer, parent?: Group): Split[] {
    const { exchange, parts } = group;
    if (parts.length === 0) return [];
    if (exchange) {
      const step = new Scattering(
        group,
        limits,
        left,
        right,
        exchange.mass * exchange.mass,
        new Pole(exchange.softness),
      );
      return [step, ...below(parts[0], left, step.exchange, group), ...below(parts[1], step.exchange, right, group)];
    }
    const origin = parent && { parent: parent.body, recoil: parent.parts[parent.parts[0] === group ? 1 : 0].body };
    return [new Decay(group, limits, origin), ...parts.flatMap((part) => below(part, left, right, group))];
  }
  return below(root, beams[0], beams[1]);
}
