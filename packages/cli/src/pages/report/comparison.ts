// Several runs, or several scans, laid over each other.
import { InputError, type Plot, type Remark } from '@grace-susy/core';
import { html } from '../page/markup.js';
import type { Datum, Series, SeriesChart } from './chart.js';
import { ReportDocument, table } from './document.js';
import type { ScanReport } from './input.js';
import { scanChart } from './scan-report.js';
import { chartOf } from './sections/distributions.js';

export interface Compared {
  /** Its folder, which tells it from the others. */
  readonly name: string;
  readonly process: string;
  /** Its result, in words. */
  readonly result: string;
  readonly warnings: readonly string[];
  readonly plots?: readonly Plot[];
  readonly scan?: ScanReport;
}

/** Where the two share a bin or a point. The errors are each series' own, so that the first's stand around 1. */
function ratioOf(series: Series, { data: below }: Series): Series {
  const byPlace = new Map(below.map(([from, to, value]) => [`${from} ${to}`, value]));
  const data = series.data.flatMap(([from, to, value, error]): Datum[] => {
    const base = byPlace.get(`${from} ${to}`);
    if (base === undefined) return [];
    return [base && value !== null ? [from, to, value / base, error / Math.abs(base)] : [from, to, null, 0]];
  });
  return { name: series.name, style: series.style, data };
}

/** By what they show. A histogram of a leg's number is like another only if that leg is the same particle. */
function chartsOf({ plots = [], scan }: Compared): Map<string, SeriesChart> {
  const histograms = plots.filter(
    ({ y, group, integral, events }) => !y && group !== 'variables' && (integral ?? events),
  );
  const charts = [
    ...histograms.map((plot) => ({
      ...chartOf(plot),
      title: plot.title,
      key: plot.group === 'card' ? '' : plot.title,
    })),
    ...(scan?.axes.length === 1 ? [{ ...scanChart(scan), key: '' }] : []),
  ] as (SeriesChart & { key: string })[];
  return new Map(
    charts
      .toReversed()
      .map((chart) => [JSON.stringify([chart.key, chart.x.label, chart.x.names, chart.y.label]), chart]),
  );
}

function overlays(runs: readonly Compared[]): SeriesChart[] {
  const each = runs.map(chartsOf);
  return [...each[0]].reverse().flatMap(([key, chart]) => {
    if (!each.every((charts) => charts.has(key))) return [];
    const series = each.map((charts, k) => ({
      ...charts.get(key)!.series[0],
      band: undefined,
      name: `${runs[k].name}: ${runs[k].process}`,
    }));
    const tops = series.map(({ data }) => Math.max(...data.map(([, , value]) => value ?? 0)));
    const log = chart.y.log || Math.max(...tops) > 20 * Math.min(...tops);
    return { ...chart, y: { ...chart.y, log }, series, ratios: series.map((one) => ratioOf(one, series[0])) };
  });
}

export function renderComparison(runs: readonly Compared[]): { page: string; charts: number; remarks: Remark[] } {
  const charts = overlays(runs);
  if (charts.length === 0) {
    throw new InputError(
      'These folders have nothing in common to draw. Give their cards the same histograms, or one and the same axis of a scan.',
    );
  }
  const remarks = runs.flatMap(({ name, warnings }) =>
    warnings.map((text): Remark => ({ level: 'warning', text: `${name}: ${text}` })),
  );
  const report = new ReportDocument({ remarks, cardText: '', seed: 0, versions: {} });
  report.section(
    'Runs',
    table(
      ['Folder', 'Process', 'Result'],
      runs.map(({ name, process, result }) => [name, process, result]),
    ),
  );
  report.section('Comparison', report.charts(charts, runs[0].scan ? 'charts large' : 'charts'));
  const title = runs.map(({ name }) => name).join(' against ');
  return { page: report.render(title, html`<h1>${title}</h1>`, ''), charts: charts.length, remarks };
}
