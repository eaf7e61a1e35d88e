import type { KinematicsContext, LegSet } from '@grace-susy/core';
import { CutTable } from './cut-table.js';

/** What the cuts of the laboratory suggest for the centre-of-mass frame, which moves in it along z. */
export class Laboratory {
  readonly cuts: CutTable;
  /** The rapidity of the collisions, where all have the same and it is not 0, and leg 1 comes from beam 1. */
  readonly boost?: number;
  /** That of their rapidities which is nearest to 0. */
  private readonly rapidity: number;
  /** 0 unless the second beam is massive and at rest. */
  private readonly targetMass: number = 0;

  constructor({ process, sqrtS, cuts, laboratory }: KinematicsContext, masses: readonly number[]) {
    const [min, max] = laboratory?.rapidities ?? [0, 0];
    this.cuts = new CutTable(laboratory?.cuts ?? cuts, masses);
    this.rapidity = Math.min(max, Math.max(min, 0));
    if (min !== max || min === 0 || laboratory?.directions?.includes(-1)) return;
    this.boost = min;
    const [first, second] = process.initial.map(({ mass }) => mass.hi);
    const gamma = (sqrtS ** 2 + second ** 2 - first ** 2) / (2 * sqrtS * second);
    if (Math.abs(Math.cosh(min) / gamma - 1) < 1e-3) this.targetMass = second;
  }

  /** The energy below which few of these legs pass. */
  energyScale(legs: LegSet): number {
    return Math.max(0, this.cuts.on('energy', legs).min) * Math.exp(-Math.abs(this.rapidity));
  }

  /** The (1 − cos θ)/2 below which a light leg fails the cuts on its direction, for θ from the beam along `direction`. */
  polarScale(leg: LegSet, direction: 1 | -1): number {
    const { min } = this.cuts.polar(leg, direction);
    const opened = min * Math.exp(2 * direction * this.rapidity);
    return opened / (opened + 1 - min) || 0;
  }

  /** The least −t from a target at rest to a leg of this mass, which its energy in the laboratory fixes. */
  recoilScale(leg: LegSet, mass: number): number {
    const { targetMass } = this;
    const energy = Math.max(mass, this.cuts.on('energy', leg).min);
    return Math.max(0, 2 * targetMass * (energy - mass) - (targetMass - mass) ** 2);
  }
}
