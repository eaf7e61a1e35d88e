import type { BinContents, Plot, PlotAxis } from '@grace-susy/core';
import type { Content } from '../../page/markup.js';
import type { Chart, Datum, MapChart, Series } from '../chart.js';
import { folded, type ReportDocument } from '../document.js';
import { printed, quantityIn, withUnit } from '../../../terminal/wording.js';

/** How the usual observables are written on an axis. Any other goes by its name. */
const SYMBOLS = new Map(
  Object.entries({
    energy: 'E',
    pt: 'pT',
    eta: 'η',
    cosTheta: 'cos θ',
    mass: 'm',
    deltaR: 'ΔR',
    angle: 'θ',
    rapidity: 'y',
    absRapidity: '|y|',
    absEta: '|η|',
    deltaRy: 'ΔR',
    deltaPhi: 'Δφ',
    deltaEta: 'Δη',
    deltaY: 'Δy',
    ht: 'HT',
    missingEt: 'ETmiss',
    mt: 'mT',
  }),
);
/** How many plots of the integration variables are in sight where there are no others. */
const ONE_ROW = 3;

const symbolic = (label: string): string => label.replace(/^\w+/, (name) => SYMBOLS.get(name) ?? name);
const axisOf = ({ label, unit, log, edges }: PlotAxis): MapChart['x'] => ({
  label: withUnit(symbolic(label), unit),
  log,
  edges,
});
const widthOf = ({ edges }: PlotAxis, bin: number): number => edges[bin + 1] - edges[bin];

/** Such as `dσ / dpT(3) [pb/GeV]`. */
function densityLabel({ unit, x, y }: Plot): string {
  const axes = y ? [x, y] : [x];
  const units = axes.map((axis) => axis.unit).filter(Boolean);
  // The GeV of a width cancels against that of an axis.
  const cancels = units.includes(unit);
  if (cancels) units.splice(units.indexOf(unit), 1);
  const per = units.length === 2 && units[0] === units[1] ? [`${units[0]}²`] : units;
  const differentials = axes.map(({ label }) => `d${symbolic(label)}`).join(' ');
  return withUnit(
    `d${y ? '²' : ''}${quantityIn(unit)} / ${differentials}`,
    cancels && per.length === 0 ? '' : [cancels ? '1' : unit, ...per].join('/'),
  );
}

/** Says how much the axes miss, since the eye cannot. */
function titleOf({ title, integral, events }: Plot): string {
  const { outside = 0, values = [] } = integral ?? events ?? {};
  const share = outside / values.reduce((sum, value) => sum + value, outside);
  return share > 0.0005 ? `${title} (${printed(100 * share, 2)} % lies outside)` : title;
}

/** Contents are divided by the size of their bins. */
export function chartOf(plot: Plot): Chart {
  const { x, y, integral, band, events } = plot;
  const density = { label: densityLabel(plot) };
  if (y) {
    const columns = x.edges.length - 1;
    const values = (integral ?? events)!.values.map(
      (value, cell) => value / (widthOf(x, cell % columns) * widthOf(y, Math.floor(cell / columns))),
    );
    const counts = integral && events?.counts;
    return { title: titleOf(plot), x: axisOf(x), y: axisOf(y), colour: { ...density, log: true }, values, counts };
  }
  const series = (name: string, style: Series['style'], contents?: BinContents): Series[] => {
    const data = contents?.values.map((value, bin): Datum => {
      const width = widthOf(x, bin);
      const empty = style === 'points' && value === 0;
      return [x.edges[bin], x.edges[bin + 1], empty ? null : value / width, contents.errors[bin] / width];
    });
    const envelope =
      contents === integral &&
      band?.low.map((low, bin) => [low / widthOf(x, bin), band.high[bin] / widthOf(x, bin)] as const);
    return data ? [{ name, style, data, ...(envelope && { band: envelope }) }] : [];
  };
  const all = [...series('Integral', 'steps', integral), ...series('Events', integral ? 'points' : 'steps', events)];
  return { title: titleOf(plot), x: axisOf(x), y: { ...density, log: isSteep(all[0]) }, fromZero: true, series: all };
}

/** Whether a linear axis would flatten most of the bins. */
function isSteep({ data }: Series): boolean {
  const values = data.flatMap(([, , value]) => value || []).sort((a, b) => a - b);
  return values.length > 0 && values[0] > 0 && values.at(-1)! > 20 * values[values.length >> 1];
}

export function distributionSection(plots: readonly Plot[], report: ReportDocument): Content {
  const filled = plots.filter(({ integral, events }) => integral ?? events);
  const physical = filled.filter(({ group }) => group !== 'variables');
  const variables = filled.filter(({ group }) => group === 'variables');
  const inSight = physical.length > 0 ? physical : variables.splice(0, ONE_ROW);
  return (
    filled.length > 0 && [
      report.charts(inSight.map(chartOf)),
      variables.length > 0 &&
        folded(`${variables.length} more, of the integration variables`, report.charts(variables.map(chartOf))),
    ]
  );
}
