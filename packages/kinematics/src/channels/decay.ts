import type { LegSet } from '@grace-susy/core';
import { describeForm, type Form } from '../blocks/inverse-shapes.js';
import type { Squares } from '../inverse/squares.js';
import type { Limits } from '../peaks/limits.js';
import { Split, type Angles } from './split.js';
import type { Group } from './tree.js';

/** Radiation from a light particle peaks where it takes little of the energy, which is along the group's recoil. */
function decayForm({ legs, peak, parts: [first, second] }: Group, limits: Limits): Form {
  const collinear = peak?.kind === 'timelike' && limits.mass(legs).min < 0.1 * limits.typicalEnergy;
  if (!collinear || !limits.areRadiation(second.legs)) return ['flat'];
  const softness = (part: Group): number => limits.energyScale(part.legs) / limits.typicalEnergy;
  return limits.areRadiation(first.legs)
    ? ['two poles', softness(second), softness(first)]
    : ['pole', softness(second)];
}

/** A decay, with its angles in the helicity frame: the axis points away from what the group recoils against. */
export class Decay extends Split {
  constructor(
    group: Group,
    limits: Limits,
    private readonly origin?: { readonly parent: Group; readonly recoil: Group },
  ) {
    super(group, limits, decayForm(group, limits));
  }

  draw(x: number, turn: number): number {
    const { twoBody, range, shape, origin } = this;
    const momentum = twoBody.momentum();
    if (!range.narrow(momentum)) return 0;
    if (origin) {
      const { mass } = twoBody.parent;
      const recoil = origin.recoil.body;
      twoBody.turnAgainst(recoil, (origin.parent.body.mass ** 2 - mass ** 2 - recoil.mass ** 2) / (2 * mass));
    }
    const within = range.choose(x);
    const polar = range.min + shape.map(within, range.min, range.max - range.min);
    return range.sides * shape.jacobian * twoBody.split(Math.min(polar, 1), turn, momentum);
  }

  describe(name: (legs: LegSet) => string): string {
    const [first, second] = this.group.parts.map(({ legs }) => name(legs));
    return `decay ${first}+${second} against ${name(this.origin?.recoil.legs ?? 0)} ${describeForm(this.form)}`;
  }

  protected measurer(squares: Squares): (angles: Angles, count: number) => void {
    const { group, origin } = this;
    const [first, second] = group.parts.map(({ legs }) => squares.squared(legs));
    if (!origin) {
      const along = squares.along(group.parts[0].legs);
      return ({ momenta, polars, lows, spans }, count) => {
        for (let i = 0; i < count; i++) polars[i] = 0.5 - along[i] / (2 * momenta[i]);
        lows.fill(0);
        spans.fill(1);
      };
    }
    const sets = [group.legs, origin.parent.legs, origin.recoil.legs, group.parts[0].legs | origin.recoil.legs];
    const [own, parent, recoil, firstWithRecoil] = sets.map((legs) => squares.squared(legs));
    return ({ momenta, polars, lows, spans }, count) => {
      for (let i = 0; i < count; i++) {
        // In the rest frame, the product of the first part and the recoil is E E′ + p p′ cos θ.
        const product = parent[i] - own[i] - recoil[i];
        const energies = (product * (own[i] + first[i] - second[i])) / (2 * own[i]);
        const moduli = momenta[i] * Math.sqrt((product * product) / own[i] - 4 * recoil[i]);
        polars[i] = 0.5 - (firstWithRecoil[i] - first[i] - recoil[i] - energies) / (2 * moduli);
        lows[i] = 0;
        spans[i] = 1;
      }
    };
  }
}
