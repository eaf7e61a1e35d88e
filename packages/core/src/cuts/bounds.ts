import type { Cut, Observable } from '../contracts/cuts.js';
import type { LegSet, Process } from '../contracts/process.js';
import { allLegs, externalParticles, legsOf } from '../process/legs.js';
import { deltaRy, ht, mt, rapidity } from './collider-observables.js';
import { OfHardest } from './hardest.js';
import { cosTheta, deltaR, energy, eta, mass, pt } from './observables.js';

/** A bound that is exceeded by less than this share may be met but for rounding. */
const ROUNDING = 1e-11;

const setOf = (legs: readonly number[]): LegSet => legs.reduce((set, leg) => set | (1 << leg), 0);
const exceeds = (least: number, most: number): boolean => least - most > ROUNDING * Math.abs(most);

/** The least values that a set of final legs can have, in GeV. */
interface Least {
  readonly mass: number;
  /** Σ √(m² + pT²) over the best way to cluster the legs, which no energy of theirs is below. */
  readonly transverse: number;
  readonly energy: number;
}

/** Exact consequences of masses and cuts. They are never too tight, and may be loose. */
class Bounds {
  readonly finalLegs: LegSet;
  private readonly masses: readonly number[];
  private readonly cuts: readonly (Cut & { readonly set: LegSet })[];
  private readonly known = new Map<LegSet, Least>();

  constructor(process: Process, cuts: readonly Cut[]) {
    this.finalLegs = allLegs(process) ^ (2 ** process.initial.length - 1);
    this.masses = externalParticles(process).map((particle) => particle.mass.hi);
    this.cuts = cuts.flatMap(unranked).map((cut) => ({ ...cut, set: setOf(cut.legs) }));
  }

  min(observable: Observable, legs: LegSet, least = 0): number {
    for (const cut of this.cuts)
      if (cut.set === legs && cut.observable === observable) least = Math.max(least, cut.min);
    return least;
  }

  max(observable: Observable, legs: LegSet): number {
    let most = Infinity;
    for (const cut of this.cuts) if (cut.set === legs && cut.observable === observable) most = Math.min(most, cut.max);
    return most;
  }

  of(legs: LegSet): Least {
    if (!this.known.has(legs)) this.known.set(legs, this.find(legs));
    return this.known.get(legs)!;
  }

  /** A set of legs and all the others balance in pT. */
  private pt(legs: LegSet): number {
    return legs === this.finalLegs ? 0 : Math.max(this.min(pt, legs), this.min(pt, this.finalLegs ^ legs));
  }

  private find(legs: LegSet): Least {
    const members = legsOf(legs);
    const rest = members.reduce((sum, leg) => sum + this.masses[leg], 0);
    let least = members.length === 1 ? rest : Math.max(this.min(mass, legs), this.min(mt, legs), this.apart(members));
    let transverse = Math.max(Math.hypot(rest, this.min(ht, legs)), this.min(mt, legs));
    let total = this.min(energy, legs);
    for (let part = (legs - 1) & legs; part > (legs ^ part); part = (part - 1) & legs) {
      const [a, b] = [this.of(part), this.of(legs ^ part)];
      least = Math.max(least, a.mass + b.mass);
      transverse = Math.max(transverse, a.transverse + b.transverse);
      total = Math.max(total, a.energy + b.energy);
    }
    transverse = Math.max(transverse, Math.hypot(least, this.pt(legs)));
    return { mass: legs === this.finalLegs ? transverse : least, transverse, energy: Math.max(total, transverse) };
  }

  /** m² ≥ 2 pT pT′ (cosh Δy − cos Δφ), which is least where all of ΔR is in the azimuth. */
  private apart(members: readonly number[]): number {
    if (members.length !== 2) return 0;
    const distance = Math.max(this.min(deltaR, setOf(members)), this.min(deltaRy, setOf(members)));
    const product = this.pt(1 << members[0]) * this.pt(1 << members[1]);
    return 2 * Math.sqrt(product) * Math.sin(Math.min(distance, Math.PI) / 2);
  }
}

/** What a cut on the hardest legs says of all the legs among which they are. */
function unranked(cut: Cut): Cut[] {
  const { observable, legs, min } = cut;
  if (!(observable instanceof OfHardest)) return [cut];
  const { base, ranks } = observable;
  if (base === pt && ranks.length === 1) return [{ observable: ht, legs, min: ranks[0].place * min, max: Infinity }];
  return base === mass || base === ht ? [{ observable: base, legs, min, max: Infinity }] : [];
}

/** The least and the most mass in GeV that masses and cuts leave to a set of final legs. */
export function massBounds(process: Process, cuts: readonly Cut[]): (legs: LegSet) => [number, number] {
  const bounds = new Bounds(process, cuts);
  return (legs) => [bounds.of(legs).mass, bounds.max(mass, legs)];
}

/** No point below this √ŝ, in GeV, passes the cuts, in whatever frame along the beams they hold. */
export function leastEnergy(process: Process, cuts: readonly Cut[]): number {
  const bounds = new Bounds(process, cuts);
  if (process.final.length === 1) return process.final[0].mass.hi;
  // One leg's pT is balanced by the others.
  const hardest = cuts.map(({ observable, min }) =>
    observable instanceof OfHardest && observable.base === pt ? min : 0,
  );
  return Math.max(bounds.of(bounds.finalLegs).transverse, 2 * Math.max(0, ...hardest));
}

/** No point above this √ŝ passes them. Infinite unless the mass of all final legs is bounded. */
export function greatestEnergy(process: Process, cuts: readonly Cut[]): number {
  if (process.final.length === 1) return process.final[0].mass.hi;
  const bounds = new Bounds(process, cuts);
  return bounds.max(mass, bounds.finalLegs);
}

/**
 * Whether it is certain that no point passes. A search that finds none does not show that.
 * @param atRest Whether the cuts hold in the rest frame of the collision.
 */
export function areContradictory(
  process: Process,
  cuts: readonly Cut[],
  [lowest, highest]: readonly [number, number],
  atRest: boolean,
): boolean {
  const bounds = new Bounds(process, cuts);
  const { finalLegs } = bounds;
  if (exceeds(leastEnergy(process, cuts), highest) || exceeds(lowest, greatestEnergy(process, cuts))) return true;
  if (atRest && (exceeds(bounds.of(finalLegs).energy, highest) || isOneSided(bounds))) return true;
  return cuts.some(({ observable, legs, min, max }) => {
    const set = setOf(legs);
    if (set & ~finalLegs) return false;
    if (observable.legCount === 1 && exceeds(min, bounds.max(observable, set))) return true;
    const least = bounds.of(set);
    const rest = set === finalLegs ? 0 : bounds.of(finalLegs ^ set).mass;
    if (observable === mass) {
      return exceeds(least.mass, max) || exceeds(min, legs.length === 1 ? least.mass : bounds.max(mass, set));
    }
    if (observable === energy) {
      const most =
        atRest && legs.length === 1 ? (highest ** 2 + least.mass ** 2 - rest ** 2) / (2 * highest) : Infinity;
      return exceeds(least.energy, max) || exceeds(min, most);
    }
    if (observable === pt && set === finalLegs) return min > 0;
    return [pt, eta, cosTheta, rapidity].includes(observable) && exceeds(min, bounds.max(observable, set));
  });
}

/** Whether every final leg must go forwards, or every one backwards. */
function isOneSided(bounds: Bounds): boolean {
  const legs = legsOf(bounds.finalLegs).map((leg) => 1 << leg);
  const signed = [eta, cosTheta, rapidity];
  return (
    legs.every((leg) => signed.some((observable) => bounds.min(observable, leg) > 0)) ||
    legs.every((leg) => signed.some((observable) => bounds.max(observable, leg) < 0))
  );
}
