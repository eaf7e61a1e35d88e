import { checkGauge, InputError, type GaugeCheck, type Remark, type Setup } from '@grace-susy/core';
import { seedOf } from '@grace-susy/core/host';

/** Checks all graphs of the process. A failure stops the run, unless the model or a selection of graphs is its cause. */
export function checkBeforeRun({ model, process, card }: Setup, sqrtS: number): GaugeCheck {
  const check = checkGauge(model, process, { sqrtS, seed: seedOf(card) });
  if (check.verdict === 'failed' && !card.graphs) {
    throw new InputError(`${check.summary} "grace gauge" shows more, and "grace generate" goes on without the check.`);
  }
  return check;
}

export function gaugeRemarks({ verdict, summary }: GaugeCheck): Remark[] {
  return verdict === 'failed' || verdict === 'excused' ? [{ level: 'warning', text: summary }] : [];
}
