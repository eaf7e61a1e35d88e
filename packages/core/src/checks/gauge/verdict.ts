import type { Model } from '../../contracts/index.js';
import type { GaugeCheck, GaugeComparison, Precision } from './gauge-check.js';

/** A difference beyond this passes only because terms cancel, which the user should know. */
const NOTEWORTHY = 1e-6;

/** A failure of quadruple precision below this looks like rounding to double precision. */
const DOUBLE_ROUNDING = 1e-12;

function largest(comparisons: readonly GaugeComparison[]): GaugeComparison {
  return comparisons.reduce((a, b) => (b.difference <= a.difference ? a : b));
}

/** @param hadTests Whether anything in the process depends on the gauge. */
export function verdictOf(
  model: Model,
  comparisons: readonly GaugeComparison[],
  precision: Precision,
  hadTests: boolean,
): Pick<GaugeCheck, 'verdict' | 'summary'> {
  if (comparisons.length === 0) {
    const why = hadTests
      ? 'the graphs cancel, so the amplitude vanishes'
      : 'no line depends on the gauge, and no leg has a Ward identity';
    return { verdict: 'untested', summary: `There is nothing to compare: ${why}.` };
  }
  const failures = comparisons.filter(({ passed }) => !passed);
  const { label, difference } = largest(failures.length > 0 ? failures : comparisons);
  const size = difference.toExponential(1);
  if (failures.length === 0) {
    const cause =
      difference > Math.max(NOTEWORTHY, model.tolerance ?? 0)
        ? ', which is rounding in terms that cancel, as quadruple precision shows'
        : '';
    return { verdict: 'passed', summary: `Gauge invariant: the largest relative difference is ${size}${cause}.` };
  }
  const finding = `Not gauge invariant: a relative difference of ${size} in "${label}"`;
  if (model.gaugeViolation) {
    return {
      verdict: 'excused',
      summary: `${finding}. This is expected: ${model.gaugeViolation.replace(/\.?$/, '.')}`,
    };
  }
  const hint =
    precision === 'quad' && difference < DOUBLE_ROUNDING
      ? ', as if a coupling were given in double precision only'
      : '';
  return { verdict: 'failed', summary: `${finding} is more than rounding explains${hint}.` };
}
