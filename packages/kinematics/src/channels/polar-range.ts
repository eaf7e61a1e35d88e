import type { Body } from '../blocks/body.js';
import type { Interval } from '../peaks/cut-table.js';
import type { Limits } from '../peaks/limits.js';
import type { Group } from './tree.js';

/** A cut on the energy of one part in the laboratory. The first part travels along +z where `direction` is 1. */
interface EnergyCut extends Interval {
  readonly body: Body;
  readonly direction: 1 | -1;
}

/** The smaller (1 − cos θ)/2 at which sin θ has this value. */
function polarAtSine(sine: number): number {
  return (sine * sine) / (2 + 2 * Math.sqrt(1 - sine * sine));
}

/**
 * The range of (1 − cos θ)/2 that cuts leave to a splitting. Only the first has its axis along the beam. A largest
 * transverse momentum leaves a forward and a backward side, each of which is drawn half of the time. The variable of the
 * angle must not pick the side: the integrand would jump in it, and a stratum can hide a jump.
 */
export class PolarRange {
  min = 0;
  max = 1;
  /** 2 where there is a gap. */
  sides = 1;
  /** Whether there is any cut. */
  readonly isCut: boolean = false;
  readonly mayHaveSides: boolean = false;
  /** The end of the forward side. */
  private gap = 0.5;
  private readonly least: number = 0;
  private readonly most: number = 1;
  private readonly leastTransverse: number = 0;
  private readonly mostTransverse: number = Infinity;
  /** The largest sin θ that a least |η| leaves. */
  private readonly mostSine: number = 1;
  private readonly boost: number = 0;
  private readonly energies: readonly EnergyCut[] = [];

  constructor({ legs, parts }: Group, limits: Limits) {
    if (legs !== limits.finalLegs) return;
    const [first, second] = parts;
    const ranges = [limits.polar(first.legs, 1), limits.polar(second.legs, -1)];
    const transverse = parts.map((part) => limits.cut('pt', part.legs));
    this.least = Math.max(...ranges.map(({ min }) => min));
    this.most = Math.min(...ranges.map(({ max }) => max));
    this.leastTransverse = Math.max(0, ...transverse.map(({ min }) => min));
    this.mostTransverse = Math.min(...transverse.map(({ max }) => max));
    this.mostSine = 1 / Math.cosh(Math.max(0, ...parts.map((part) => limits.cut('absEta', part.legs).min)));
    const { boost, cuts } = limits.laboratory;
    if (boost !== undefined) {
      this.boost = boost;
      this.energies = parts
        .map(({ legs, body }, k): EnergyCut => ({ ...cuts.on('energy', legs), body, direction: k === 0 ? 1 : -1 }))
        .filter(({ min, max }) => min > 0 || max < Infinity);
    }
    this.mayHaveSides = this.mostTransverse < Infinity || this.mostSine < 1;
    const hasTransverse = this.leastTransverse > 0 || this.mayHaveSides;
    this.isCut = this.least > 0 || this.most < 1 || hasTransverse || this.energies.length > 0;
  }

  /** Says whether anything is left at this momentum. */
  narrow(momentum: number): boolean {
    if (!(momentum > this.leastTransverse)) return false;
    if (!this.isCut) return true;
    const edge = polarAtSine(this.leastTransverse / momentum);
    this.min = Math.max(this.least, edge);
    this.max = Math.min(this.most, 1 - edge);
    this.sides = 1;
    for (let k = 0; k < this.energies.length; k++) this.narrowByEnergy(this.energies[k], momentum);
    const sine = Math.min(this.mostSine, this.mostTransverse / momentum);
    if (sine < 1) {
      const gap = (this.gap = polarAtSine(sine));
      if (this.min >= gap) this.min = Math.max(this.min, 1 - gap);
      else if (this.max <= 1 - gap) this.max = Math.min(this.max, gap);
      else this.sides = 2;
    }
    return this.max > this.min;
  }

  /** Keeps one side, if there are two. */
  keep(isForward: boolean): void {
    if (this.sides === 1) return;
    if (isForward) this.max = this.gap;
    else this.min = 1 - this.gap;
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
