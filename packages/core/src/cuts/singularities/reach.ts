import type { Cut, Observable } from '../../contracts/cuts.js';
import type { KinematicsContext } from '../../contracts/kinematics.js';
import type { Momenta, Process } from '../../contracts/process.js';
import { leastEnergy } from '../bounds.js';
import { type Nearest, searchSurface } from './search.js';
import { between, type Surface, Surfaces } from './surfaces.js';

/** In GeV. Below it quarks make no jets, and their masses do not regulate a pole. */
export const HADRONIC_SCALE = 1;
/** Of the highest √ŝ: what stands for zero. */
const NO_ENERGY = 1e-7;
/** Beams that reach below this share of their highest √ŝ have no lower end of their own. */
const LOW_REACH = 1e-3;
/** Beyond this boost from the middle of its range, momenta lose their masses to rounding. */
const LARGEST_RAPIDITY = 12;
/** The energies at which a surface is sought that exists only at some. */
const PROBES = 16;

/** A surface in the phase space of each √ŝ. */
export interface Locus {
  /** Undefined at an energy that does not have it. */
  at(surfaces: Surfaces): Surface | undefined;
  /** The √ŝ below which it does not exist. */
  readonly above?: number;
  /** The one √ŝ that has it, where the collisions differ in energy. */
  readonly sqrtS?: number;
}

type Collisions = Pick<KinematicsContext, 'process' | 'sqrtS' | 'energies' | 'cuts' | 'laboratory'>;

/** All that the collisions of a subprocess reach within its cuts: at every √ŝ, at every boost, and from either beam. */
export class Reach {
  /** At the highest energy. */
  readonly surfaces: Surfaces;
  readonly cuts: readonly Cut[];
  readonly energies: readonly [number, number];
  readonly varies: boolean;
  private readonly process: Process;
  private readonly rapidities?: readonly [number, number];
  private readonly directions: readonly (1 | -1)[];
  /** The cuts that measure the same in all of `directions`. */
  private readonly eitherWay: ReadonlySet<Cut>;

  constructor({ process, sqrtS, energies, cuts, laboratory }: Collisions) {
    this.process = process;
    this.surfaces = new Surfaces(process, sqrtS);
    this.cuts = [...new Set([...cuts, ...(laboratory?.cuts ?? [])])];
    this.energies = [Math.min(energies?.[0] ?? sqrtS, sqrtS), sqrtS];
    this.varies = this.energies[0] < sqrtS;
    this.rapidities = laboratory && clamped(laboratory.rapidities);
    this.directions = laboratory?.directions ?? [1];
    this.eitherWay = new Set(cuts);
  }

  covers(sqrtS: number): boolean {
    const { surfaces, energies } = this;
    return sqrtS >= Math.max(energies[0], this.threshold(surfaces.finalLegs)) && sqrtS <= energies[1];
  }

  /** The √ŝ that stands for zero, unless the beams, the final masses or a bound from the cuts keep the collisions from it. */
  vanishingEnergy(): number | undefined {
    const { process, surfaces, energies } = this;
    const masses = surfaces.threshold(surfaces.finalLegs);
    const areLightQuarks =
      masses < HADRONIC_SCALE && process.final.every(({ colour, mass }) => colour !== 1 || mass.hi === 0);
    const floor = 1.001 * this.threshold(surfaces.finalLegs);
    if (!this.varies || !areLightQuarks || energies[0] > Math.max(floor, LOW_REACH * energies[1])) return undefined;
    if (leastEnergy(process, this.cuts) > floor) return undefined;
    return Math.max(floor, energies[0], NO_ENERGY * energies[1]);
  }

  /** Whether some point of it passes the cuts, and `more` of them. */
  isOpen(locus: Locus, more: readonly Cut[] = [], starts?: number): boolean {
    if (locus.sqrtS !== undefined && leastEnergy(this.process, [...this.cuts, ...more]) > 1.000001 * locus.sqrtS)
      return false;
    return this.search(locus, more, starts)?.passed ?? false;
  }

  search(locus: Locus, more: readonly Cut[] = [], starts?: number): Nearest | undefined {
    const cuts = [...this.cuts, ...more];
    const surface = this.surface(locus);
    if (!surface) return undefined;
    const { masses } = this.surfaces;
    const rapidities = cuts.every(({ observable }) => observable.boostInvariant) ? undefined : this.rapidities;
    const isBlind = this.cuts.every((cut) => this.eitherWay.has(cut));
    let nearest: Nearest | undefined;
    for (const direction of isBlind ? [1] : this.directions) {
      const inLaboratory: Surface = (coordinate, point) => {
        surface(coordinate, point);
        if (rapidities) boost(point, masses, direction * between(...rapidities, coordinate));
      };
      const seen =
        direction > 0 ? cuts : [...this.cuts.map((cut) => (this.eitherWay.has(cut) ? cut : mirrored(cut))), ...more];
      nearest = searchSurface(inLaboratory, masses.length, seen, starts);
      if (nearest.passed) break;
    }
    return nearest;
  }

  /** In the rest frame of the collision, with √ŝ as a further coordinate. */
  surface(locus: Locus): Surface | undefined {
    if (!this.varies) return locus.at(this.surfaces);
    const at = (sqrtS: number): Surface | undefined => locus.at(new Surfaces(this.process, sqrtS));
    if (locus.sqrtS !== undefined) return this.covers(locus.sqrtS) ? at(locus.sqrtS) : undefined;
    const highest = this.energies[1];
    const lowest = Math.max(
      this.energies[0],
      locus.above ?? 0,
      this.threshold(this.surfaces.finalLegs),
      NO_ENERGY * highest,
    );
    const energyAt = (share: number): number => highest * Math.min(lowest / highest, 1) ** share;
    let anywhere: Surface | undefined;
    for (let probe = 0; probe < PROBES && !anywhere; probe++) anywhere = at(energyAt(probe / PROBES));
    const fallback = anywhere;
    return (
      fallback && ((coordinate, point) => (at(energyAt(between(0, 1, coordinate))) ?? fallback)(coordinate, point))
    );
  }

  private threshold(finalLegs: number): number {
    const { surfaces } = this;
    return Math.max(surfaces.threshold(finalLegs), surfaces.threshold(0b11));
  }
}

function clamped([min, max]: readonly [number, number]): [number, number] {
  const middle = Math.max(min, Math.min(max, 0));
  return [Math.max(min, middle - LARGEST_RAPIDITY), Math.min(max, middle + LARGEST_RAPIDITY)];
}

/** In light-cone components, of which the smaller comes from the mass, so that nothing cancels. */
function boost(point: Momenta, masses: readonly number[], rapidity: number): void {
  masses.forEach((mass, leg) => {
    const [energy, x, y, z] = point.subarray(4 * leg, 4 * leg + 4);
    const sign = z < 0 ? -1 : 1;
    const along = (energy + Math.abs(z)) * Math.exp(sign * rapidity);
    const against = (mass * mass + x * x + y * y) / along || 0;
    point[4 * leg] = (along + against) / 2;
    point[4 * leg + 3] = (sign * (along - against)) / 2;
  });
}

/** The cut on points that are yet to be turned by π about x, with their initial legs changing places. */
function mirrored({ observable, ...cut }: Cut): Cut {
  const measure: Observable['measure'] = (momenta, count, legsPerPoint, legs, values) => {
    const turned = momenta.slice(0, 4 * legsPerPoint * count).map((value, k) => (k % 4 < 2 ? value : -value));
    for (let at = 0; at < turned.length; at += 4 * legsPerPoint) {
      const first = turned.slice(at, at + 4);
      turned.copyWithin(at, at + 4, at + 8).set(first, at + 4);
    }
    observable.measure(turned, count, legsPerPoint, legs, values);
  };
  return { ...cut, observable: { ...observable, measure } };
}
