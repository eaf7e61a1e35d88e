import type { Beams } from '../contracts/beams.js';
import type { Card, CardInput } from '../contracts/card.js';
import type { Cut } from '../contracts/cuts.js';
import type { Remark } from '../contracts/model.js';
import type { Plot } from '../contracts/plots.js';
import type { Registry } from '../contracts/registry.js';
import type { Setup } from '../contracts/setup.js';
import { nativeRemarks } from '../amplitude/index.js';
import { checkCard } from '../card/index.js';
import { symmetryFactor } from '../process/legs.js';
import type { Checkpoints } from '../store/checkpoints.js';
import { beamFiles } from './card-model.js';
import { IntegrationStore, type Summary, type TimedStage } from './stored/integration-store.js';
import { thisThread, type IntegrateOptions } from './options.js';
import { planOf } from './plan/plan.js';
import { type Result, resultOfStage } from './sampling/result.js';
import { firstStage, RoundTotal } from './sampling/rounds.js';
import { Sampler } from './sampling/sampler.js';
import { samplingOf } from './sampling/sampling.js';
import { samplingTask, workOf } from './sampling/sampling-job.js';

/** Whether the card plainly asks for seconds of work, as a 2 → 4 to 0.1 % does. Other work is timed as it goes. */
function looksLarge({ process, integration }: Card): boolean {
  return 4 ** (process?.final.length ?? 0) / (integration?.accuracy ?? 0.001) ** 2 > 2e8;
}

/** A cross section or a width, with the grid that events are made from. */
export interface Integration extends Result {
  /** Of the first subprocess, as are `cuts`, `widthScheme` and `symmetryFactor`. */
  readonly setup: Setup;
  /** The card's process, in words. */
  readonly name: string;
  /** Of all subprocesses. */
  readonly graphs: number;
  /** The number of distinct amplitudes among the subprocesses. */
  readonly amplitudes: number;
  /** None for a decay. */
  readonly beams?: Beams;
  readonly sqrtS: number;
  /** Those in force, the default ones included. */
  readonly cuts: readonly Cut[];
  readonly unit: 'pb' | 'GeV';
  readonly kinematics: string;
  readonly widthScheme: string;
  readonly symmetryFactor: number;
  /** By the clock, over all the runs that worked on it. */
  readonly seconds: number;
  /** About the result: the same whenever the card is run. */
  readonly remarks: readonly Remark[];
  /** About this run: what it took from the store, and what it set aside. */
  readonly history: readonly Remark[];
  /** Whether the store already held the result. */
  readonly reused: boolean;
  /** Empty without `createPlots`. */
  plots(): Plot[];
  /** What `generate` goes on from. No part of the public interface. */
  readonly internals: { readonly sampler: Sampler; readonly stage: TimedStage };
}

/** Integrates a card's process. With a store, it takes a result of the same card from there, or resumes its work. */
export async function integrate(
  input: CardInput,
  registry: Registry,
  options: IntegrateOptions = {},
): Promise<Integration> {
  const { runner, createPlots } = options;
  const card = checkCard(input, registry);
  const isLarge = looksLarge(card);
  if (isLarge) runner?.expect?.();
  const plan = planOf(card, registry);
  if (isLarge) runner?.expect?.(workOf(plan));
  const sampling = samplingOf(plan, createPlots);
  const sampler = new Sampler(sampling);
  const { setup, sqrtS, unit, processes } = plan;
  options.prepared?.(setup, sqrtS, plan.setups);

  const store =
    options.store && new IntegrationStore(options.store, card, createPlots !== undefined, beamFiles(card, registry));
  const stored = store?.finished;
  const interrupted = stored ? undefined : store?.checkpoints.latest();
  const start = interrupted ?? { ...firstStage(sampling), seconds: 0 };
  const stage = stored ?? (await runRounds(sampler, start, options, store?.checkpoints));
  const result = resultOfStage(sampling, stage);
  const { value, uncertainty, calls } = result.estimate;
  const summary: Summary = {
    ...result,
    name: plan.name,
    graphs: processes.reduce(
      (sum, { graphs, members, chain }) => sum + (chain?.combination ? 0 : graphs.count * members.length),
      0,
    ),
    sqrtS,
    kinematics: plan.kinematics,
    widthScheme: setup.amplitudeOptions.widthScheme,
    symmetryFactor: card.symmetryFactor === false ? 1 : symmetryFactor(setup.process),
    remarks: [...plan.remarks, ...result.estimate.remarks],
  };

  const history = [...(store?.checkpoints.remarks ?? []), ...(card.native ? nativeRemarks() : [])];
  if (interrupted) history.push({ level: 'note', text: `The integration resumed after round ${interrupted.round}.` });
  if (stored) history.push({ level: 'note', text: `The result and the grid were taken from ${store.path}.` });
  else if (store) history.push(...store.finish({ result: { value, uncertainty, unit }, stage, summary }));

  return {
    ...summary,
    setup,
    amplitudes: new Set(processes.map(({ graphs }) => graphs)).size,
    beams: plan.beams,
    cuts: processes[0].cuts,
    unit,
    seconds: stage.seconds,
    history,
    reused: stored !== undefined,
    plots: () =>
      sampling.plots?.results({ integration: stage.plots ? { tally: stage.plots, calls } : undefined }) ?? [],
    internals: { sampler, stage },
  };
}

async function runRounds(
  sampler: Sampler,
  start: TimedStage,
  { runner = thisThread, progress }: IntegrateOptions,
  checkpoints?: Checkpoints<TimedStage>,
): Promise<TimedStage> {
  const began = performance.now();
  let stage = start;
  for (let total = new RoundTotal(sampler, stage); total.chunks > 0; total = new RoundTotal(sampler, stage)) {
    if (checkpoints?.due) checkpoints.save(stage);
    const task = samplingTask(sampler, { state: stage.state, round: stage.round }, 0, total.chunks);
    for await (const chunk of runner.run(task)) total.add(chunk);
    stage = { ...total.nextStage(), seconds: start.seconds + (performance.now() - began) / 1000 };
    progress?.(sampler.sampling.integrator.estimate(stage.state).progress);
  }
  return stage;
}
