import { basename, dirname } from 'node:path';
import { type Content, html } from '../page/markup.js';
import type { Axis, Chart, Datum } from './chart.js';
import { folded, ReportDocument, table } from './document.js';
import type { ScanPoint, ScanReport } from './input.js';
import { measured, printed, quantityIn, withUnit } from '../../terminal/wording.js';

/** The CSV file has the rest. */
const MOST_ROWS = 2500;

interface GridAxis extends Axis {
  /** The distinct values, rising; words in the order of the scan. */
  readonly places: readonly number[];
  readonly indexOf: (point: ScanPoint) => number;
}

/** The names of the files, with their folders only where they need them to differ. */
function shortNames(paths: readonly string[]): string[] {
  const names = paths.map((path) => basename(path));
  return new Set(names).size === names.length
    ? names
    : paths.map((path, k) => `${basename(dirname(path))}/${names[k]}`);
}

function gridAxis({ axes, points }: ScanReport, k: number): GridAxis {
  const distinct = [...new Set(points.map(({ at }) => at[k]))];
  const numbers = distinct.every((value) => typeof value === 'number') ? distinct.sort((a, b) => a - b) : undefined;
  const indices = new Map(distinct.map((value, index) => [value, index]));
  const { over, label = over === 'sqrtS' ? '√s' : over === 'slha' ? 'Spectrum' : over, unit, log } = axes[k];
  return {
    label: withUnit(label, unit),
    log: log && numbers !== undefined && numbers[0] > 0,
    names: numbers ? undefined : shortNames(distinct.map(String)),
    places: numbers ?? [...distinct.keys()],
    indexOf: ({ at }) => indices.get(at[k])!,
  };
}

/** A cell reaches half way to its neighbours, and as far beyond the ends. */
function edgesOf({ places, log }: GridAxis): number[] {
  const even = log ? places.map(Math.log) : places;
  const [before, after] =
    even.length > 1 ? [2 * even[0] - even[1], 2 * even.at(-1)! - even.at(-2)!] : [even[0] - 1, even[0] + 1];
  const edges = [before, ...even].map((place, k) => (place + (even[k] ?? after)) / 2);
  return log ? edges.map(Math.exp) : edges;
}

const remarkOf = ({ reason, warnings = [] }: ScanPoint): string => reason ?? warnings.join(' ');

export function scanChart(scan: ScanReport): Chart {
  const [x, y] = scan.axes.map((_, k) => gridAxis(scan, k));
  const title = scan.unit === 'pb' ? 'Cross section' : 'Width';
  const positive = scan.points.flatMap(({ value }) => value || []).sort((a, b) => a - b);
  const log = positive.length > 0 && positive.at(-1)! > 30 * positive[positive.length >> 2];
  const result = { label: withUnit(quantityIn(scan.unit), scan.unit), log };
  if (y) {
    const values = new Array<number | null>(x.places.length * y.places.length).fill(null);
    const remarks = values.map(() => '');
    for (const point of scan.points) {
      const cell = x.indexOf(point) + x.places.length * y.indexOf(point);
      values[cell] = point.value ?? null;
      if (scan.points.length <= MOST_ROWS) remarks[cell] = remarkOf(point);
    }
    return { title, x: { ...x, edges: edgesOf(x) }, y: { ...y, edges: edgesOf(y) }, colour: result, values, remarks };
  }
  const ordered = scan.points.toSorted((a, b) => x.indexOf(a) - x.indexOf(b));
  const data = ordered.map((point): Datum => {
    const place = x.places[x.indexOf(point)];
    return [place, place, point.value ?? null, point.uncertainty ?? 0];
  });
  const series = [{ name: '', style: x.names ? 'points' : 'line', data, remarks: ordered.map(remarkOf) } as const];
  return { title, x, y: result, fromZero: true, series };
}

/** Each kind of remark once, with the points that have it. Numbers do not make another kind. */
function remarkTable(axes: readonly GridAxis[], points: readonly ScanPoint[]): Content {
  const kinds = new Map<string, { text: string; first: ScanPoint; count: number }>();
  for (const point of points) {
    for (const text of point.reason ? [point.reason] : (point.warnings ?? [])) {
      const wording = text.replace(/-?\d[\d.e+-]*/g, '');
      if (!kinds.has(wording)) kinds.set(wording, { text, first: point, count: 0 });
      kinds.get(wording)!.count++;
    }
  }
  const rows = [...kinds.values()].map(({ text, first: { at, value, reason }, count }) => [
    !reason ? 'warning' : value === undefined ? 'no value' : 'closed',
    count,
    at.map((place, k) => `${axes[k].label} = ${typeof place === 'number' ? printed(place) : place}`).join(', '),
    text,
  ]);
  return rows.length > 0 && table(['Kind', 'Points', 'The first', 'What is said there'], rows);
}

function pointTable(scan: ScanReport, axes: readonly GridAxis[], points: readonly ScanPoint[]): Content {
  const rows = points
    .slice(0, MOST_ROWS)
    .map((point) => [
      ...point.at.map((place) => (typeof place === 'number' ? printed(place) : place)),
      point.value === undefined ? '–' : measured(point.value, point.uncertainty ?? 0),
      remarkOf(point),
    ]);
  return [
    table([...axes.map(({ label }) => label), withUnit(quantityIn(scan.unit), scan.unit), 'Remark'], rows),
    points.length > MOST_ROWS && html`<p>These are the first ${MOST_ROWS}; the CSV file has all.</p>`,
  ];
}

/** The text of the page for `grace scan`: a curve over one axis, or a colour map over two. */
export function renderScanReport(scan: ScanReport): string {
  const { title, process, points } = scan;
  const report = new ReportDocument(scan);
  const axes = scan.axes.map((_, k) => gridAxis(scan, k));
  const missing = points.filter(({ value }) => value === undefined);
  const zeros = points.filter(({ value }) => value === 0).length;
  report.section('Result', [
    report.charts([scanChart(scan)], 'charts large'),
    axes.length === 2 && html`<p class="faint">A white cell is zero, and a grey one has no value.</p>`,
    missing.length > 0 && folded('Each point without a value, and why', pointTable(scan, axes, missing)),
    folded('Each point', pointTable(scan, axes, points)),
  ]);
  report.section('Closed points and warnings', remarkTable(axes, points));
  const header = html`<h1>${process}</h1>
    <p id="title">${title}</p>
    <p class="faint">Points: ${points.length}; zero: ${zeros}; without a value: ${missing.length}</p>`;
  return report.render(title ?? process, header, [title, process].filter(Boolean).join(', '));
}
