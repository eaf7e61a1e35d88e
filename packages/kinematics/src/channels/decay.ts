import type { LegSet } from '@grace-susy/core';
import { describeForm, type Form } from '../blocks/inverse-shapes.js';
import { CAPACITY, type Filler, type Squares } from '../inverse/squares.js';
import type { Limits } from '../peaks/limits.js';
import { Split, type Angles } from './split.js';
import type { Group } from './tree.js';

const [ZEROS, ONES] = [0, 1].map((value) => new Float64Array(CAPACITY).fill(value));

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

  draw(x: number, turn: number, isForward: boolean): number {
    const { twoBody, range, shape, origin } = this;
    const momentum = twoBody.momentum();
    if (!range.narrow(momentum)) return 0;
    if (origin) {
      const { mass } = twoBody.parent;
      const recoil = origin.recoil.body;
      twoBody.turnAgainst(recoil, (origin.parent.body.mass ** 2 - mass ** 2 - recoil.mass ** 2) / (2 * mass));
    }
    range.keep(isForward);
    const polar = range.min + shape.map(x, range.min, range.max - range.min);
    return range.sides * shape.jacobian * twoBody.split(Math.min(polar, 1), turn, momentum);
  }

  describe(name: (legs: LegSet) => string): string {
    const [first, second] = this.group.parts.map(({ legs }) => name(legs));
    return `decay ${first}+${second} against ${name(this.origin?.recoil.legs ?? 0)} ${describeForm(this.form)}`;
  }

  protected anglesOf(squares: Squares, momenta: Float64Array): Angles {
    const { group, origin } = this;
    const filler = (): Filler =>
      origin ? this.againstRecoil(squares, momenta, origin.recoil) : this.alongBeam(squares, momenta);
    const [polars] = squares.derived(`decay ${group.parts.map(({ legs }) => legs)} ${origin?.recoil.legs}`, 1, filler);
    return { polars, ends: ZEROS, spans: ONES };
  }

  private alongBeam(squares: Squares, momenta: Float64Array): Filler {
    const along = squares.along(this.group.parts[0].legs);
    return ([polars], count) => {
      for (let i = 0; i < count; i++) polars[i] = 0.5 - along[i] / (2 * momenta[i]);
    };
  }

  private againstRecoil(squares: Squares, momenta: Float64Array, { legs: others }: Group): Filler {
    const { legs, parts } = this.group;
    const sets = [legs, parts[0].legs, parts[1].legs, others, legs | others, parts[0].legs | others];
    const [own, first, second, recoil, parent, firstWithRecoil] = sets.map((set) => squares.squared(set));
    return ([polars], count) => {
      for (let i = 0; i < count; i++) {
        // In the rest frame, the product of the first part and the recoil is E E′ + p p′ cos θ.
        const product = parent[i] - own[i] - recoil[i];
        const ratio = product / own[i];
        const energies = 0.5 * ratio * (own[i] + first[i] - second[i]);
        const moduli = momenta[i] * Math.sqrt(product * ratio - 4 * recoil[i]);
        polars[i] = 0.5 - (firstWithRecoil[i] - first[i] - recoil[i] - energies) / (2 * moduli);
      }
    };
  }
}
