import type { Estimate } from '../contracts/integrator.js';
import type { PlotTally } from '../contracts/plots.js';
import { describeCut } from '../cuts/index.js';
import { ClosedError, InputError } from '../support/errors/index.js';
import type { Calculation } from './calculation.js';
import type { Round, RoundChunk, Sampler } from './sampler.js';
import { spoiltCancellations } from './spoilt-cancellations.js';

/** An integration between two rounds. Plain JSON, and all that is needed to go on. */
export interface Stage extends Round {
  readonly passed: number;
  readonly plots?: PlotTally;
}

export function firstStage({ integrator, integrand, setup }: Calculation): Stage {
  return { state: integrator.start(integrand.phaseSpace, setup.card.integration ?? {}), round: 0, passed: 0 };
}

/** Takes in the chunks of a round, in their order, and gives the stage after it. */
export class RoundTotal {
  readonly chunks: number;
  private readonly tallies: unknown[] = [];
  private passed: number;
  private plots: PlotTally[];

  constructor(
    private readonly sampler: Sampler,
    private readonly stage: Stage,
  ) {
    this.chunks = sampler.calculation.integrator.chunks(stage.state);
    this.passed = stage.passed;
    this.plots = stage.plots ? [stage.plots] : [];
  }

  add({ tally, passed, plots }: RoundChunk): void {
    this.tallies.push(tally);
    this.passed += passed;
    if (plots) this.plots = [this.sampler.plots!.merge('integration', [...this.plots, plots])];
  }

  nextStage(): Stage {
    const state = this.sampler.calculation.integrator.absorb(this.stage.state, this.tallies);
    return { state, round: this.stage.round + 1, passed: this.passed, plots: this.plots[0] };
  }
}

/** The estimate of a finished integration, which is a number or else refused. */
export function finalEstimate(calculation: Calculation, { state, passed }: Stage): Estimate {
  const { integrator, context, kinematics } = calculation;
  if (passed === 0) {
    if (context.cuts.length === 0) {
      throw new InputError(`The kinematics "${kinematics}" gave no point with a weight.`, ['kinematics']);
    }
    const cuts = context.cuts.map(describeCut).join('; ');
    throw new ClosedError(`The cuts leave nothing: no sampled point passes ${cuts}.`, ['cuts']);
  }
  const estimate = integrator.estimate(state);
  if (!Number.isFinite(estimate.value + estimate.uncertainty)) {
    throw new InputError(`The integrator "${integrator.name}" gave ${estimate.value} ± ${estimate.uncertainty}.`);
  }
  return { ...estimate, remarks: [...estimate.remarks, ...spoiltCancellations(calculation, state, estimate)] };
}
