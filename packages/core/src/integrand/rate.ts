import type { Amplitude } from '../contracts/amplitude.js';
import type { Integrand } from '../contracts/integrator.js';
import type { KinematicsContext, PhaseSpace } from '../contracts/kinematics.js';
import type { Momenta, Process } from '../contracts/process.js';
import { applyCuts } from '../cuts/index.js';
import { InputError } from '../support/errors/index.js';
import { pointCheck } from './point-check.js';

/** (ħc)² in pb GeV². */
const PICOBARN_GEV2 = 0.3893793721e9;

export interface IntegrandParts {
  readonly context: KinematicsContext;
  /** The name of the kinematics, for errors. */
  readonly kinematics: string;
  readonly phaseSpace: PhaseSpace;
  readonly amplitude: Amplitude;
  readonly symmetryFactor: number;
}

/** 1/(2M) in GeV⁻¹ for a decay; 1/(2 λ^½(s, m₁², m₂²)) in pb for a collision. */
function inverseFlux({ initial }: Process, sqrtS: number): number {
  if (initial.length === 1) return 1 / (2 * sqrtS);
  const [m1, m2] = initial.map(({ mass }) => mass.hi);
  return PICOBARN_GEV2 / (2 * Math.sqrt((sqrtS ** 2 - (m1 + m2) ** 2) * (sqrtS ** 2 - (m1 - m2) ** 2)));
}

/** Cuts × |M|² × flux × symmetry factor. The amplitude sees only the points that pass, packed together. */
export class RateIntegrand implements Integrand {
  readonly phaseSpace: PhaseSpace;
  readonly legs: number;
  /** How many points have passed the cuts so far. */
  passed = 0;
  private readonly factor: number;
  private readonly faultOf: ReturnType<typeof pointCheck>;
  private packed: Momenta = new Float64Array(0);
  private squared = new Float64Array(0);

  constructor(private readonly parts: IntegrandParts) {
    const { process, sqrtS } = parts.context;
    this.phaseSpace = parts.phaseSpace;
    this.legs = process.initial.length + process.final.length;
    this.factor = parts.symmetryFactor * inverseFlux(process, sqrtS);
    this.faultOf = pointCheck(process, sqrtS);
  }

  evaluate(momenta: Momenta, count: number, weights: Float64Array): void {
    this.checkKinematics(momenta, count, weights);
    applyCuts(this.parts.context.cuts, momenta, count, this.legs, weights);
    const passing = this.pack(momenta, count, weights);
    if (passing === 0) return;
    this.passed += passing;
    const { squared, factor } = this;
    this.parts.amplitude.evaluate(this.packed, passing, squared);
    for (let point = 0, next = 0; point < count; point++) {
      if (weights[point] === 0) continue;
      weights[point] *= factor * squared[next++];
      if (!Number.isFinite(weights[point])) throw this.notFinite(squared[next - 1], momenta, point);
    }
  }

  private checkKinematics(momenta: Momenta, count: number, weights: Float64Array): void {
    for (let point = 0; point < count; point++) {
      const weight = weights[point];
      if (weight === 0) continue;
      const fault =
        weight > 0 && weight < Infinity ? this.faultOf(momenta, 4 * this.legs * point) : `the weight ${weight}`;
      if (fault) throw new InputError(`The kinematics "${this.parts.kinematics}" gave ${fault}.`, ['kinematics']);
    }
  }

  private pack(momenta: Momenta, count: number, weights: Float64Array): number {
    const size = 4 * this.legs;
    if (this.squared.length < count) {
      this.squared = new Float64Array(count);
      this.packed = new Float64Array(count * size);
    }
    let passing = 0;
    for (let start = 0, end = 0; start < count; start = ++end) {
      while (end < count && weights[end] !== 0) end++;
      if (end > start) this.packed.set(momenta.subarray(start * size, end * size), passing * size);
      passing += end - start;
    }
    return passing;
  }

  private notFinite(squared: number, momenta: Momenta, point: number): InputError {
    const legs = Array.from({ length: this.legs }, (_, leg) => 4 * (point * this.legs + leg));
    const where = JSON.stringify(legs.map((at) => [...momenta.subarray(at, at + 4)]));
    return new InputError(
      `The squared amplitude is ${squared} at the point ${where}. A pole may need a cut or a width, or a coupling may be too large.`,
    );
  }
}
