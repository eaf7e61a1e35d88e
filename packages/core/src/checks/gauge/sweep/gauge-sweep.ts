import type { Model, Vertex } from '../../../contracts/index.js';
import { randomStream } from '../../../support/numeric/index.js';
import { describeProcess } from '../../../process/index.js';
import type { GaugeCheck, Precision } from '../gauge-check.js';
import { vertexName } from './coverage.js';
import { LegChecker } from './leg-checker.js';
import { LegSets } from './leg-sets.js';
import {
  addTally,
  binOf,
  distributionOf,
  emptyTally,
  medianOf,
  type NamedDifference,
  type SweepTally,
} from './tally.js';

const PROCESSES_PER_CHUNK = { double: 1000, quad: 100 };

export interface SweepPlan {
  readonly precision: Precision;
  readonly seed: number;
  /** How many processes to draw; all where left out. */
  readonly sample?: number;
}

export interface SweepSummary extends Readonly<Pick<SweepTally, 'counts' | 'repeated' | 'failures'>> {
  readonly verdict: GaugeCheck['verdict'];
  /** How many sets of legs keep the model's laws, and how many of them were taken. */
  readonly sets: number;
  readonly processes: number;
  readonly worst?: NamedDifference;
  readonly median: number;
  readonly distribution: readonly { readonly upTo: number; readonly count: number }[];
  readonly vertices: { readonly exercised: number; readonly notExercised: readonly string[] };
}

/** The gauge check of every process of a model with up to six legs, in chunks that can run anywhere. */
export class GaugeSweep {
  private readonly sets: LegSets;
  private readonly checker: LegChecker;
  private readonly vertexNumbers: Map<string, number>;

  constructor(private readonly model: Model) {
    this.sets = new LegSets(model);
    this.checker = new LegChecker(model);
    this.vertexNumbers = new Map(model.vertices().map((vertex, k) => [vertexName(vertex), k]));
  }

  chunks(plan: SweepPlan): number {
    return Math.ceil(this.processes(plan) / PROCESSES_PER_CHUNK[plan.precision]);
  }

  /** A chunk takes every so many processes, so that all chunks cost the same and a fault shows early. */
  check(plan: SweepPlan, chunk: number): SweepTally {
    const tally = emptyTally();
    const exercised = new Set<Vertex>();
    const random = randomStream(plan.seed, 'gauge sweep', chunk);
    const processes = this.processes(plan);
    for (let position = chunk; position < processes; position += this.chunks(plan)) {
      // A sample takes one set from each of as many equal stretches, so it holds none twice.
      const [from, to] = [position, position + 1].map((k) => Math.floor((k * this.sets.count) / processes));
      const outcome = this.checker.check(
        this.sets.at(from + Math.floor(random() * (to - from))),
        plan.precision,
        random,
      );
      tally.counts[outcome.kind]++;
      if (!('difference' in outcome)) continue;
      const { difference, repeated } = outcome;
      const named = (): NamedDifference => ({ process: describeProcess(outcome.process), difference });
      tally.bins[binOf(difference)] = (tally.bins[binOf(difference)] ?? 0) + 1;
      if (difference > (tally.worst?.difference ?? -1)) tally.worst = named();
      if (outcome.kind === 'failed') tally.failures.push(named());
      if (repeated !== undefined) tally.repeated.count++;
      tally.repeated.worst = Math.max(tally.repeated.worst, repeated ?? 0);
      for (const vertex of outcome.exercised) exercised.add(vertex);
    }
    const numbers = new Set([...exercised].map((vertex) => this.vertexNumbers.get(vertexName(vertex))!));
    tally.exercised = [...numbers].reduce((bits, number) => bits | (1n << BigInt(number)), 0n).toString(16);
    return tally;
  }

  summarise(tallies: Iterable<SweepTally>): SweepSummary {
    const total = emptyTally();
    for (const tally of tallies) addTally(total, tally);
    const bits = BigInt(`0x${total.exercised}`);
    const notExercised = [...this.vertexNumbers.keys()].filter((_, number) => !((bits >> BigInt(number)) & 1n));
    const { counts, repeated, failures, worst } = total;
    const ifDifferent = this.model.gaugeViolation ? 'excused' : 'failed';
    return {
      verdict: counts.failed > 0 ? ifDifferent : counts.passed > 0 ? 'passed' : 'untested',
      sets: this.sets.count,
      processes: Object.values(counts).reduce((sum, count) => sum + count),
      counts,
      worst,
      median: medianOf(total),
      distribution: distributionOf(total),
      repeated,
      failures,
      vertices: { exercised: this.vertexNumbers.size - notExercised.length, notExercised },
    };
  }

  private processes({ sample }: SweepPlan): number {
    return Math.min(sample ?? Infinity, this.sets.count);
  }
}
