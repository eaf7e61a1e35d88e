import type { Beams } from '../contracts/beams.js';
import type { Momenta, Process } from '../contracts/process.js';
import type { ScaleFunction, Scales } from '../contracts/scale.js';
import { applyCuts } from '../cuts/index.js';
import type { History } from '../merging/index.js';
import { externalParticles } from '../process/legs.js';
import { InputError } from '../support/errors/index.js';
import { colliderOf, collisionsMove } from './collider.js';
import type { HardProcess } from './hard-process.js';
import { HistoryWeight } from './history-weight.js';
import { pointInLaboratory } from './laboratory.js';
import { type PointLayout, Scratch, TAIL } from './layout.js';
import { Luminosity, PartonValues } from './luminosity.js';
import { pointCheck } from './point-check.js';

/** (ħc)² in pb GeV². */
const PICOBARN_GEV2 = 0.3893793721e9;

/** αs in a run: the value at a scale in GeV, and the one with which the model's vertices were computed. */
export interface Running {
  at(scale: number): number;
  readonly inModel: number;
  /** Whether it holds for every member of a set of densities, whatever αs they bring. */
  readonly isOfModel?: boolean;
}

/** What all hard processes of a run share. */
export interface RateSetting {
  /** The name of the kinematics, for errors. */
  readonly kinematics: string;
  readonly beams?: Beams;
  readonly scales?: Scales;
  readonly running?: Running;
}

/** 1/(2M) in GeV⁻¹ for a decay; 1/(2 λ^½(ŝ, m₁², m₂²)) in pb for a collision. */
function inverseFlux({ initial }: Process, energy: number): number {
  if (initial.length === 1) return 1 / (2 * energy);
  const sum = initial[0].mass.hi + initial[1].mass.hi;
  const difference = initial[0].mass.hi - initial[1].mass.hi;
  return PICOBARN_GEV2 / (2 * Math.sqrt((energy ** 2 - sum ** 2) * (energy ** 2 - difference ** 2)));
}

/** Σ term × (g_s over the model's)^power, for the point at position `k`. */
export function atCoupling(powers: readonly number[], terms: Float64Array, k: number, alphaSRatio: number): number {
  let sum = 0;
  for (let term = 0; term < powers.length; term++) {
    let value = terms[powers.length * k + term];
    for (let power = powers[term]; power > 0; power -= 2) value *= power > 1 ? alphaSRatio : Math.sqrt(alphaSRatio);
    sum += value;
  }
  return sum;
}

const [inLaboratory, inCentreOfMass, passes, ofRenormalisation, ofFactorisation, squared] = Array.from(
  { length: 6 },
  () => new Scratch(),
);

/** Multiplies the weights, keeps the points that have one at the front, and returns their number. */
function weigh(factors: ArrayLike<number>, points: Int32Array, weights: Float64Array): number {
  let left = 0;
  for (let k = 0; k < points.length; k++) if ((weights[points[k]] *= factors[k]) !== 0) points[left++] = points[k];
  return left;
}

/** The factors of a weight for one hard process: cuts × luminosity × flux × |M|². Each sees only what is left. */
export class Rate {
  readonly luminosity: Luminosity;
  readonly legs: number;
  readonly history?: HistoryWeight;
  /** How many points have passed the cuts so far. */
  passed = 0;
  private readonly process: Process;
  private readonly massesSquared: Float64Array;
  private readonly moves: boolean;
  private readonly values: PartonValues;
  private readonly faultOf: ReturnType<typeof pointCheck>;
  private scaleFunctions?: ScaleFunction[];

  constructor(
    readonly hard: HardProcess,
    private readonly layout: PointLayout,
    private readonly setting: RateSetting,
  ) {
    const { beams } = setting;
    this.process = hard.members[0].process;
    this.massesSquared = Float64Array.from(externalParticles(this.process), ({ mass }) => mass.hi ** 2);
    this.legs = this.massesSquared.length;
    this.moves =
      (beams !== undefined && collisionsMove(colliderOf(beams))) || hard.members.some(({ swapped }) => swapped);
    this.luminosity = new Luminosity(hard.members, beams);
    this.values = new PartonValues(beams);
    this.history = hard.clustered && new HistoryWeight(hard.clustered, beams);
    this.faultOf = pointCheck(this.process, hard.peaks.energies[1]);
  }

  /** Multiplies the weights of `points`, which it reorders. */
  evaluate(records: Momenta, points: Int32Array, weights: Float64Array): void {
    this.checkKinematics(records, points, weights);
    const momenta = this.laboratory(records, points);
    let count = this.cut(momenta, points, weights);
    this.passed += count;
    if (count > 0 && this.layout.hasTail) {
      this.setScales(records, momenta, points, count);
      count = this.weighPartons(records, points, count, weights);
    }
    if (count > 0 && this.history) count = this.weighHistories(records, points.subarray(0, count), weights);
    if (count > 0 && this.hard.shares) count = this.weighShares(records, points.subarray(0, count), weights);
    if (count > 0) this.weighAmplitude(records, points.subarray(0, count), weights);
  }

  /** The momenta of `points` in the laboratory, until the next call. */
  laboratory(records: Momenta, points: Int32Array): Momenta {
    const { layout, legs, massesSquared } = this;
    const momenta = inLaboratory.of(4 * legs * points.length);
    if (!this.moves) layout.gather(records, points, points.length, legs, momenta);
    for (let k = 0; this.moves && k < points.length; k++) {
      const tail = layout.tailOf(points[k]);
      const swapped = records[tail + TAIL.swapped] === 1;
      pointInLaboratory(
        records,
        layout.size * points[k],
        massesSquared,
        swapped,
        records[tail + TAIL.rapidity],
        momenta,
        4 * legs * k,
      );
    }
    return momenta;
  }

  /** The same, with each initial leg in its own place and not in that of its beam. */
  laboratoryByLegs(records: Momenta, points: Int32Array): Momenta {
    return this.exchangeBeams(this.laboratory(records, points), records, points);
  }

  historiesAt(records: Momenta, points: Int32Array): History[] {
    return this.hard.clustered!.histories(this.laboratoryByLegs(records, points), points.length);
  }

  /** In place, at the points whose leg 1 comes from beam 2. */
  private exchangeBeams(p: Momenta, records: Momenta, points: Int32Array): Momenta {
    for (let k = 0; this.moves && k < points.length; k++) {
      if (records[this.layout.tailOf(points[k]) + TAIL.swapped] !== 1) continue;
      for (let at = 4 * this.legs * k, end = at + 4; at < end; at++) [p[at], p[at + 4]] = [p[at + 4], p[at]];
    }
    return p;
  }

  /** The terms of |M|² at `points`, until the next call. */
  terms(records: Momenta, points: Int32Array): Float64Array {
    const amplitude = this.hard.terms();
    const momenta = inCentreOfMass.of(4 * this.legs * points.length);
    const values = squared.of(amplitude.powers.length * points.length);
    this.layout.gather(records, points, points.length, this.legs, momenta);
    amplitude.evaluate(momenta, points.length, values);
    return values;
  }

  /** The density of each beam's parton at an evaluated point. */
  densitiesAt(records: Momenta, point: number): [number, number] {
    const { values } = this;
    const tail = this.layout.tailOf(point);
    const [first, second] = this.luminosity.partons[records[tail + TAIL.member]];
    this.readDensities(records, tail);
    return [values.first[first], values.second[second]];
  }

  private readDensities(records: Momenta, tail: number): void {
    const needed = this.luminosity.needed[records[tail + TAIL.swapped]];
    this.values.at(records[tail + TAIL.x1], records[tail + TAIL.x2], records[tail + TAIL.factorisation], needed);
  }

  private energyOf(records: Momenta, point: number): number {
    return this.layout.hasTail ? records[this.layout.tailOf(point) + TAIL.energy] : this.hard.peaks.energies[1];
  }

  private checkKinematics(records: Momenta, points: Int32Array, weights: Float64Array): void {
    for (let k = 0; k < points.length; k++) {
      const point = points[k];
      const weight = weights[point];
      const fault =
        weight > 0 && weight < Infinity
          ? this.faultOf(records, this.layout.size * point, this.energyOf(records, point))
          : `the weight ${weight}`;
      if (fault) throw new InputError(`The kinematics "${this.setting.kinematics}" gave ${fault}.`, ['kinematics']);
    }
  }

  /** Keeps the points that pass at the front of `points` and of `momenta`, and returns their number. */
  private cut(momenta: Momenta, points: Int32Array, weights: Float64Array): number {
    if (this.hard.cuts.length === 0) return points.length;
    const size = 4 * this.legs;
    const verdicts = passes.of(points.length).fill(1, 0, points.length);
    applyCuts(this.hard.cuts, momenta, points.length, this.legs, verdicts);
    let count = 0;
    for (let k = 0; k < points.length; k++) {
      if (verdicts[k] === 0) weights[points[k]] = 0;
      else {
        if (this.setting.scales && count < k) momenta.copyWithin(size * count, size * k, size * (k + 1));
        points[count++] = points[k];
      }
    }
    return count;
  }

  private setScales(records: Momenta, momenta: Momenta, points: Int32Array, count: number): void {
    const { scales } = this.setting;
    if (!scales) return;
    const kinds = [...new Set([scales.renormalisation, scales.factorisation])];
    this.scaleFunctions ??= kinds.map(
      (scale) => this.hard.chain?.scale(scale) ?? scale.create({ process: this.process, graphs: this.hard.graphs }),
    );
    const values = this.scaleFunctions.map((measure, kind) => {
      const out = (kind === 0 ? ofRenormalisation : ofFactorisation).of(count);
      const exchanged = points.subarray(0, kinds[kind].byLegs ? count : 0);
      measure(this.exchangeBeams(momenta, records, exchanged), count, out);
      this.exchangeBeams(momenta, records, exchanged);
      for (let k = 0; k < count; k++) {
        if (!(out[k] > 0 && out[k] < Infinity))
          throw new InputError(`The scale "${kinds[kind].name}" is ${out[k]} at some point. Choose another.`, [
            'scale',
          ]);
      }
      return out;
    });
    const [renormalisation, factorisation = renormalisation] = values;
    for (let k = 0; k < count; k++) {
      const tail = this.layout.tailOf(points[k]);
      records[tail + TAIL.renormalisation] = renormalisation[k];
      records[tail + TAIL.factorisation] = factorisation[k];
    }
  }

  private weighPartons(records: Momenta, points: Int32Array, count: number, weights: Float64Array): number {
    const { luminosity, values } = this;
    let left = 0;
    for (let k = 0; k < count; k++) {
      const point = points[k];
      const tail = this.layout.tailOf(point);
      this.readDensities(records, tail);
      const factor = luminosity.pick(values, records[tail + TAIL.swapped], records[tail + TAIL.pick]);
      if (!Number.isFinite(factor)) {
        throw new InputError(
          `The beams' densities are ${factor} at x = ${records[tail + TAIL.x1]} and ${records[tail + TAIL.x2]}.`,
          ['beams'],
        );
      }
      records[tail + TAIL.member] = luminosity.picked;
      weights[point] *= factor;
      if (factor !== 0) points[left++] = point;
    }
    return left;
  }

  private weighHistories(records: Momenta, points: Int32Array, weights: Float64Array): number {
    const choice = { muR: 1, muF: 1, densities: this.values.densities, alphaS: this.setting.running?.at };
    const factors = this.historiesAt(records, points).map((history, k) =>
      this.history!.of(history, records, this.layout.tailOf(points[k]), choice),
    );
    return weigh(factors, points, weights);
  }

  private weighShares(records: Momenta, points: Int32Array, weights: Float64Array): number {
    const momenta = inCentreOfMass.of(4 * this.legs * points.length);
    this.layout.gather(records, points, points.length, this.legs, momenta);
    return weigh(this.hard.shares!(momenta, points.length), points, weights);
  }

  private weighAmplitude(records: Momenta, points: Int32Array, weights: Float64Array): void {
    const { layout, process } = this;
    const { powers } = this.hard.terms();
    const running = powers.some((power) => power !== 0) ? this.setting.running : undefined;
    const terms = this.terms(records, points);
    const constant = layout.hasTail ? 1 : this.hard.members[0].factor;
    for (let k = 0; k < points.length; k++) {
      const point = points[k];
      const ratio = running ? running.at(records[layout.tailOf(point) + TAIL.renormalisation]) / running.inModel : 1;
      const value = atCoupling(powers, terms, k, ratio);
      weights[point] *= constant * inverseFlux(process, this.energyOf(records, point)) * value;
      if (!Number.isFinite(weights[point])) throw this.notFinite(value, records, point);
    }
  }

  private notFinite(value: number, records: Momenta, point: number): InputError {
    const legs = Array.from({ length: this.legs }, (_, leg) => point * this.layout.size + 4 * leg);
    const where = JSON.stringify(legs.map((at) => [...records.subarray(at, at + 4)]));
    return new InputError(
      `The squared amplitude is ${value} at the point ${where}. A pole may need a cut or a width, or a coupling may be too large.`,
    );
  }
}
