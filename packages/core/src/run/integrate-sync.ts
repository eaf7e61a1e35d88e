import type { Card } from '../contracts/card.js';
import type { Estimate } from '../contracts/integrator.js';
import type { Remark } from '../contracts/model.js';
import type { Registry } from '../contracts/registry.js';
import { calculationOf } from './calculation.js';
import { finalEstimate, firstStage, RoundTotal } from './rounds.js';
import { Sampler } from './sampler.js';

/** The numbers of `integrate`, on this thread and with no files or plots: what a chunk of a scan needs. */
export function integrateSync(card: Card, registry: Registry): { estimate: Estimate; remarks: Remark[] } {
  const calculation = calculationOf(card, registry);
  const sampler = new Sampler(calculation, registry);
  let stage = firstStage(calculation);
  for (let total = new RoundTotal(sampler, stage); total.chunks > 0; total = new RoundTotal(sampler, stage)) {
    for (let chunk = 0; chunk < total.chunks; chunk++) total.add(sampler.roundChunk(stage, chunk));
    stage = total.nextStage();
  }
  const estimate = finalEstimate(calculation, stage);
  return { estimate, remarks: [...calculation.remarks, ...estimate.remarks] };
}

/** Throws what `integrate` would throw before it samples a point. */
export function refuseUnfit(card: Card, registry: Registry): void {
  firstStage(calculationOf(card, registry));
}
