import type { LegSet, Momenta, Process } from '../../contracts/process.js';
import { allLegs, externalParticles, legsOf } from '../../process/legs.js';

/** Writes a point of some part of phase space. Its coordinates are any real numbers, and their count is fixed. */
export type Surface = (coordinate: () => number, point: Momenta) => void;

type Coordinates = () => number;
type Vector = readonly number[];

/** Stands for zero in a soft energy or a forward angle, so that the leg still has a direction and an azimuth. */
const TINY = 1e-20;

export const between = (low: number, high: number, coordinate: Coordinates): number =>
  low + (high - low) / (1 + Math.exp(-coordinate()));

const direction = (cosine: number, sine: number, azimuth: number): Vector => [
  sine * Math.cos(azimuth),
  sine * Math.sin(azimuth),
  cosine,
];

function anyDirection(coordinate: Coordinates): Vector {
  const eta = coordinate();
  return direction(Math.tanh(eta), 1 / Math.cosh(eta), 2 * coordinate());
}

/** A momentum of this mass and size along `n` in the rest frame of `parent`, seen from outside. */
function boosted(parent: Vector, parentMass: number, mass: number, size: number, n: Vector): Vector {
  const own = Math.sqrt(mass * mass + size * size);
  const energy = (own * parent[0] + size * (n[0] * parent[1] + n[1] * parent[2] + n[2] * parent[3])) / parentMass;
  const drag = (own + energy) / (parent[0] + parentMass);
  return [energy, size * n[0] + drag * parent[1], size * n[1] + drag * parent[2], size * n[2] + drag * parent[3]];
}

function breakUp(parent: Vector, mass: number, first: number, second: number, n: Vector): Vector[] {
  const kallen = (mass - first - second) * (mass + first + second) * (mass - first + second) * (mass + first - second);
  const size = Math.sqrt(Math.max(kallen, 0)) / (2 * mass);
  return [boosted(parent, mass, first, size, n), boosted(parent, mass, second, -size, n)];
}

/** The parts of a process's phase space on which a propagator has its pole. */
export class Surfaces {
  readonly masses: readonly number[];
  readonly finalLegs: LegSet;
  private readonly total: Vector;
  private readonly beams: readonly Vector[];

  constructor(
    process: Process,
    readonly sqrtS: number,
  ) {
    this.masses = externalParticles(process).map(({ mass }) => mass.hi);
    this.finalLegs = allLegs(process) ^ (2 ** process.initial.length - 1);
    this.total = [sqrtS, 0, 0, 0];
    this.beams =
      process.initial.length === 1
        ? [this.total]
        : breakUp(this.total, sqrtS, this.masses[0], this.masses[1], [0, 0, 1]);
  }

  threshold(legs: LegSet): number {
    let sum = 0;
    for (let leg = 0; legs >> leg; leg++) if ((legs >> leg) & 1) sum += this.masses[leg];
    return sum;
  }

  /** All of phase space, with the legs of `soft` at no energy. */
  whole(soft: LegSet = 0): Surface {
    return this.withBeams((coordinate, point) => {
      this.decay(this.total, this.sqrtS, this.finalLegs ^ soft, coordinate, point);
      for (const leg of legsOf(soft)) {
        const energy = between(0, TINY * this.sqrtS, coordinate);
        point.set([energy, ...anyDirection(coordinate).map((component) => energy * component)], 4 * leg);
      }
    });
  }

  /**
   * Some final legs recoil against the others. What is given is fixed: their `mass`, which makes them collinear if
   * it is zero; the mass of the `recoil`; and the `beam` that they follow.
   */
  split(legs: LegSet, fixed: { mass?: number; recoil?: number; beam?: number }): Surface {
    const rest = this.finalLegs ^ legs;
    return this.withBeams((coordinate, point) => {
      const mass = fixed.mass ?? this.anyMass(legs, this.sqrtS - this.threshold(rest), coordinate);
      const recoil = fixed.recoil ?? this.anyMass(rest, this.sqrtS - mass, coordinate);
      const n =
        fixed.beam === undefined ? anyDirection(coordinate) : direction(1 - 2 * fixed.beam, TINY, 2 * coordinate());
      const [p, q] = breakUp(this.total, this.sqrtS, mass, recoil, n);
      this.decay(p, mass, legs, coordinate, point);
      this.decay(q, recoil, rest, coordinate, point);
    });
  }

  /**
   * A beam decays into `legs` and a real particle of this mass, which hits the other beam and makes the other legs.
   * Undefined if that cannot happen. Energies are those in the rest frame of the decaying beam.
   */
  decayInFlight(beam: number, legs: LegSet, mass: number): Surface | undefined {
    const rest = this.finalLegs ^ legs;
    const [own, other] = [this.masses[beam], this.masses[1 - beam]];
    if (own <= mass + this.threshold(legs)) return undefined;
    const otherEnergy = (this.sqrtS ** 2 - own ** 2 - other ** 2) / (2 * own);
    const otherSize = Math.sqrt(otherEnergy ** 2 - other ** 2);
    // The least Minkowski product of the real particle with the other beam, and the energies that can give it.
    const least = (this.threshold(rest) ** 2 - mass ** 2 - other ** 2) / 2;
    const reach = least * otherEnergy + otherSize * Math.sqrt(least ** 2 - (mass * other) ** 2);
    if (isSingle(rest) && least <= mass * other) return undefined;
    const most = (own ** 2 + mass ** 2 - this.threshold(legs) ** 2) / (2 * own);
    const needed = isSingle(rest) || least > mass * otherEnergy ? (least ** 2 + (mass * otherSize) ** 2) / reach : mass;
    const low = Math.max(needed, isSingle(legs) ? most : mass);
    const high = Math.min(most, isSingle(rest) ? reach / other ** 2 : Infinity);
    if (low > high) return undefined;
    return this.withBeams((coordinate, point) => {
      const energy = between(low, high, coordinate);
      const size = Math.sqrt(Math.max(energy ** 2 - mass ** 2, 0));
      const [middle, swing] = [energy * otherEnergy, size * otherSize];
      const product = isSingle(rest) ? least : between(Math.max(least, middle - swing), middle + swing, coordinate);
      const cosine = Math.max(-1, Math.min(1, (product - middle) / swing || 0));
      const n = direction((1 - 2 * beam) * cosine, Math.sqrt(1 - cosine ** 2), 2 * coordinate());
      const ownRemnant = Math.sqrt(Math.max(own ** 2 + mass ** 2 - 2 * own * energy, this.threshold(legs) ** 2));
      const recoil = Math.sqrt(Math.max(mass ** 2 + other ** 2 + 2 * product, this.threshold(rest) ** 2));
      const p = boosted(this.beams[beam], own, ownRemnant, -size, n);
      this.decay(p, ownRemnant, legs, coordinate, point);
      this.decay([this.sqrtS - p[0], -p[1], -p[2], -p[3]], recoil, rest, coordinate, point);
    });
  }

  private withBeams(finalState: Surface): Surface {
    const beams = this.beams.flat();
    return (coordinate, point) => {
      point.set(beams);
      finalState(coordinate, point);
    };
  }

  private anyMass(legs: LegSet, largest: number, coordinate: Coordinates): number {
    return isSingle(legs) ? this.threshold(legs) : between(this.threshold(legs), largest, coordinate);
  }

  /** Sheds one leg after another. A massless parent shares out its momentum. */
  private decay(parent: Vector, mass: number, legs: LegSet, coordinate: Coordinates, point: Momenta): void {
    const leg = 31 - Math.clz32(legs);
    if (isSingle(legs)) return point.set(parent, 4 * leg);
    const rest = legs ^ (1 << leg);
    const restMass = this.anyMass(rest, mass - this.masses[leg], coordinate);
    const n = anyDirection(coordinate);
    const [own, remainder] =
      mass > 0
        ? breakUp(parent, mass, this.masses[leg], restMass, n)
        : [1, -1].map((sign) => parent.map((component) => (component * (1 + sign * n[2])) / 2));
    point.set(own, 4 * leg);
    this.decay(remainder, restMass, rest, coordinate, point);
  }
}

export function isSingle(legs: LegSet): boolean {
  return (legs & (legs - 1)) === 0;
}
