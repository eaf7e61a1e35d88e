import type { Body } from '../blocks/body.js';
import type { Interval } from '../peaks/cut-table.js';
import type { Limits } from '../peaks/limits.js';
import type { Group } from './tree.js';

/** A cut on the energy of one part in the laboratory. The first part travels along +z where `direction` is 1. */
interface EnergyCut extends Interval {
  readonly body: Body;
  readonly direction: 1 | -1;
}

/** The range of (1 − cos θ)/2 that cuts leave to a splitting. Only the first has its axis along the beam. */
export class PolarRange {
  min = 0;
  max = 1;
  private readonly least: number = 0;
  private readonly most: number = 1;
  private readonly transverse: number = 0;
  private readonly boost: number = 0;
  private readonly energies: readonly EnergyCut[] = [];

  constructor({ legs, parts }: Group, limits: Limits) {
    if (legs !== limits.finalLegs) return;
    const [first, second] = parts;
    const ranges = [limits.polar(first.legs, 1), limits.polar(second.legs, -1)];
    this.least = Math.max(...ranges.map(({ min }) => min));
    this.most = Math.min(...ranges.map(({ max }) => max));
    this.transverse = Math.max(0, limits.cut('pt', first.legs).min, limits.cut('pt', second.legs).min);
    const { boost, cuts } = limits.laboratory;
    if (boost === undefined) return;
    this.boost = boost;
    this.energies = parts
      .map(({ legs, body }, k): EnergyCut => ({ ...cuts.on('energy', legs), body, direction: k === 0 ? 1 : -1 }))
      .filter(({ min, max }) => min > 0 || max < Infinity);
  }

  /** Says whether anything is left at this momentum. */
  narrow(momentum: number): boolean {
    if (!(momentum > this.transverse)) return false;
    const sineSquared = (this.transverse / momentum) ** 2;
    const edge = sineSquared / (2 + 2 * Math.sqrt(1 - sineSquared));
    this.min = Math.max(this.least, edge);
    this.max = Math.min(this.most, 1 - edge);
    for (let k = 0; k < this.energies.length; k++) this.narrowByEnergy(this.energies[k], momentum);
    return this.max > this.min;
  }

  /** The energy in the laboratory is E cosh y + pz sinh y, which is linear in cos θ. */
  private narrowByEnergy({ body, direction, min, max }: EnergyCut, momentum: number): void {
    const rapidity = direction * this.boost;
    const larger = Math.hypot(momentum, body.mass) + momentum;
    const alongAxis = 0.5 * (larger * Math.exp(rapidity) + (body.mass ** 2 / larger) * Math.exp(-rapidity));
    const slope = -2 * momentum * Math.sinh(rapidity);
    const [from, to] = [(min - alongAxis) / slope, (max - alongAxis) / slope];
    this.min = Math.max(this.min, Math.min(from, to));
    this.max = Math.min(this.max, Math.max(from, to));
  }
}
