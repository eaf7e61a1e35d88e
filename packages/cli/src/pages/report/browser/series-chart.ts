import * as Plot from '@observablehq/plot';
import type { Datum, Series, SeriesChart } from '../chart.js';
import { measured, printed } from '../../../terminal/wording.js';
import { extent, framed, type Scale } from './axes.js';
import { stacked, textLines } from './stack.js';

const COLOURS = ['#1f5fa8', '#1c1f23', '#c8581b', '#2e8540', '#8e44ad', '#b8860b', '#0e8a94', '#c2185b'];
const BAND = '#d99a1c';
const KEYS = { steps: '▬', line: '▬', points: '●' };
/** A logarithmic axis goes no deeper than this below its top. */
const LEAST_RATIO = 1e-12;
/** Beyond this many, the points of a line are too close to be marked. */
const MOST_DOTS = 60;

function valueRange({ series, y, fromZero }: SeriesChart): [number, number] {
  const withBand = ({ data, band = [] }: Series): Datum[] => [
    ...data,
    ...band.flat().map((end): Datum => [0, 0, end, 0]),
  ];
  const data = series.flatMap(withBand).filter(([, , value]) => value !== null && (!y.log || value > 0));
  if (data.length === 0) return y.log ? [0.1, 1] : [0, 1];
  const [, high] = extent(data.map(([, , value, error]) => value! + error));
  const [low] = extent(data.map(([, , value, error]) => (y.log ? value! : value! - error)));
  if (y.log) return [Math.max(low / 2, LEAST_RATIO * high), 2 * high];
  const startsAtZero = fromZero && data.every(([, , value]) => value! >= 0);
  const margin = 0.08 * (Math.max(high - (startsAtZero ? 0 : low), 1e-4 * high) || 1);
  return [startsAtZero ? 0 : low - margin, high + margin];
}

function placeRange({ series, x }: SeriesChart): [number, number] {
  const [low, high] = extent(series.flatMap(({ data }) => data.flatMap(([from, to]) => [from, to])));
  const binned = series.some(({ style }) => style === 'steps');
  if (x.log) return binned ? [low, high] : [low / 1.05, high * 1.05];
  const margin = binned ? 0 : x.names || x.whole || low === high ? 0.5 : 0.02 * (high - low);
  return [low - margin, high + margin];
}

function bandOf({ data, band }: Series, y: Scale): Plot.Markish {
  const corners = band?.flatMap((ends, bin) => [0, 1].map((side) => [data[bin][side], ...ends]));
  const level = (end: number) => (corner: (number | null)[]) => Math.max(y.domain[0], corner[end]!);
  return corners && Plot.areaY(corners, { x: '0', y1: level(1), y2: level(2), fill: BAND, fillOpacity: 0.3 });
}

function marksOf({ style, data, remarks }: Series, colour: string, x: Scale, y: Scale): Plot.Markish[] {
  const middle = ([from, to]: Datum): number => (x.log ? Math.sqrt(from * to) : (from + to) / 2);
  // What a logarithmic axis cannot show lies on its floor if it is a bin or an error, and is left out if a point.
  const level =
    (errors: number) =>
    ([, , value, error]: Datum): number =>
      value === null || (style !== 'steps' && value < y.domain[0])
        ? NaN
        : Math.max(y.domain[0], value + errors * error);
  const title = (datum: Datum, k: number): string => {
    const place = `${x.label}: ${x.names?.[datum[0]] ?? printed(middle(datum), 4)}`;
    return [place, `${y.label}: ${measured(datum[2] ?? 0, datum[3])}`, remarks?.[k]].filter(Boolean).join('\n');
  };
  const dots = Plot.dot(data, { x: middle, y: level(0), r: 2, fill: colour, title });
  const errors = { y1: level(-1), y2: level(1) };
  if (style === 'points') return [Plot.ruleX(data, { x: middle, ...errors, stroke: colour }), dots];
  const corners = data.flatMap((datum) => (style === 'steps' ? [0, 1] : [0]).map((end) => datum.with(0, datum[end])));
  const along = { x: ([place]: Datum) => place };
  return [
    Plot.areaY(corners, { ...along, ...errors, fill: colour, fillOpacity: 0.25 }),
    Plot.line(corners, { ...along, y: level(0), stroke: colour, strokeWidth: 1.3, strokeLinejoin: 'miter' }),
    style === 'line' && data.length <= MOST_DOTS ? dots : null,
  ];
}

/** Several runs over each other, with their names above and their ratios below. */
function drawComparison(chart: SeriesChart, ratios: readonly Series[], width: number): Element {
  const colourOf = (k: number): string => COLOURS[k % COLOURS.length];
  const x = { ...chart.x, domain: placeRange(chart) };
  const panel = (series: readonly Series[], y: Scale, tallness: number): Plot.PlotOptions =>
    framed(
      x,
      y,
      width,
      series.flatMap((one, k) => marksOf(one, colourOf(k), x, y)),
      tallness,
    );
  const above = panel(chart.series, { ...chart.y, domain: valueRange(chart) }, 0.6);
  const [least, most] = extent(ratios.flatMap(({ data }) => data.flatMap(([, , value]) => value || [])));
  const y = { label: 'Ratio to the first', log: least > 0 && most > 30 * least };
  const below = panel(ratios, { ...y, domain: valueRange({ ...chart, series: ratios, y, fromZero: false }) }, 0.32);
  const marginLeft = Math.max(above.marginLeft!, below.marginLeft!);
  const keys = textLines(
    chart.series.map(({ name }, k) => ({ text: `▬ ${name}`, colour: colourOf(k) })),
    width,
  );
  const panels = ratios.slice(1).some(({ data }) => data.length > 0) ? [above, below] : [above];
  return stacked(keys, ...panels.map((options) => Plot.plot({ ...options, marginLeft, marginTop: 8 })));
}

export function drawSeries(chart: SeriesChart, width: number, showEvents: boolean): Element {
  if (chart.ratios) return drawComparison(chart, chart.ratios, width);
  const series = chart.series.filter(({ data }, k) => data.length > 0 && (showEvents || k === 0));
  const x = { ...chart.x, domain: placeRange(chart) };
  const y = { ...chart.y, domain: valueRange({ ...chart, series }) };
  const keys = series.map(({ name, style }, k) =>
    Plot.text(name ? [`${KEYS[style]} ${name}`] : [], {
      frameAnchor: 'top-left',
      dx: 96 * k,
      dy: -17,
      fill: COLOURS[k],
    }),
  );
  if (series.some(({ band }) => band)) {
    keys.push(Plot.text(['▇ Scales'], { frameAnchor: 'top-left', dx: 96 * series.length, dy: -17, fill: BAND }));
  }
  const marks = series.flatMap((one, k) => [bandOf(one, y), ...marksOf(one, COLOURS[k], x, y)]);
  return Plot.plot(framed(x, y, width, [...marks, ...keys]));
}
