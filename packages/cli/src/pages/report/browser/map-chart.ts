import * as Plot from '@observablehq/plot';
import type { MapChart } from '../chart.js';
import { printed } from '../../../terminal/wording.js';
import { extent, framed, type Scale, ticksOf, tickWriter } from './axes.js';
import { stacked } from './stack.js';

const NO_VALUE = '#c4c7cc';
const LEGEND_HEIGHT = 50;
/** A logarithmic colour scale goes no deeper than this below its top. */
const LEAST_RATIO = 1e-6;

function colourRange({ values, colour }: MapChart): [number, number] {
  const positive = values.flatMap((value) => value || []);
  const [low, high] = positive.length ? extent(positive) : [1, 1];
  return [colour.log ? Math.min(high / 2, Math.max(low, LEAST_RATIO * high)) : 0, high];
}

export function drawMap(chart: MapChart, width: number, showEvents: boolean): Element {
  const { values, counts, colour } = chart;
  const columns = chart.x.edges.length - 1;
  const cells = values.map((value, cell) => {
    const [x1, x2] = chart.x.edges.slice(cell % columns, (cell % columns) + 2);
    const row = Math.floor(cell / columns);
    return { x1, x2, y1: chart.y.edges[row], y2: chart.y.edges[row + 1], value, cell, events: counts?.[cell] ?? 0 };
  });
  type Cell = (typeof cells)[number];
  const [x, y] = [chart.x, chart.y].map((axis): Scale => ({ ...axis, domain: extent(axis.edges) }));
  const middle = ({ log }: Scale, low: number, high: number): number =>
    log ? Math.sqrt(low * high) : (low + high) / 2;
  const box = { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2', shapeRendering: 'crispEdges' };
  const title = ({ x1, x2, y1, y2, value, cell }: Cell): string => {
    const place = (axis: Scale & MapChart['x'], k: number, low: number, high: number): string =>
      `${axis.label}: ${axis.names?.[k] ?? (axis.places ? printed(axis.places[k]) : `${printed(low, 4)} to ${printed(high, 4)}`)}`;
    const places = [
      place({ ...chart.x, ...x }, cell % columns, x1, x2),
      place({ ...chart.y, ...y }, Math.floor(cell / columns), y1, y2),
    ];
    return [...places, value !== null && `${colour.label}: ${printed(value, 4)}`, chart.remarks?.[cell]]
      .filter(Boolean)
      .join('\n');
  };
  const remarked = cells.filter(({ value, cell }) => value === 0 && chart.remarks?.[cell]);
  const marks = [
    remarked.length > 0 ? Plot.rect(remarked, { ...box, fill: 'white', title }) : null,
    Plot.rect(cells, { ...box, filter: ({ value }: Cell) => value === null, fill: NO_VALUE, title }),
    Plot.rect(cells, { ...box, filter: 'value', fill: 'value', title }),
    Plot.dot(showEvents ? cells.filter(({ events }) => events > 0) : [], {
      x: ({ x1, x2 }: Cell) => middle(x, x1, x2),
      y: ({ y1, y2 }: Cell) => middle(y, y1, y2),
      r: 'events',
      fill: '#d62728',
    }),
  ];
  const options = framed(x, y, width, marks);
  const domain = colourRange(chart);
  const plot = Plot.plot({
    ...options,
    marginTop: 8,
    r: { range: [0, Math.max(1.5, (0.22 * width) / Math.max(columns, chart.y.edges.length))] },
    color: { type: colour.log ? 'log' : 'linear', domain, clamp: true, scheme: 'viridis' },
  });
  const ticks = ticksOf({ ...colour, domain }, width / 120);
  const legend = plot.legend('color', {
    label: colour.label + (showEvents && counts ? '; dots: events' : ''),
    width,
    height: LEGEND_HEIGHT,
    marginLeft: options.marginLeft,
    marginRight: options.marginRight,
    ticks,
    tickFormat: tickWriter(ticks, colour.log),
    style: { fontSize: '11px' },
  });
  return stacked(legend!, plot);
}
