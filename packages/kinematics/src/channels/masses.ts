import type { LegSet } from '@grace-susy/core';
import type { Body } from '../blocks/body.js';
import { describeForm, invert, shapeOf, type Form, type Located } from '../blocks/inverse-shapes.js';
import type { Shape } from '../blocks/shapes.js';
import type { Squares } from '../inverse/squares.js';
import type { Step } from '../inverse/step.js';
import type { Interval } from '../peaks/cut-table.js';
import { contains } from '../peaks/leg-sets.js';
import type { Limits } from '../peaks/limits.js';
import { groupsOf, type Group } from './tree.js';

/** In units of s: a group that has no threshold is sampled evenly below this mass squared. */
const LIGHTEST_GROUP = 1e-4;

/** A shape and the mass at which it peaks; without one, it peaks at the low end of the range. */
interface MassShape {
  readonly form: Form;
  readonly pole?: number;
}

/** The groups of known mass that bound the mass of another. */
interface Room {
  /** The largest that it holds. */
  readonly inside: readonly Group[];
  /** The smallest that holds it, together with those `outside`. */
  readonly ancestor: Group;
  readonly outside: readonly Group[];
}

/** Draws the mass of one group, in the room that the masses drawn before it leave. */
export class MassStep implements Step {
  private readonly body: Body;
  private readonly inside: readonly Body[];
  private readonly ancestor: Body;
  private readonly outside: readonly Body[];
  private readonly form: Form;
  private readonly shape: Shape;
  private readonly pole: number;
  private readonly min: number;
  private readonly max: number;

  constructor(
    private readonly group: Group,
    private readonly room: Room,
    { form, pole = NaN }: MassShape,
    { min, max }: Interval,
  ) {
    [this.body, this.ancestor] = [group.body, room.ancestor.body];
    [this.inside, this.outside] = [room.inside, room.outside].map((groups) => groups.map(({ body }) => body));
    [this.form, this.shape, this.pole, this.min, this.max] = [form, shapeOf(form), pole, min, max];
  }

  describe(name: (legs: LegSet) => string): string {
    const [inside, outside] = [this.room.inside, this.room.outside].map((groups) =>
      groups
        .map(({ legs }) => name(legs))
        .sort()
        .join('+'),
    );
    return `mass ${inside} beside ${outside} ${describeForm(this.form)} at ${this.pole}`;
  }

  locator(squares: Squares): (located: Located) => void {
    const { form, pole, min, max, room } = this;
    const { draws } = squares;
    const [inside, outside] = [room.inside, room.outside].map((groups) =>
      squares.sumOfMasses(groups.map(({ legs }) => legs)),
    );
    const [squared, ancestor] = [squares.squared(this.group.legs), squares.mass(room.ancestor.legs)];
    return (located) => {
      const { count, at, densities } = located;
      for (let i = 0; i < count; i++) {
        const low = Math.max(inside[i], min);
        const high = Math.min(ancestor[i] - outside[i], max);
        draws.set(i, squared[i] - low * low, pole >= 0 ? (low - pole) * (low + pole) : 0, (high - low) * (high + low));
        densities[at + i] = 2 * Math.PI;
      }
      invert(form, draws, located);
    };
  }

  /** Returns dm²/(2π dx), or 0 where there is no room. */
  draw(x: number): number {
    const { inside, outside, shape, pole } = this;
    let low = 0;
    let high = this.ancestor.mass;
    for (let k = 0; k < inside.length; k++) low += inside[k].mass;
    for (let k = 0; k < outside.length; k++) high -= outside[k].mass;
    low = Math.max(low, this.min);
    high = Math.min(high, this.max);
    if (!(high > low)) return 0;
    const above = shape.map(x, pole >= 0 ? (low - pole) * (low + pole) : 0, (high - low) * (high + low));
    this.body.mass = Math.sqrt(low * low + above);
    return shape.jacobian / (2 * Math.PI);
  }
}

function typicalMass({ peak, legs, parts }: Group, limits: Limits): number {
  if (peak?.kind === 'resonance') return peak.mass;
  return Math.max(
    limits.mass(legs).min,
    parts.reduce((sum, part) => sum + typicalMass(part, limits), 0),
  );
}

/** How a group's mass peaks at its low end: the softness, and the position where that is not the threshold. */
function lowPeak(group: Group, parent: Group, limits: Limits): { softness: number; pole?: number } | undefined {
  const sqrtS = limits.typicalEnergy;
  if (group.peak) return { softness: group.peak.softness, pole: group.peak.mass };
  const { exchange, parts, legs } = group;
  const radiation = parts.find((part) => limits.areRadiation(part.legs));
  if (exchange && radiation) {
    // Radiation adds least to the mass where it is soft, and lies along both the other part and the beam.
    const fraction = limits.energyScale(radiation.legs) / sqrtS;
    const emitter = parts[parts[0] === radiation ? 1 : 0];
    const collinear = fraction * typicalMass(emitter, limits) ** 2 + exchange.mass ** 2 + exchange.softness;
    return { softness: Math.min(collinear, fraction * sqrtS ** 2) };
  }
  // A light line takes a fraction x of its beam as dx/x, and what it makes has a mass squared in proportion.
  if (!parent.exchange || parent.exchange.mass > 0.1 * sqrtS) return undefined;
  // Radiation is mostly soft, unless it is a beam that has exchanged a vector.
  if (limits.areRadiation(parent.legs ^ legs) && !parent.exchange.squared) return undefined;
  const withoutThreshold = Math.min(LIGHTEST_GROUP * sqrtS ** 2, limits.energyScale(legs) ** 2);
  return { softness: limits.mass(legs).min > 0 ? 0 : withoutThreshold, pole: 0 };
}

function massShapeOf(group: Group, parent: Group, limits: Limits): MassShape {
  const { peak, legs } = group;
  if (peak?.kind === 'resonance') return { form: ['resonance', peak.softness], pole: peak.mass };
  const low = lowPeak(group, parent, limits);
  const others = limits.finalLegs ^ legs;
  if (limits.areRadiation(others) && (low?.pole ?? 0) <= limits.mass(legs).min) {
    const form: Form = ['two poles', low?.softness ?? Infinity, 2 * limits.typicalEnergy * limits.energyScale(others)];
    return { form, pole: low?.pole };
  }
  return low ? { form: ['pole', low.softness], pole: low.pole } : { form: ['flat'] };
}

/**
 * Resonances come first, the narrowest at the front, so that nothing drawn before them closes their peaks. The rest
 * follow from the inside out, each starting at the threshold that its parts have set.
 */
export function massSteps(root: Group, limits: Limits): MassStep[] {
  const groups = groupsOf(root);
  const open = groups.slice(1).filter(({ parts }) => parts.length > 0);
  const narrowness = ({ peak }: Group): number => (peak?.kind === 'resonance' ? peak.mass / peak.softness : 0);
  const order = open.reverse().sort((a, b) => narrowness(b) - narrowness(a));
  const known = new Set(groups.filter((group) => !open.includes(group)));

  return order.map((group) => {
    const knownIn = ({ parts }: Group): Group[] =>
      parts.flatMap((part) => (part === group ? [] : known.has(part) ? [part] : knownIn(part)));
    const ancestors = groups.filter((other) => other !== group && contains(other.legs, group.legs)).reverse();
    const ancestor = ancestors.find((other) => known.has(other)) ?? root;
    const shape = massShapeOf(group, ancestors[0], limits);
    known.add(group);
    return new MassStep(
      group,
      { inside: knownIn(group), ancestor, outside: knownIn(ancestor) },
      shape,
      limits.mass(group.legs),
    );
  });
}
