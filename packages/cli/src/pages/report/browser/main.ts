/*! Holds Observable Plot (© Observable, Inc.) and D3 (© Mike Bostock), both under the ISC licence. */
import { download, pageData } from '../../page/in-browser.js';
import { html, type Markup } from '../../page/markup.js';
import type { Axis, Chart, ReportData } from '../chart.js';
import { drawMap } from './map-chart.js';
import { drawSeries } from './series-chart.js';
import { stacked, textLines } from './stack.js';
import './style.css';

const WIDTH = { usual: 360, large: 760 };

const { subject, charts } = pageData<ReportData>();

// prettier-ignore
const checkbox = (name: string, text: string, checked?: boolean): Markup =>
  html`<label><input type="checkbox" name="${name}" ${checked && 'checked'} /> ${text}</label>`;

/** An axis of places can be logarithmic only if all of them are positive. */
function switchesOf(chart: Chart): (Markup | false)[] {
  const place = (name: string, axis: Axis, least: number): Markup | false =>
    least > 0 && !axis.names && checkbox(name, `log ${name}`, axis.log);
  if ('values' in chart) {
    return [
      place('x', chart.x, chart.x.edges[0]),
      place('y', chart.y, chart.y.edges[0]),
      checkbox('colour', 'log colour', chart.colour.log),
      chart.counts !== undefined && checkbox('events', 'events', true),
    ];
  }
  return [
    place('x', chart.x, Math.min(...chart.series.map(({ data }) => data[0]?.[0] ?? Infinity))),
    checkbox('y', 'log y', chart.y.log),
    !chart.ratios && chart.series[1]?.name === 'Events' && checkbox('events', 'events', true),
  ];
}

function draw(figure: HTMLElement, chart: Chart): Element {
  const input = (name: string): HTMLInputElement | null => figure.querySelector(`input[name="${name}"]`);
  const switched = <Kind extends Axis>(name: string, axis: Kind): Kind => ({ ...axis, log: input(name)?.checked });
  const width = figure.closest('.large') ? WIDTH.large : WIDTH.usual;
  const events = input('events')?.checked ?? true;
  if (!('values' in chart)) {
    return drawSeries({ ...chart, x: switched('x', chart.x), y: switched('y', chart.y) }, width, events);
  }
  const axes = { x: switched('x', chart.x), y: switched('y', chart.y), colour: switched('colour', chart.colour) };
  return drawMap({ ...chart, ...axes }, width, events);
}

function start(figure: HTMLElement): void {
  if (figure.querySelector('svg')) return;
  const number = Number(figure.dataset.chart);
  const chart = charts[number];
  const controls = html`<div class="switches">${switchesOf(chart)}<button>Save SVG</button></div>`;
  figure.insertAdjacentHTML('beforeend', controls.source);
  let picture = draw(figure, chart);
  figure.firstElementChild!.after(picture);
  figure.addEventListener('change', () => picture.replaceWith((picture = draw(figure, chart))));
  figure.querySelector('button')!.addEventListener('click', () => {
    const heading = textLines(
      [{ text: chart.title, bold: true }, { text: subject }],
      Number(picture.getAttribute('width')),
    );
    const whole = stacked(heading, picture.cloneNode(true) as Element);
    download(`chart-${number + 1}.svg`, new XMLSerializer().serializeToString(whole));
  });
}

// Folded charts wait until they are opened.
for (const figure of document.querySelectorAll('figure')) {
  const fold = figure.closest('details');
  if (fold) fold.addEventListener('toggle', () => start(figure));
  else start(figure);
}
