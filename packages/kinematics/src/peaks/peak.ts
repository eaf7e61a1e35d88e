import { legsOf, timelikeLegs, type LegSet, type Process } from '@grace-susy/core';
import { isSingle } from './leg-sets.js';
import type { Limits } from './limits.js';

/** A propagator that changes by less than this factor over its range is left to the grid. */
const LEAST_CONTRAST = 3;
/** In units of s: where a pole has no mass or known cut to stop it, its mapping flattens below this. */
const UNREGULATED = 1e-6;
/** In units of s: far below any physical scale, and only there to keep a quotient finite. */
const NEGLIGIBLE = 1e-45;

/** An internal line: the momentum that comes in through `legs`, and its mass and width in GeV. */
export interface Line {
  readonly legs: LegSet;
  readonly mass: number;
  readonly width: number;
  readonly vector: boolean;
}

/** What a line means for phase space. Lines that peak alike share one. */
export interface Peak {
  readonly id: number;
  /**
   * - `resonance`: a Breit–Wigner peak in the mass of `legs`.
   * - `timelike`: 1/(|q² − mass²| + softness) in the same variable.
   * - `spacelike`: the same in the momentum transfer from the first beam to `legs`.
   */
  readonly kind: 'resonance' | 'timelike' | 'spacelike';
  /** Final legs. */
  readonly legs: LegSet;
  readonly mass: number;
  /** In GeV²: MΓ, or the distance at which cuts or masses flatten the pole. */
  readonly softness: number;
  /** Roughly, the ratio of the propagator's largest size to its smallest. */
  readonly contrast: number;
  /** Whether |M|² has the propagator squared. Mostly a numerator takes one power away. */
  readonly squared?: boolean;
}

type Form = Omit<Peak, 'id'>;

function timelikeForm(limits: Limits, legs: LegSet, { mass, width }: Line): Form | undefined {
  const { typicalEnergy: sqrtS, finalLegs } = limits;
  const { min, max } = limits.mass(legs);
  if (legs === finalLegs || isSingle(legs) || min >= max) return undefined;
  const form = (kind: Form['kind'], pole: number, softness: number): Form => {
    const distances = [min, max].map((end) => Math.abs(end * end - pole * pole));
    const nearest = pole > min && pole < max ? 0 : Math.min(...distances);
    return { kind, legs, mass: pole, softness, contrast: (Math.max(...distances) + softness) / (nearest + softness) };
  };
  const tiny = NEGLIGIBLE * sqrtS ** 2;
  if (mass > min && mass < max) {
    // A line without a width reaches its pole only where some cut that we cannot read removes it.
    if (width === 0) return form('timelike', mass, 0.01 * mass * mass);
    return form(mass > min + 2 * width ? 'resonance' : 'timelike', mass, mass * width);
  }
  if (mass >= max) {
    const soft = mass <= limits.sqrtS && limits.areRadiation(finalLegs ^ legs);
    return form(
      'timelike',
      mass,
      mass * width + (soft ? sqrtS * limits.energyScale(finalLegs ^ legs) : 1e-12 * mass * mass),
    );
  }
  const collinear = limits.collinearScale(legs);
  if (mass < 0.7 * min) return form('timelike', 0, collinear + tiny);
  if (mass === 0) return form('timelike', 0, collinear || UNREGULATED * sqrtS ** 2);
  const radiation = legsOf(legs).filter((leg) => limits.areRadiation(1 << leg));
  const soft = Math.min(1, ...radiation.map((leg) => limits.energyScale(1 << leg) / sqrtS));
  return form('timelike', mass, mass * width + collinear + (radiation.length > 0 ? soft : 1e-12) * mass * mass);
}

function spacelikeForm(limits: Limits, legs: LegSet, { mass, vector }: Line): Form {
  const { typicalEnergy: sqrtS, finalLegs, masses } = limits;
  const sides = [legs, finalLegs ^ legs];
  const directions = [1, -1] as const;
  const scales = sides.map((side, k) =>
    Math.max(...legsOf(side).map((leg) => limits.beamScale(1 << leg, directions[k]))),
  );
  // A lone leg takes all the transverse momentum of the line; several legs can balance each other.
  const cut = Math.max(0.1 * Math.min(...scales), ...scales.filter((_, k) => isSingle(sides[k])));
  const reachesZero = sides.some((side, k) => isSingle(side) && masses[k] + limits.restMass(side) === 0);
  const floor = mass === 0 && reachesZero && cut === 0 ? UNREGULATED : NEGLIGIBLE;
  // A beam that radiates comes as close to the pole as its radiation is soft.
  const margin = masses.slice(0, 2).includes(mass) ? 0 : 1e-3 * mass * mass;
  const softness = cut + margin + floor * sqrtS ** 2;
  const nearest = margin > 0 ? mass * mass : 0;
  // The exchange of a vector goes as 1/t², but as 1/t where nothing but the masses keeps it from being real.
  const squared = vector && (mass > 0 || scales.some((scale, k) => scale > 0 && isSingle(sides[k])));
  return { kind: 'spacelike', legs, mass, softness, squared, contrast: 1 + limits.sqrtS ** 2 / (nearest + softness) };
}

/** Tells forms apart only as far as sampling does: a broad slope is known well enough by its side and its contrast. */
function keyOf(limits: Limits, { kind, legs, mass, softness, contrast, squared }: Form): string {
  const place = kind === 'spacelike' ? 0 : Math.sign(mass - limits.mass(legs).min);
  const outside = kind === 'spacelike' || place < 0 || mass > limits.mass(legs).max;
  const size = outside && contrast < 100 ? `${place} ${contrast < 15}` : `at ${mass} ${softness}`;
  return `${kind} ${legs} ${size} ${squared ?? false}`;
}

/** The distinct peaks of one process. */
export class Peaks {
  readonly all: Peak[] = [];
  /** The masses of the lines through which all of ŝ flows, and which it can put on shell. */
  readonly collisionPeaks = new Set<number>();
  private readonly byKey = new Map<string, Peak>();

  constructor(
    private readonly process: Process,
    private readonly limits: Limits,
  ) {}

  /** Undefined for a line that is nearly constant. */
  of(line: Line): Peak | undefined {
    const { limits } = this;
    const timelike = timelikeLegs(this.process, line.legs);
    if (timelike === limits.finalLegs && limits.reaches(line.mass)) this.collisionPeaks.add(line.mass);
    const withFirstBeam = limits.finalLegs & (line.legs & 1 ? line.legs : ~line.legs);
    if (timelike === undefined && (withFirstBeam === 0 || withFirstBeam === limits.finalLegs)) return undefined;
    const form =
      timelike === undefined ? spacelikeForm(limits, withFirstBeam, line) : timelikeForm(limits, timelike, line);
    return form && form.contrast >= LEAST_CONTRAST ? this.shared(form) : undefined;
  }

  /** A resonance that another one keeps off its mass shell. */
  offShell(resonance: Peak): Peak {
    return this.shared({ ...resonance, kind: 'timelike' });
  }

  /** A peak so broad that all it does is to make its legs a group; nothing for a single leg. */
  group(legs: LegSet): Peak[] {
    const softness = this.limits.typicalEnergy ** 2;
    return isSingle(legs) ? [] : [this.shared({ kind: 'timelike', legs, mass: 0, softness, contrast: 1 })];
  }

  private shared(form: Form): Peak {
    const key = keyOf(this.limits, form);
    let peak = this.byKey.get(key);
    if (!peak) {
      peak = { ...form, id: this.all.length };
      this.all.push(peak);
      this.byKey.set(key, peak);
    }
    return peak;
  }
}
