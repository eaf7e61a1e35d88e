import type { Model } from '@grace-susy/core';
import type { SweepPlan, SweepSummary } from '@grace-susy/core/host';

const LISTED_VERTICES = 8;

const count = (value: number): string => value.toLocaleString('en');
const row = (value: number, meaning: string): string => `${count(value).padStart(12)}  ${meaning}`;
const small = (difference: number): string => difference.toExponential(1);

function differenceLines({ worst, median, distribution, repeated }: SweepSummary): string[] {
  if (!worst) return [];
  const repeats = `Repeated in quadruple precision: ${count(repeated.count)}, with differences up to ${small(repeated.worst)}.`;
  return [
    '',
    'Relative difference of the amplitudes in unitary and covariant gauge:',
    ...distribution.map((decade) =>
      row(decade.count, decade.upTo ? `up to ${decade.upTo.toExponential(0)}` : 'none in any digit'),
    ),
    `Median ${small(median)}; largest ${small(worst.difference)}, in ${worst.process}.`,
    ...(repeated.count > 0 ? [repeats] : []),
  ];
}

function vertexLines({ vertices: { exercised, notExercised } }: SweepSummary): string[] {
  const total = exercised + notExercised.length;
  const heading = `${count(exercised)} of ${count(total)} vertices occur in a graph that depends on the gauge.`;
  if (notExercised.length === 0) return [heading];
  const more = notExercised.length - LISTED_VERTICES;
  return [
    `${heading} These do not:`,
    ...notExercised.slice(0, LISTED_VERTICES).map((name) => `  ${name}`),
    ...(more > 0 ? [`  and ${count(more)} more, which --json lists.`] : []),
  ];
}

function verdictLines({ verdict, failures }: SweepSummary, model: Model): string[] {
  if (verdict === 'passed') return ['Gauge invariant.'];
  if (verdict === 'untested') return ['There was nothing to compare.'];
  return [
    'The first failures:',
    ...failures.map(({ process, difference }) => `  ${small(difference)}  ${process}`),
    verdict === 'excused' ? `Not gauge invariant. This is expected: ${model.gaugeViolation}` : 'Not gauge invariant.',
  ];
}

export function sweepText(summary: SweepSummary, plan: SweepPlan, model: Model, seconds: number): string {
  const { sets, processes, counts } = summary;
  const taken = processes < sets ? `${count(processes)} of the ${count(sets)}` : `All ${count(sets)}`;
  return [
    `${taken} sets of four to six legs in ${model.name}, in ${plan.precision} precision (${seconds.toFixed(1)} s):`,
    row(counts.passed, 'passed'),
    row(counts.failed, 'failed'),
    row(counts.noGraph, 'have no graph'),
    row(counts.gaugeFree, 'have no line that depends on the gauge, and no Ward identity'),
    row(counts.vanishing, 'have graphs that cancel in both gauges'),
    ...(counts.tooLarge > 0 ? [row(counts.tooLarge, 'were not checked')] : []),
    ...differenceLines(summary),
    '',
    ...vertexLines(summary),
    '',
    ...verdictLines(summary, model),
  ].join('\n');
}
