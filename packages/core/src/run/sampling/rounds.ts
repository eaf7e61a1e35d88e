import type { PlotTally } from '../../contracts/plots.js';
import type { Round, RoundChunk, Sampler } from './sampler.js';
import type { Sampling } from './sampling.js';
import { addSums, type Sums } from './tally.js';

/** An integration between two rounds. Plain JSON, and all that is needed to go on. */
export interface Stage extends Round {
  readonly passed: number;
  readonly sums?: Sums;
  readonly plots?: PlotTally;
}

export function firstStage({ integrator, integrand, plan }: Sampling): Stage {
  return { state: integrator.start(integrand.phaseSpace, plan.card.integration ?? {}), round: 0, passed: 0 };
}

/** Takes in the chunks of a round, in their order, and gives the stage after it. */
export class RoundTotal {
  readonly chunks: number;
  private readonly tallies: unknown[] = [];
  private passed: number;
  private sums?: Sums;
  private plots: PlotTally[];

  constructor(
    private readonly sampler: Sampler,
    private readonly stage: Stage,
  ) {
    this.chunks = sampler.sampling.integrator.chunks(stage.state);
    this.passed = stage.passed;
    this.sums = stage.sums;
    this.plots = stage.plots ? [stage.plots] : [];
  }

  add({ tally, passed, sums, plots }: RoundChunk): void {
    this.tallies.push(tally);
    this.passed += passed;
    if (sums) this.sums = this.sums ? addSums(this.sums, sums) : sums;
    if (plots) this.plots = [this.sampler.sampling.plots!.merge('integration', [...this.plots, plots])];
  }

  nextStage(): Stage {
    const state = this.sampler.sampling.integrator.absorb(this.stage.state, this.tallies);
    return { state, round: this.stage.round + 1, passed: this.passed, sums: this.sums, plots: this.plots[0] };
  }
}
