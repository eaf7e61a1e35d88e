import type { Card } from '../contracts/card.js';
import type { Remark } from '../contracts/model.js';
import type { Registry } from '../contracts/registry.js';
import { planOf } from './plan/plan.js';
import { type Result, resultOfStage } from './sampling/result.js';
import { firstStage, RoundTotal, type Stage } from './sampling/rounds.js';
import { Sampler } from './sampling/sampler.js';
import { type Sampling, samplingOf } from './sampling/sampling.js';

/** Runs all rounds on this thread. */
export function lastStage(sampling: Sampling): Stage {
  const sampler = new Sampler(sampling);
  let stage = firstStage(sampling);
  for (let total = new RoundTotal(sampler, stage); total.chunks > 0; total = new RoundTotal(sampler, stage)) {
    for (let chunk = 0; chunk < total.chunks; chunk++) total.add(sampler.roundChunk(stage, chunk));
    stage = total.nextStage();
  }
  return stage;
}

/** The numbers of `integrate`, on this thread and with no files or plots: what a chunk of a scan needs. */
export function integrateSync(card: Card, registry: Registry): Result & { remarks: Remark[] } {
  const sampling = samplingOf(planOf(card, registry));
  const result = resultOfStage(sampling, lastStage(sampling));
  return { ...result, remarks: [...sampling.plan.remarks, ...result.estimate.remarks] };
}

/** Throws what `integrate` would throw before it samples a point. */
export function refuseUnfit(card: Card, registry: Registry): void {
  firstStage(samplingOf(planOf(card, registry)));
}
