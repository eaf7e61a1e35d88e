import type { BinContents, Plot, PlotSources, PlotsFactory } from '@grace-susy/core';
import { describeAxis } from './axis.js';
import { definePlots } from './definitions.js';
import { fillerOf } from './filler.js';
import { type PlotSums, Sums } from './sums.js';

export const createPlots: PlotsFactory = (card, context, registry) => {
  const plots = definePlots(card, context, registry);
  const originals = plots.filter(({ kind }) => kind === 'original');
  const empty = (source: keyof PlotSources): Sums =>
    new Sums(source === 'events' ? plots : originals, ({ group, x, y }) => ({
      counts: source === 'events' && Boolean(card.events?.weighted || x.isMultiple || y?.isMultiple),
      variations: source === 'integration' && group !== 'variables' && !y ? (context.variations ?? 0) : 0,
    }));
  const unit = context.process.initial.length === 1 ? 'GeV' : 'pb';
  return {
    filler: (source) => fillerOf(empty(source), source === 'integration', context.dimensions),
    merge: (source, tallies) => tallies.reduce((sums, tally) => sums.add(tally), empty(source)).tally(),
    results({ integration, events }) {
      const integrated = integration && empty('integration').add(integration.tally);
      const generated = events && empty('events').add(events.tally);
      return plots.map((plot): Plot => {
        const { title, group, kind, x, y } = plot;
        const [weights, counts] = [integrated?.byPlot.get(plot), generated?.byPlot.get(plot)];
        return {
          title,
          group,
          kind,
          unit,
          x: describeAxis(x),
          ...(y && { y: describeAxis(y) }),
          ...(integration && weights && { integral: integralContents(weights.moments, integration.calls) }),
          ...(integration && weights?.varied && { band: bandOf(weights, integration.calls) }),
          ...(events && counts && { events: eventContents(counts, events.value / Math.max(events.count, 1)) }),
        };
      });
    },
  };
};

function perBin(sums: Float64Array, value: (sum: number, squares: number) => number): number[] {
  return Array.from({ length: sums.length / 2 - 1 }, (_, bin) => value(sums[2 * bin], sums[2 * bin + 1]));
}

/** The errors are those of independent points, which stratified sampling can only undercut. */
function integralContents(sums: Float64Array, calls: number): BinContents {
  const points = Math.max(calls, 1);
  return {
    values: perBin(sums, (sum) => sum / points),
    errors: perBin(sums, (sum, squares) => Math.sqrt(Math.max(squares - (sum * sum) / points, 0)) / points),
    outside: sums[sums.length - 2] / points,
  };
}

function bandOf({ moments, varied }: PlotSums, calls: number): NonNullable<Plot['band']> {
  const central = perBin(moments, (sum) => sum);
  const variations = varied!.length / (central.length + 1);
  const envelope = (end: (...values: number[]) => number): number[] =>
    central.map(
      (sum, bin) => end(sum, ...varied!.subarray(variations * bin, variations * (bin + 1))) / Math.max(calls, 1),
    );
  return { low: envelope(Math.min), high: envelope(Math.max) };
}

function eventContents({ moments, counts }: PlotSums, eventWeight: number): NonNullable<Plot['events']> {
  return {
    counts: counts ? [...counts.subarray(0, -1)] : perBin(moments, (_, squares) => Math.round(squares)),
    values: perBin(moments, (sum) => sum * eventWeight),
    errors: perBin(moments, (_, squares) => Math.sqrt(squares) * Math.abs(eventWeight)),
    outside: moments[moments.length - 2] * eventWeight,
  };
}
