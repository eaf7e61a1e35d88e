import type { Card } from './card.js';
import type { Registry } from './registry.js';
import type { Points } from './integrator.js';
import type { Model } from './model.js';
import type { Process } from './process.js';

export interface PlotAxis {
  /** Such as `pt(3)` or `x1`, without the unit. */
  readonly label: string;
  /** Empty for a pure number. */
  readonly unit: string;
  /** One more than there are bins; evenly spaced, in their logarithm if `log`. */
  readonly edges: readonly number[];
  readonly log: boolean;
}

/** The part of the result in each bin, in its unit and not divided by the bin's width. x runs fastest. */
export interface BinContents {
  readonly values: readonly number[];
  readonly errors: readonly number[];
  /** The part that falls in no bin. */
  readonly outside: number;
}

/** A filled histogram, or a scatter plot if it has `y`. Plain JSON. */
export interface Plot {
  readonly title: string;
  /** The card's plots come first, then the defaults: of the final `particles`, and of the integration `variables`. */
  readonly group: 'card' | 'particles' | 'variables';
  readonly kind: 'original' | 'additional';
  /** Of the contents. */
  readonly unit: 'pb' | 'GeV';
  readonly x: PlotAxis;
  readonly y?: PlotAxis;
  /** Absent from an additional plot. */
  readonly integral?: BinContents;
  /** The least and the most of each bin of the integral over the scale variations, where the run has them. */
  readonly band?: { readonly low: readonly number[]; readonly high: readonly number[] };
  /** Scaled to the result, so that they lie over the integral. Absent until there are events. */
  readonly events?: BinContents & { readonly counts: readonly number[] };
}

/** The sums of some chunks, encoded as text so that they are cheap to send and to store. */
export type PlotTally = string;

/** Points of one subprocess, in the laboratory frame. */
export interface PlotPoints extends Points {
  /** Its position among the context's `subprocesses`; 0 where left out. */
  readonly subprocess?: number;
  /** The weight under each of the context's `variations`, point after point. */
  readonly varied?: Float64Array;
}

export interface PlotFiller {
  /** An `Observer`. Events of weight 1 need no weights. */
  readonly fill: (points: PlotPoints, weights?: Float64Array) => void;
  tally(): PlotTally;
}

export interface PlotSources {
  /** `calls` is `Estimate.calls`. */
  readonly integration?: { readonly tally: PlotTally; readonly calls: number };
  /** `value` is the result of the integration; with negative weights, the integral of their size. */
  readonly events?: { readonly tally: PlotTally; readonly count: number; readonly value: number };
}

/** The plots of a run. Each chunk fills its own, and equal tallies merged in equal order give equal plots. */
export interface Plots {
  filler(source: keyof PlotSources): PlotFiller;
  merge(source: keyof PlotSources, tallies: readonly PlotTally[]): PlotTally;
  results(sources: PlotSources): Plot[];
}

export interface PlotContext {
  /** The first of `subprocesses`. */
  readonly process: Process;
  /** Where a run sums several. Each has the legs that are left after its chain's decays. */
  readonly subprocesses?: readonly Process[];
  /** For the names and labels of particles. */
  readonly model?: Model;
  /** The number of scale variations, whose envelope is a histogram's band. */
  readonly variations?: number;
  /** Whether the collisions move in the laboratory, or differ in energy. */
  readonly hasBeams?: boolean;
  /** The least √ŝ that masses and cuts allow, for default ranges. */
  readonly leastEnergy?: number;
  /** The rapidity in the laboratory about which the collisions lie. */
  readonly rapidity?: number;
  /** Of the beams. */
  readonly sqrtS: number;
  /** The number of integration variables. */
  readonly dimensions: number;
}

/** Reads `histograms`, `scatterPlots` and `defaultPlots`, and refuses what is wrong with them. */
export type PlotsFactory = (card: Card, context: PlotContext, registry: Registry) => Plots;
