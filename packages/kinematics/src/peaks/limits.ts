import { externalParticles, legsOf, type KinematicsContext, type LegSet, type Particle } from '@grace-susy/core';
import { CutTable, type Interval } from './cut-table.js';
import { Laboratory } from './laboratory.js';
import { contains, isSingle } from './leg-sets.js';
import { windowsOf, type Windows } from './windows.js';

/** Where a leg has no cut on its energy, this part of √s stands for it in the size of a peak. */
const TYPICAL_FRACTION = 0.02;

/** In units of the largest √ŝ: a lower threshold says nothing about where the collisions are. */
const LOWEST_THRESHOLD = 1e-4;

/**
 * What masses and cuts say about groups of final legs. Limits are exact, so a range may be narrowed to them. Scales are
 * estimates of how far a cut keeps the points from a pole, and decide only how well it is sampled.
 */
export class Limits {
  /** The largest √ŝ. */
  readonly sqrtS: number;
  /** The √ŝ for which scales are estimated. */
  readonly typicalEnergy: number;
  readonly laboratory: Laboratory;
  readonly windows: Windows;
  private readonly cuts: CutTable;
  private readonly lowestEnergy: number;
  readonly finalLegs: LegSet;
  /** By leg; the least for those of `varying`. */
  readonly masses: readonly number[];
  /** The legs whose mass each point gives. */
  readonly varying: readonly number[];
  private readonly particles: readonly Particle[];
  private readonly massRanges = new Map<LegSet, Interval>();
  private readonly leastMasses = new Map<LegSet, number>();

  constructor(context: KinematicsContext) {
    const { process, sqrtS, cuts, energies = [sqrtS, sqrtS] } = context;
    this.sqrtS = sqrtS;
    this.particles = externalParticles(process);
    this.masses = this.particles.map(({ mass }, leg) => context.masses?.[leg]?.[0] ?? mass.hi);
    this.varying = this.masses.flatMap((_, leg) => (context.masses?.[leg] ? [leg] : []));
    this.finalLegs = 2 ** this.particles.length - 2 ** process.initial.length;
    const nominal = this.particles.map(({ mass }) => mass.hi);
    this.cuts = new CutTable(cuts, nominal);
    this.laboratory = new Laboratory(context, nominal);
    this.lowestEnergy = energies[0];
    this.windows = windowsOf(this.cuts, this.finalLegs, this.lowestEnergy);
    const threshold = Math.max(energies[0], this.leastMass(this.finalLegs), LOWEST_THRESHOLD * sqrtS);
    this.typicalEnergy = threshold < sqrtS ? Math.sqrt(threshold * sqrtS) : sqrtS;
  }

  /** Equal for limits that give the same answers. */
  describe(): string {
    const { sqrtS, lowestEnergy, finalLegs, masses, varying, cuts, laboratory } = this;
    const radiation = masses.map((_, leg) => this.areRadiation(1 << leg));
    return JSON.stringify([sqrtS, lowestEnergy, finalLegs, masses, varying, radiation, cuts, laboratory]);
  }

  /** All cuts on one observable of exactly these legs, together. */
  cut(on: string, legs: LegSet): Interval {
    return this.cuts.on(on, legs);
  }

  /** Whether √ŝ varies, and passes through this mass. */
  reaches(mass: number): boolean {
    return mass > this.lowestEnergy && mass < this.sqrtS;
  }

  restMass(legs: LegSet): number {
    return legsOf(legs).reduce((sum, leg) => sum + this.masses[leg], 0);
  }

  /** Whether all of these are massless vectors, which peak where they are soft. */
  areRadiation(legs: LegSet): boolean {
    return (
      legs !== 0 &&
      legsOf(legs).every((leg) => this.particles[leg].spin === 'vector' && this.particles[leg].mass.hi === 0)
    );
  }

  mass(legs: LegSet): Interval {
    let range = this.massRanges.get(legs);
    if (!range) this.massRanges.set(legs, (range = this.massRange(legs)));
    return range;
  }

  private massRange(legs: LegSet): Interval {
    const others = this.finalLegs ^ legs;
    const around = this.cuts.all.filter((cut) => cut.on === 'mass' && contains(cut.legs, legs));
    const caps = around.filter((cut) => contains(this.finalLegs, cut.legs));
    const min = this.leastMass(legs);
    const max = Math.min(
      this.sqrtS - this.leastMass(others),
      ...caps.map((cut) => cut.max - this.leastMass(cut.legs ^ legs)),
    );
    const recoil = (leg: LegSet, energy: number, sqrtS = this.sqrtS): number =>
      Math.sqrt(Math.max(0, sqrtS * (sqrtS - 2 * energy) + this.restMass(leg) ** 2));
    // These legs are part of what each other leg recoils against, and its least energy caps the mass of that.
    const rooms = legsOf(others)
      .filter((leg) => !this.varying.includes(leg))
      .map((leg) => recoil(1 << leg, this.leastEnergy(1 << leg)) - this.leastMass(others ^ (1 << leg)));
    const most = others !== 0 && isSingle(others) ? this.cut('energy', others).max : Infinity;
    const least = most < this.lowestEnergy ? recoil(others, most, this.lowestEnergy) : 0;
    return { min: Math.max(min, least), max: Math.min(max, ...rooms, this.massOfClosePair(legs)) };
  }

  /** The most mass that two legs can have within a largest angle, or a largest ΔR, which is never less than the angle. */
  private massOfClosePair(legs: LegSet): number {
    const angle = Math.min(this.cut('angle', legs).max, this.cut('deltaR', legs).max);
    if (!(angle < Math.PI / 2) || legsOf(legs).some((leg) => this.varying.includes(leg))) return Infinity;
    // m² = m₁² + m₂² + 2 (E₁E₂ − p₁p₂ cos θ), with E ≤ p + m and p₁ + p₂ ≤ √s.
    const rest = this.restMass(legs);
    return Math.sqrt((this.sqrtS * Math.sin(angle / 2)) ** 2 + rest * (rest + 2 * this.sqrtS));
  }

  /** The least mass of these legs that their cuts on ΔR leave: 2 p·k ≥ 2 pT kT (1 − cos ΔR). */
  private massOfSeparated(legs: LegSet): number {
    const members = legsOf(legs);
    const transverse = (leg: number): number => Math.max(0, this.cut('pt', 1 << leg).min);
    let square = 0;
    for (const [k, first] of members.entries()) {
      square += this.masses[first] ** 2;
      for (const second of members.slice(k + 1)) {
        const pair = (1 << first) | (1 << second);
        const apart = Math.min(Math.PI, Math.max(0, this.cut('deltaR', pair).min, this.cut('deltaRy', pair).min));
        square += 4 * transverse(first) * transverse(second) * Math.sin(apart / 2) ** 2;
      }
    }
    return Math.sqrt(square);
  }

  /** The range of (1 − cos θ)/2 of these legs together, for θ from +z, or from −z where `direction` is −1. */
  polar(legs: LegSet, direction: 1 | -1): Interval {
    return this.cuts.polar(legs, direction);
  }

  /** The energy below which cuts leave few of these legs. */
  energyScale(legs: LegSet): number {
    const scales = legsOf(legs).map(
      (leg) =>
        Math.max(this.leastEnergy(1 << leg), this.laboratory.energyScale(1 << leg)) ||
        TYPICAL_FRACTION * this.typicalEnergy,
    );
    return scales.reduce((sum, scale) => sum + scale, 0);
  }

  /** The squared transverse momentum below which cuts keep a leg from the beam along `direction`. */
  beamScale(leg: LegSet, direction: 1 | -1): number {
    const { min: angle } = this.cut('angle', leg | (direction === 1 ? 1 : 2));
    const polar = Math.max(
      this.polar(leg, direction).min,
      this.laboratory.polarScale(leg, direction),
      Math.sin(Math.max(0, angle) / 2) ** 2,
    );
    return Math.max(
      Math.max(0, this.cut('pt', leg).min) ** 2,
      2 * polar * this.energyScale(leg) * this.typicalEnergy,
      this.laboratory.recoilScale(leg, this.restMass(leg), direction),
    );
  }

  /** The squared mass below which cuts on the angles between these legs leave few points. */
  collinearScale(legs: LegSet): number {
    const apart = this.laboratory.cuts.all.filter(
      (cut) => ['deltaR', 'deltaRy', 'angle'].includes(cut.on) && contains(legs, cut.legs),
    );
    const scales = apart.map((cut) =>
      legsOf(cut.legs).reduce((scale, leg) => scale * this.energyScale(1 << leg), Math.max(0, cut.min) ** 2),
    );
    return Math.max(0, ...scales);
  }

  private leastEnergy(leg: LegSet): number {
    return Math.max(this.cut('energy', leg).min, Math.hypot(this.restMass(leg), Math.max(0, this.cut('pt', leg).min)));
  }

  private leastMass(legs: LegSet): number {
    let least = this.leastMasses.get(legs);
    if (least === undefined) {
      const within = this.cuts.all.filter((cut) => cut.on === 'mass' && contains(legs, cut.legs));
      least = Math.max(
        this.restMass(legs),
        this.massOfSeparated(legs),
        ...within.map((cut) => cut.min + this.leastMass(legs ^ cut.legs)),
      );
      this.leastMasses.set(legs, least);
    }
    return least;
  }
}
