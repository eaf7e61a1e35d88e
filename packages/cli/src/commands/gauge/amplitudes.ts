import type { GaugeCheck } from '@grace-susy/core';

/** Of several checks, the one with the latest verdict is shown. */
const VERDICTS = ['untested', 'passed', 'excused', 'failed'];

/** The check of one amplitude of a sum. */
export interface AmplitudeCheck {
  readonly name: string;
  readonly sqrtS: number;
  readonly check: GaugeCheck;
}

export function worstOf(checks: readonly AmplitudeCheck[]): AmplitudeCheck {
  const rank = ({ check }: AmplitudeCheck): number => VERDICTS.indexOf(check.verdict);
  return checks.toSorted((a, b) => rank(b) - rank(a) || b.check.worst - a.check.worst)[0];
}

export function amplitudesAnswer(checks: readonly AmplitudeCheck[]): Record<string, unknown>[] {
  return checks.map(({ name, check: { verdict, worst } }) => ({ process: name, verdict, worst }));
}
