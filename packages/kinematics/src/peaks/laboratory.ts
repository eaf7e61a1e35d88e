import type { KinematicsContext, LegSet } from '@grace-susy/core';
import { CutTable } from './cut-table.js';

/** What the cuts of the laboratory suggest for the centre-of-mass frame, which moves in it along z. */
export class Laboratory {
  readonly cuts: CutTable;
  /** The rapidity of the collisions along leg 1, where all have the same and it is not 0. */
  readonly boost?: number;
  /** That of their rapidities which is nearest to 0. */
  private readonly rapidity: number;
  /** Those in which leg 1 may travel in the laboratory. */
  private readonly directions: readonly (1 | -1)[];
  /** Of the initial leg that is at rest, if one is: its mass, and its direction in the centre-of-mass frame. */
  private readonly target?: { readonly mass: number; readonly direction: number };

  /** @param masses By leg. */
  constructor({ process, sqrtS, cuts, laboratory }: KinematicsContext, masses: readonly number[]) {
    const [min, max] = laboratory?.rapidities ?? [0, 0];
    this.cuts = new CutTable(laboratory?.cuts ?? cuts, masses);
    this.rapidity = Math.min(max, Math.max(min, 0));
    this.directions = laboratory?.directions ?? [1];
    if (min !== max || min === 0 || this.directions.length > 1) return;
    this.boost = this.directions[0] * min;
    const [first, second] = process.initial.map(({ mass }) => mass.hi);
    const [beam, mass] = this.boost > 0 ? [first, second] : [second, first];
    const gamma = (sqrtS ** 2 + mass ** 2 - beam ** 2) / (2 * sqrtS * mass);
    if (Math.abs(Math.cosh(min) / gamma - 1) < 1e-3) this.target = { mass, direction: -Math.sign(this.boost) };
  }

  /** The energy below which few of these legs pass. */
  energyScale(legs: LegSet): number {
    return Math.max(0, this.cuts.on('energy', legs).min) * Math.exp(-Math.abs(this.rapidity));
  }

  /** The (1 − cos θ)/2 below which a light leg fails the cuts on its direction, for θ from the initial leg along `direction`. */
  polarScale(leg: LegSet, direction: 1 | -1): number {
    const scales = this.directions.map((ofFirst) => {
      const beam = ofFirst === direction ? 1 : -1;
      const { min } = this.cuts.polar(leg, beam);
      const opened = min * Math.exp(2 * beam * this.rapidity);
      return opened / (opened + 1 - min) || 0;
    });
    return Math.min(...scales);
  }

  /** The least −t to a leg of this mass from the initial leg along `direction`. If that is at rest, the energy fixes it. */
  recoilScale(leg: LegSet, mass: number, direction: 1 | -1): number {
    const { target } = this;
    if (target?.direction !== direction) return 0;
    const energy = Math.max(mass, this.cuts.on('energy', leg).min);
    return Math.max(0, 2 * target.mass * (energy - mass) - (target.mass - mass) ** 2);
  }
}
