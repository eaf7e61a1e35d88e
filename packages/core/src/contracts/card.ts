import type { WidthScheme } from './amplitude.js';
import type { IntegrationOptions } from './integrator.js';
import type { Helicity } from './particle.js';

/** A name, an alias or a PDG code. */
export type ParticleWord = string | number;

export interface ProcessCard {
  readonly initial: readonly ParticleWord[];
  readonly final: readonly ParticleWord[];
  readonly orders?: Readonly<Record<string, number>>;
  /** By leg, from 1. */
  readonly helicities?: Readonly<Record<string, readonly Helicity[]>>;
  /** By initial leg: the degree of longitudinal or circular polarisation, from −1 to 1, or a linear one. */
  readonly polarisation?: Readonly<Record<string, number | { readonly linear: number; readonly angle?: number }>>;
}

/** An observable of some legs, counted from 1. */
export interface ObservableCard {
  readonly on: string;
  readonly legs: readonly number[];
}

export interface CutCard extends ObservableCard {
  readonly min?: number;
  readonly max?: number;
}

export interface AxisCard extends CutCard {
  readonly bins?: number;
  readonly log?: boolean;
}

/** An original plot is filled by integration and events, an additional one by events alone. */
export interface PlotCard {
  readonly title?: string;
  readonly kind?: 'original' | 'additional';
}

export interface GraphSelection {
  /** Numbers, as `grace graphs` lists them in the card's gauge. */
  readonly only?: readonly number[];
  /** Keeps the graphs that exchange any of these. */
  readonly with?: readonly ParticleWord[];
  /** Drops the graphs that exchange any of these. */
  readonly without?: readonly ParticleWord[];
}

/** `over` is a parameter, `sqrtS` or `slha`. Give `values`, or `from`, `to` and `points`. */
export interface ScanAxis {
  readonly over: string;
  readonly values?: readonly (number | string)[];
  readonly from?: number;
  readonly to?: number;
  readonly points?: number;
  readonly log?: boolean;
}

/** Everything that decides a result, as plain JSON, with absolute paths. Threads and cluster jobs start from it. */
export interface Card {
  readonly title?: string;
  readonly model?: string;
  readonly plugins?: readonly string[];
  readonly slha?: string;
  readonly parameters?: Readonly<Record<string, number>>;
  readonly widths?: 'auto' | Readonly<Record<string, number | 'auto'>>;
  readonly widthScheme?: WidthScheme | 'auto';
  readonly process?: ProcessCard;
  readonly graphs?: GraphSelection;
  readonly gauge?: 'unitary' | 'covariant';
  /** By vector boson. Giving it implies the covariant gauge. */
  readonly xi?: Readonly<Record<string, number>>;
  readonly sqrtS?: number;
  readonly kinematics?: string | number;
  readonly cuts?: readonly CutCard[];
  readonly symmetryFactor?: boolean;
  readonly integrator?: string;
  readonly integration?: IntegrationOptions;
  readonly events?: {
    readonly count?: number;
    readonly format?: string;
    readonly gzip?: boolean;
    readonly mxtry?: number;
  };
  readonly histograms?: readonly (PlotCard & AxisCard)[];
  readonly scatterPlots?: readonly (PlotCard & { readonly x: AxisCard; readonly y: AxisCard })[];
  /** Whether the paper's default plots are filled too. */
  readonly defaultPlots?: boolean;
  readonly scan?: readonly ScanAxis[];
  readonly seed?: number;
  readonly momenta?: readonly (readonly (readonly number[])[])[];
}
