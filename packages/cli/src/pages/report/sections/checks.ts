import { basename } from 'node:path';
import type { Estimate, GaugeCheck, Iteration } from '@grace-susy/core';
import { type Content, html } from '../../page/markup.js';
import type { Datum, Series, SeriesChart } from '../chart.js';
import { facts, folded, type ReportDocument, table } from '../document.js';
import type { EventReport, RunReport } from '../input.js';
import { measured, printed, quantityIn, withUnit } from '../../../terminal/wording.js';

const TRIAL_BINS = 40;

export function gaugeSection({ verdict, summary, comparisons }: GaugeCheck): Content {
  const rows = comparisons.map(({ label, point, difference, allowed, passed }) => [
    label,
    point,
    printed(difference, 2),
    printed(allowed, 2),
    passed ? 'yes' : 'no',
  ]);
  const head = ['Comparison', 'Point', 'Relative difference', 'Allowed by rounding', 'Agrees'];
  return [
    html`<p><strong class="verdict ${verdict}">${verdict}</strong> ${summary}</p>`,
    rows.length > 0 && folded('Each comparison', table(head, rows)),
  ];
}

/** How many standard deviations a χ² lies above what chance gives, by Wilson and Hilferty's cube root. */
const excessOf = (perDof: number, dof: number): number =>
  (Math.cbrt(perDof) - 1 + 2 / (9 * dof)) / Math.sqrt(2 / (9 * dof));

function convergenceVerdict({ iterations, accuracyReached, remarks }: Estimate): Content {
  const frozen = iterations.filter(({ step }) => step !== 'grid');
  const perDof = frozen.at(-1)?.cumulative.chiSquaredPerDof ?? 0;
  const fit = `χ²/dof = ${printed(perDof, 2)} over ${frozen.length} iterations`;
  const doubts = [
    !accuracyReached && 'The accuracy asked for was not reached.',
    frozen.length > 1 &&
      excessOf(perDof, frozen.length - 1) > 3 &&
      `The iterations disagree, with ${fit}, so the error may be too small.`,
    remarks.some(({ level }) => level === 'warning') && 'The integration gave a warning, which stands at the top.',
  ].filter(Boolean);
  const [style, verdict] = doubts.length > 0 ? ['failed', 'doubtful'] : ['passed', 'converged'];
  const why =
    doubts.join(' ') || `The accuracy was reached${frozen.length > 1 ? `, and the iterations agree: ${fit}` : ''}.`;
  return html`<p id="convergence"><strong class="verdict ${style}">${verdict}</strong> ${why}</p>`;
}

export function convergenceSection({ estimate, unit }: RunReport, report: ReportDocument): Content {
  const { iterations } = estimate;
  const series = (
    name: string,
    style: Series['style'],
    datum: (iteration: Iteration) => readonly [number, number] | false,
  ): Series => ({
    name,
    style,
    data: iterations.flatMap((iteration, k): Datum[] => {
      const found = datum(iteration);
      return found ? [[k + 1, k + 1, ...found]] : [];
    }),
  });
  const x = { label: 'Iteration', whole: true };
  const values: SeriesChart = {
    title: 'The result of each iteration',
    x,
    y: { label: withUnit(quantityIn(unit), unit) },
    fromZero: false,
    series: [
      series('Cumulative', 'line', ({ step, cumulative: c }) => step !== 'grid' && [c.value, c.uncertainty]),
      series('Frozen grid', 'points', ({ step, value, uncertainty }) => step !== 'grid' && [value, uncertainty]),
      series('Adapting', 'points', ({ step, value, uncertainty }) => step === 'grid' && [value, uncertainty]),
    ],
  };
  const spread: SeriesChart = {
    title: 'The spread of the weights',
    x,
    y: { label: 'Relative error × √calls' },
    fromZero: true,
    series: [
      series(
        '',
        'line',
        ({ value, uncertainty, calls }) => value !== 0 && [(uncertainty / Math.abs(value)) * Math.sqrt(calls), 0],
      ),
    ],
  };
  const rows = iterations.map(({ step, calls, value, uncertainty, cumulative }, k) => [
    k + 1,
    step,
    calls,
    measured(value, uncertainty),
    measured(cumulative.value, cumulative.uncertainty),
    printed(cumulative.chiSquaredPerDof, 2),
  ]);
  const head = ['Iteration', 'Step', 'Calls', withUnit('Result', unit), withUnit('Cumulative', unit), 'χ²/dof'];
  return [
    estimate.calls > 0 && convergenceVerdict(estimate),
    rows.length > 0 && [report.charts([values, spread]), folded('Each iteration', table(head, rows))],
  ];
}

export function eventSection({ count, file, trials, repeated }: EventReport, report: ReportDocument): Content {
  const total = trials.reduce((sum, [tries, events]) => sum + tries * events, 0);
  const most = trials.reduce((highest, [tries]) => Math.max(highest, tries), 0);
  const width = Math.ceil(most / TRIAL_BINS);
  const counts = new Array<number>(most && Math.ceil(most / width)).fill(0);
  // An event that repeats another takes no trial.
  for (const [tries, events] of trials) if (tries > 0) counts[Math.floor((tries - 1) / width)] += events;
  const data = counts.map((events, bin): Datum => [bin * width + 0.5, (bin + 1) * width + 0.5, events, events ** 0.5]);
  const chart: SeriesChart = {
    title: 'The trials that each event took',
    x: { label: 'Trials', whole: true },
    y: { label: width > 1 ? `Events per ${width} trials` : 'Events', log: true },
    fromZero: true,
    series: [{ name: '', style: 'steps', data }],
  };
  const summary = facts([
    ['Events', count],
    ['File', basename(file)],
    ['Trials', total],
    ['Efficiency', total > 0 && `${printed((100 * count) / total, 3)} %`],
    ['Repeated for overweight', repeated],
  ]);
  return html`<div class="beside">${most > 0 && report.charts([chart])}${summary}</div>`;
}
