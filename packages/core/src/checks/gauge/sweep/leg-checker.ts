import type { Model, Particle, Process, Vertex } from '../../../contracts/index.js';
import { findGraphs } from '../../../graphs/index.js';
import type { Random } from '../../../support/numeric/index.js';
import { exactPoint, randomPoints } from '../../../process/index.js';
import type { Precision } from '../gauge-check.js';
import { distinctXi, VANISHING } from '../gauge-dependence.js';
import { exercisedVertices } from './coverage.js';
import { DoubleMemory, type Memory, QuadMemory } from './memory.js';
import { Recursion, sweepPoint } from './recursion.js';
import { Rules, VertexTooLarge } from './rules.js';

/** The relative differences that pass at once. */
const SWEEP_TOLERANCE = { double: 1e-10, quad: 1e-24 };

/** Rounding errors shrink by more than this factor in quadruple precision, while a fault stays as it is. */
const QUAD_GAIN = 1e-13;

/** In GeV above threshold. Little energy keeps the cancellations among longitudinal bosons mild. */
const ENERGY_PER_LEG = 50;

export type LegOutcome =
  | { readonly kind: 'noGraph' | 'gaugeFree' | 'vanishing' | 'tooLarge' }
  | {
      readonly kind: 'passed' | 'failed';
      readonly process: Process;
      /** Relative, of the two complex amplitudes, in the precision asked for. */
      readonly difference: number;
      /** The same in quadruple precision, where double was not enough. */
      readonly repeated?: number;
      readonly exercised: ReadonlySet<Vertex>;
    };

/** The crossing of some incoming legs that has the lowest threshold. */
function lowestCrossing(legs: readonly Particle[]): { process: Process; threshold: number } {
  const total = legs.reduce((sum, { mass }) => sum + mass.hi, 0);
  let best = { first: 0, second: 1, threshold: Infinity };
  for (let second = 1; second < legs.length; second++) {
    for (let first = 0; first < second; first++) {
      const initial = legs[first].mass.hi + legs[second].mass.hi;
      const threshold = Math.max(initial, total - initial);
      if (threshold < best.threshold) best = { first, second, threshold };
    }
  }
  const final = legs.filter((_, leg) => leg !== best.first && leg !== best.second).map(({ anti }) => anti);
  return { process: { initial: [legs[best.first], legs[best.second]], final }, threshold: best.threshold };
}

/** Compares two gauges for sets of incoming legs, at one point each. It compiles nothing, so a set takes little time. */
export class LegChecker {
  private readonly rules = new Rules();
  private readonly memories = { double: new DoubleMemory(), quad: new QuadMemory() };
  private readonly xi: Readonly<Record<string, number>>;

  constructor(private readonly model: Model) {
    this.xi = distinctXi(model);
  }

  check(legs: readonly Particle[], precision: Precision, random: Random): LegOutcome {
    try {
      return this.compareGauges(legs, precision, random);
    } catch (error) {
      if (error instanceof VertexTooLarge) return { kind: 'tooLarge' };
      throw error;
    }
  }

  private compareGauges(legs: readonly Particle[], precision: Precision, random: Random): LegOutcome {
    const { process, threshold } = lowestCrossing(legs);
    const graphs = findGraphs(this.model, process, { kind: 'covariant', xi: this.xi });
    if (graphs.count === 0) return { kind: 'noGraph' };
    const exercised = exercisedVertices(graphs);
    if (exercised.size === 0) return { kind: 'gaugeFree' };

    const momenta = randomPoints(process, threshold + ENERGY_PER_LEG * legs.length, 1, random);
    const point = sweepPoint(graphs, exactPoint(process, momenta, 0), random);
    const compare = (memory: Memory): { size: number; difference: number } => {
      const recursion = new Recursion(this.rules, memory, graphs, point);
      const [unitary, covariant] = [recursion.amplitude({ kind: 'unitary' }), recursion.amplitude(graphs.gauge)];
      const size = Math.max(unitary.size(), covariant.size());
      return { size, difference: unitary.sub(covariant).size() / size };
    };

    const double = compare(this.memories.double);
    if (precision === 'double' && double.difference <= SWEEP_TOLERANCE.double) {
      return { kind: 'passed', process, difference: double.difference, exercised };
    }
    const quad = compare(this.memories.quad);
    if (double.size === 0 || quad.size <= VANISHING * double.size) return { kind: 'vanishing' };
    const allowed = Math.max(SWEEP_TOLERANCE.quad, QUAD_GAIN * double.difference);
    const kind = quad.difference <= allowed ? 'passed' : 'failed';
    return precision === 'quad'
      ? { kind, process, difference: quad.difference, exercised }
      : { kind, process, difference: double.difference, repeated: quad.difference, exercised };
  }
}
