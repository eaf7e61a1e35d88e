import { checkGauge, describeProcess, InputError, type GaugeCheck, type Remark, type Setup } from '@grace-susy/core';
import { isGaugeFailure, seedOf } from '@grace-susy/core/host';
import { type AmplitudeCheck, amplitudesAnswer, worstOf } from '../gauge/amplitudes.js';

/** Beyond its first amplitude, a run checks this much: twelve of 2 → 2, or three of 2 → 3. */
const BUDGET = 200;
const costOf = ({ process }: Setup): number => 4 ** process.final.length;

/** The worst check of a run, and the amplitudes that it is the worst of. */
export interface RunGaugeCheck extends GaugeCheck {
  readonly checked: readonly AmplitudeCheck[];
  /** The number of the run's distinct amplitudes. */
  readonly of: number;
}

/** A failure stops the run, unless the model or a selection of graphs is its cause. */
function checkOne(setup: Setup, sqrtS: number, isOneOfMany: boolean): AmplitudeCheck {
  const { model, process, card, graphs } = setup;
  const name = describeProcess(process);
  const found = checkGauge(model, process, { sqrtS, seed: seedOf(card), graphs });
  const check = isOneOfMany ? { ...found, summary: `In ${name}: ${found.summary}` } : found;
  if (check.verdict === 'failed' && !setup.numbers) {
    throw new InputError(`${check.summary} "grace gauge" shows more, and "grace generate" goes on without the check.`);
  }
  return { name, sqrtS, check };
}

/** Checks the graphs that the run uses: those of its first amplitude, and of as many others as are cheap. */
export function checkBeforeRun([first, ...others]: readonly Setup[], sqrtS: number): RunGaugeCheck {
  let spent = 0;
  const cheap = others.toSorted((a, b) => costOf(a) - costOf(b)).filter((setup) => (spent += costOf(setup)) <= BUDGET);
  const checked = [first, ...cheap].map((setup) => checkOne(setup, sqrtS, others.length > 0));
  const gauge = { ...worstOf(checked).check, checked, of: 1 + others.length };
  if (others.length === 0) return gauge;
  return {
    ...gauge,
    summary: `${gauge.summary} Checked: ${checked.map(({ name }) => name).join('; ')}${scopeOf(gauge)}.`,
  };
}

function scopeOf({ checked, of }: RunGaugeCheck): string {
  if (of === 1) return '';
  return checked.length === of
    ? ` (all ${of} amplitudes)`
    : ` (${checked.length} of ${of} amplitudes; "grace gauge" takes all)`;
}

export function gaugeRow(gauge: RunGaugeCheck): [string, string] {
  const { verdict, worst, comparisons } = gauge;
  if (verdict !== 'untested' && comparisons.length === 0) return ['Gauge check', `${verdict}, as the warning says`];
  const outcome = verdict === 'untested' ? verdict : `${verdict}, largest difference ${worst.toExponential(1)}`;
  return ['Gauge check', outcome + scopeOf(gauge)];
}

export function gaugeAnswer({ verdict, worst, checked, of }: RunGaugeCheck): Record<string, unknown> {
  return { verdict, worst, ...(of > 1 && { amplitudes: amplitudesAnswer(checked), unchecked: of - checked.length }) };
}

export function gaugeRemarks({ checked }: RunGaugeCheck): Remark[] {
  const { verdict, summary } = worstOf(checked).check;
  return verdict === 'failed' || verdict === 'excused' ? [{ level: 'warning', text: summary }] : [];
}

/** The check before a run has no widths, and may leave out subprocesses. What fails on the run's own points overrules it. */
export function checkAfterRun(before: RunGaugeCheck, remarks: readonly Remark[]): RunGaugeCheck {
  const failure = remarks.find(isGaugeFailure);
  if (!failure || before.verdict === 'failed' || before.verdict === 'excused') return before;
  return { ...before, verdict: 'failed', summary: failure.text, comparisons: [] };
}
