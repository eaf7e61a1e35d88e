import { checkGauge, InputError, type GaugeCheck, type Remark, type Setup } from '@grace-susy/core';
import { isGaugeFailure, seedOf } from '@grace-susy/core/host';

/** Checks the graphs that the run uses. A failure stops the run, unless the model or a selection of graphs is its cause. */
export function checkBeforeRun(setup: Setup, sqrtS: number): GaugeCheck {
  const { model, process, card, graphs } = setup;
  const check = checkGauge(model, process, { sqrtS, seed: seedOf(card), graphs });
  if (check.verdict === 'failed' && !setup.numbers) {
    throw new InputError(`${check.summary} "grace gauge" shows more, and "grace generate" goes on without the check.`);
  }
  return check;
}

export function gaugeRemarks({ verdict, summary }: GaugeCheck): Remark[] {
  return verdict === 'failed' || verdict === 'excused' ? [{ level: 'warning', text: summary }] : [];
}

/** The check before a run has no widths, and takes one subprocess. What fails on the run's own points overrules it. */
export function checkAfterRun(before: GaugeCheck, remarks: readonly Remark[]): GaugeCheck {
  const failure = remarks.find(isGaugeFailure);
  if (!failure || before.verdict === 'failed' || before.verdict === 'excused') return before;
  return { ...before, verdict: 'failed', summary: failure.text, comparisons: [] };
}

export function gaugeText({ verdict, worst, comparisons }: GaugeCheck): string {
  if (verdict === 'untested') return verdict;
  return comparisons.length === 0
    ? `${verdict}, as the warning says`
    : `${verdict}, largest difference ${worst.toExponential(1)}`;
}
