import type { Cut, Estimate, GaugeCheck, Plot, Remark, Result, Setup } from '@grace-susy/core';

/** What every report says about where its numbers come from. */
export interface Provenance {
  /** The resolved card, as the text of a file that repeats the run. */
  readonly cardText: string;
  /** Whether the card was read back from a stored result, which has no paths. */
  readonly isOutline?: boolean;
  readonly seed: number;
  /** By name: grace-susy, Node, the plugins. */
  readonly versions: Readonly<Record<string, string>>;
  readonly remarks: readonly Remark[];
}

export interface EventReport {
  readonly count: number;
  readonly file: string;
  /** How many events took each number of trials, as [trials, events]. */
  readonly trials: readonly (readonly [number, number])[];
  /** How many events repeat another, to compensate for a weight above the maximum. */
  readonly repeated: number;
}

export interface RunReport extends Provenance, Partial<Omit<Result, 'estimate'>> {
  /** The card's process in words, where that is more than the setup's. */
  readonly name?: string;
  readonly title?: string;
  /** Left out where a stored run is opened, and its model is not at hand. */
  readonly setup?: Setup;
  readonly sqrtS?: number;
  readonly estimate: Estimate;
  readonly unit: 'pb' | 'GeV';
  /** The names of those that were used. */
  readonly kinematics?: string;
  readonly widthScheme?: string;
  /** Those in force, the default ones included. */
  readonly cuts?: readonly Cut[];
  readonly gauge?: GaugeCheck;
  readonly plots?: readonly Plot[];
  readonly events?: EventReport;
}

export interface ScanPoint {
  /** One value an axis. */
  readonly at: readonly (number | string)[];
  /** Left out for an unphysical point. */
  readonly value?: number;
  readonly uncertainty?: number;
  /** Why the point is closed or has no value. */
  readonly reason?: string;
  readonly warnings?: readonly string[];
}

export interface ScanReport extends Provenance {
  readonly title?: string;
  /** As `describeProcess` gives it. */
  readonly process: string;
  readonly unit: 'pb' | 'GeV';
  /** One or two. */
  readonly axes: readonly {
    readonly over: string;
    readonly label?: string;
    readonly unit?: string;
    readonly log?: boolean;
  }[];
  readonly points: readonly ScanPoint[];
}
