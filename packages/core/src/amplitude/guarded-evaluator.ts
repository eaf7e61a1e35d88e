import type { GraphSet } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Momenta, Process } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import { exactPoint } from '../process/exact-point.js';
import { externalParticles } from '../process/legs.js';
import { quad } from '../support/numeric/quad.js';
import { halvesOf } from './compile.js';
import { doubleEvaluator } from './native/machine.js';
import type { BatchEvaluator, Routine } from './routine/routine.js';
import { Evaluator } from './wasm/evaluator.js';

/**
 * Double precision is kept where errors in the last bits of the momenta move the result by less than a tolerance.
 * There are several ways to shake them, since one can leave a wrong value unchanged by chance.
 */
interface Trial {
  readonly shakes: readonly number[];
  readonly tolerance: number;
}

/** An exchanged photon with Q²/s above this costs fewer than eight digits. Below it, each point is tried. */
const NEARLY_REAL = 1e-7;
const EACH_POINT: Trial = { shakes: [3, 2], tolerance: 1e-7 };

/**
 * Each longitudinal vector makes graphs cancel by a factor E/M, and a higher spin by up to its square. Above this
 * factor, a few points speak for their batch.
 */
const ENERGETIC = 60;
const SPOT_CHECKS = 4;
const SPOT_CHECK: Trial = { shakes: [1, 2, 3, 4, 5, 6], tolerance: 1e-6 };

/** A cancellation by more than this leaves quadruple precision too few digits. */
const HOPELESS = 1e26;

/** The power of E/M with which a particle's longitudinal states can grow. A massless one has none. */
const growthOf = ({ helicities }: Particle): number => (helicities.length > 3 ? 2 : Number(helicities.length === 3));

let milliseconds = 0;

/** What this thread has spent so far in the double-precision kernels of runs, by the clock. */
export const kernelSeconds = (): number => milliseconds / 1000;

export interface GuardOptions {
  /** How many of the routine's outputs are wanted; all where left out. The others are the Q² of photons and gluons. */
  readonly results?: number;
  /** The legs that take their masses from their momenta. */
  readonly offShell?: LegSet;
  readonly native?: boolean;
  /** Asked once, at the first nearly real vector: a routine that differs only where Q²/s is below the given limit. */
  steadier?(below: number): Routine | undefined;
}

/** Runs a routine in double precision, and again in quadruple at the points where double is not enough. */
export class GuardedEvaluator {
  private readonly process: Process;
  private readonly results: number;
  private readonly offShell: LegSet;
  /** The particle whose longitudinal states first make the graphs cancel too far, and the √s at which they may. */
  private readonly longitudinal?: Particle;
  private readonly energetic: number;
  private steadier: GuardOptions['steadier'];
  private readonly native?: boolean;
  private double: BatchEvaluator;
  private quad?: Evaluator;

  constructor(
    private routine: Routine,
    graphs: GraphSet,
    { results = routine.outputs.length, offShell = 0, native, steadier }: GuardOptions = {},
  ) {
    [this.process, this.results, this.offShell, this.steadier] = [graphs.process, results, offShell, steadier];
    const massive = graphs.currents.map(({ particle }) => particle).filter((particle) => growthOf(particle) > 0);
    const onset = (particle: Particle): number => ENERGETIC ** (1 / growthOf(particle)) * particle.mass.hi;
    this.longitudinal = massive.sort((a, b) => onset(a) - onset(b))[0];
    this.energetic = this.longitudinal ? onset(this.longitudinal) : Infinity;
    this.native = native;
    this.double = doubleEvaluator(routine, native);
  }

  run(momenta: Momenta, count: number, values: Float64Array): void {
    let suspects = this.runDouble(momenta, count, values);
    if (suspects.length > 0 && this.becomeSteadier()) suspects = this.runDouble(momenta, count, values);
    const energetic: number[] = [];
    for (let point = 0; point < count; point++) if (this.sqrtS(momenta, point) > this.energetic) energetic.push(point);
    const spots = this.spotsAmong(momenta, energetic).filter((point) => !suspects.includes(point));
    const cancels = this.unstable(momenta, spots, values, SPOT_CHECK).length > 0;
    const unstable = [
      ...new Set([...(cancels ? energetic : []), ...this.unstable(momenta, suspects, values, EACH_POINT)]),
    ];
    if (unstable.length > 0) this.runQuad(momenta, unstable, values);
  }

  /** The limit lies just inside `NEARLY_REAL`, so that no value depends on which points came before. */
  private becomeSteadier(): boolean {
    const routine = this.steadier?.(0.999 * NEARLY_REAL);
    this.steadier = undefined;
    if (routine) [this.routine, this.double, this.quad] = [routine, doubleEvaluator(routine, this.native), undefined];
    return routine !== undefined;
  }

  /** Points from all over a batch, each the most energetic of its stretch. */
  private spotsAmong(momenta: Momenta, points: readonly number[]): number[] {
    const stride = Math.max(1, Math.ceil(points.length / SPOT_CHECKS));
    return Array.from({ length: Math.ceil(points.length / stride) }, (_, k) =>
      points
        .slice(k * stride, (k + 1) * stride)
        .reduce((best, point) => (this.sqrtS(momenta, point) > this.sqrtS(momenta, best) ? point : best)),
    );
  }

  /** Returns the points at which a photon or gluon is nearly real. */
  private runDouble(momenta: Momenta, count: number, values: Float64Array): number[] {
    const { results } = this;
    const width = this.routine.outputs.length;
    const outputs = width === results ? values : new Float64Array(count * width);
    const start = performance.now();
    this.double.run(momenta, count, outputs);
    milliseconds += performance.now() - start;
    const suspects: number[] = [];
    for (let point = 0; width > results && point < count; point++) {
      for (let k = 0; k < results; k++) values[point * results + k] = outputs[point * width + k];
      let smallest = Infinity;
      for (let k = results; k < width; k++) smallest = Math.min(smallest, Math.abs(outputs[point * width + k]));
      if (smallest < NEARLY_REAL * this.sqrtS(momenta, point) ** 2) suspects.push(point);
    }
    return suspects;
  }

  private unstable(
    momenta: Momenta,
    points: readonly number[],
    values: Float64Array,
    { shakes, tolerance }: Trial,
  ): number[] {
    if (points.length === 0) return [];
    const width = this.routine.outputs.length;
    let stable = points;
    for (const pattern of shakes) {
      const again = new Float64Array(stable.length * width);
      this.double.run(this.shaken(momenta, stable, pattern), stable.length, again);
      stable = stable.filter((point, at) => {
        let [change, size] = [0, 0];
        for (let k = 0; k < this.results; k++) {
          change += Math.abs(again[at * width + k] - values[point * this.results + k]);
          size += Math.abs(values[point * this.results + k]);
        }
        return change <= tolerance * size;
      });
    }
    const kept = new Set(stable);
    return points.filter((point) => !kept.has(point));
  }

  private runQuad(momenta: Momenta, points: readonly number[], values: Float64Array): void {
    const { routine, results } = this;
    this.quad ??= new Evaluator({ ...routine, outputs: routine.outputs.slice(0, results) }, 'quad');
    const exact = new Float64Array(2 * results * points.length);
    const exactPoints = points.map((point) => exactPoint(this.processAt(momenta, point), momenta, point));
    this.quad.run(halvesOf(exactPoints), points.length, exact);
    points.forEach((point, at) => {
      let [rough, fine] = [0, 0];
      for (let k = 0; k < results; k++) {
        rough += Math.abs(values[point * results + k]);
        values[point * results + k] = exact[2 * (at * results + k)];
        fine += Math.abs(values[point * results + k]);
      }
      this.refuseHopeless(this.sqrtS(momenta, point), rough / fine);
    });
  }

  /** With the masses that the legs off their shells have at a point. */
  private processAt(momenta: Momenta, point: number): Process {
    if (this.offShell === 0) return this.process;
    const particles = externalParticles(this.process).map((particle, leg) => {
      const [energy, x, y, z] = momenta.subarray(point * this.routine.inputs + 4 * leg);
      const mass = Math.sqrt((energy + z) * (energy - z) - x * x - y * y);
      return this.offShell & (1 << leg) ? { ...particle, mass: quad(mass) } : particle;
    });
    return { initial: particles.splice(0, this.process.initial.length), final: particles };
  }

  /**
   * Where graphs cancel by a factor G, the noise in double precision is (εG)² times |M|². An amplitude that vanishes is
   * all noise too, so the energy must allow such a G.
   */
  private refuseHopeless(sqrtS: number, noise: number): void {
    const { longitudinal: particle } = this;
    if (!particle || noise < (Number.EPSILON * HOPELESS) ** 2) return;
    if ((sqrtS / particle.mass.hi) ** ((growthOf(particle) * this.routine.inputs) / 4) < HOPELESS) return;
    const kind = particle.spin === 'vector' ? 'a vector boson' : 'a particle of spin above 1 and';
    throw new InputError(
      `At ${sqrtS.toPrecision(2)} GeV, with ${kind} of ${particle.mass.hi} GeV, the graphs cancel by more digits than quadruple precision has.`,
      ['sqrtS'],
    );
  }

  /** About √s; and 0 unless the beams run along z, or the parent is at rest, since `exactPoint` needs such a frame. */
  private sqrtS(momenta: Momenta, point: number): number {
    const at = point * this.routine.inputs;
    if (momenta[at + 1] !== 0 || momenta[at + 2] !== 0) return 0;
    if (this.process.initial.length === 1) return momenta[at + 3] === 0 ? momenta[at] : 0;
    const isHeadOn = momenta[at + 5] === 0 && momenta[at + 6] === 0 && momenta[at + 3] > momenta[at + 7];
    return isHeadOn ? 2 * Math.sqrt(momenta[at] * momenta[at + 4]) : 0;
  }

  /** The points with each component moved by up to three units in the last place. */
  private shaken(momenta: Momenta, points: readonly number[], pattern: number): Momenta {
    const { inputs } = this.routine;
    const moved = new Float64Array(points.length * inputs);
    points.forEach((point, k) => {
      for (let at = 0; at < inputs; at++)
        moved[k * inputs + at] = momenta[point * inputs + at] * (1 + (((pattern * (at + 1)) % 7) - 3) * Number.EPSILON);
    });
    return moved;
  }
}
