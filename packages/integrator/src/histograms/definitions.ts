import { type AxisCard, type Card, InputError, type Plot, type PlotContext, type Registry } from '@grace-susy/core';
import type { Axis, Measure } from './axis.js';
import { HISTOGRAM_BINS, observableAxis, type Place } from './observable-axis.js';
import { particlePlots } from './particle-plots.js';

export interface PlotDefinition extends Pick<Plot, 'title' | 'group' | 'kind'> {
  readonly x: Axis;
  readonly y?: Axis;
  /** Whether the integration fills it from a sample of its points. */
  readonly isThinned?: boolean;
}

const SCATTER_BINS = 20;
const VARIABLE_SCATTER_BINS = 16;
const LIMITS = { plots: 200, bins: 200_000 };

export function binCount({ x, y }: PlotDefinition): number {
  return x.bins * (y?.bins ?? 1);
}

/** The card's plots, then the paper's defaults. */
export function definePlots(card: Card, context: PlotContext, registry: Registry): PlotDefinition[] {
  const axis = (given: AxisCard, bins: number, place: Place): Axis => {
    const found = observableAxis({ bins, ...given }, card, context, registry, place);
    if (!found.isEmpty) return found;
    throw new InputError(`The plot of ${found.label} matches no final particles of the process.`, place);
  };
  const own = [
    ...(card.histograms ?? []).map((plot, k): PlotDefinition => {
      const x = axis(plot, HISTOGRAM_BINS, ['histograms', k]);
      return { title: plot.title ?? x.label, group: 'card', kind: plot.kind ?? 'original', x };
    }),
    ...(card.scatterPlots ?? []).map((plot, k): PlotDefinition => {
      const [x, y] = (['x', 'y'] as const).map((name) => axis(plot[name], SCATTER_BINS, ['scatterPlots', k, name]));
      return {
        title: plot.title ?? `${y.label} against ${x.label}`,
        group: 'card',
        kind: plot.kind ?? 'original',
        x,
        y,
      };
    }),
  ];
  checkSize(own, [card.scatterPlots?.length ? 'scatterPlots' : 'histograms']);
  if (card.defaultPlots === false) return own;
  const particles = particlePlots(card, context).map((plot): PlotDefinition => ({
    ...plot,
    group: 'particles',
    kind: 'original',
  }));
  return [...own, ...particles, ...variablePlots(context.dimensions)];
}

function checkSize(plots: readonly PlotDefinition[], place: Place): void {
  if (plots.length > LIMITS.plots) {
    throw new InputError(`The card has ${plots.length} plots; the limit is ${LIMITS.plots}.`, place);
  }
  const bins = plots.reduce((sum, plot) => sum + binCount(plot), 0);
  if (bins > LIMITS.bins) {
    throw new InputError(`The card's plots have ${bins} bins in all; the limit is ${LIMITS.bins}.`, place);
  }
}

function variablePlots(dimensions: number): PlotDefinition[] {
  const axes = (bins: number): Axis[] =>
    Array.from({ length: dimensions }, (_, k) => {
      const measures: Measure[] = [({ variables }) => ({ values: variables.subarray(k), stride: dimensions })];
      return { label: `x${k + 1}`, unit: '', min: 0, max: 1, bins, log: false, measures: () => measures };
    });
  const common = { group: 'variables', kind: 'original' } as const;
  const coarse = axes(VARIABLE_SCATTER_BINS);
  return [
    ...axes(HISTOGRAM_BINS).map((x) => ({ ...common, title: `Integration variable ${x.label}`, x })),
    ...coarse.flatMap((x, k) =>
      coarse.slice(k + 1).map((y) => ({ ...common, title: `${y.label} against ${x.label}`, x, y, isThinned: true })),
    ),
  ];
}
