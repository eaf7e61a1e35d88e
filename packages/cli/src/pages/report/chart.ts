/** The charts of a report as plain JSON. The page draws them, so that their axes can be switched. */
export interface Axis {
  /** With the unit. */
  readonly label: string;
  /** How it starts. */
  readonly log?: boolean;
  /** For an axis of words: those at 0, 1, 2 and so on. */
  readonly names?: readonly string[];
  /** For a map of points: their values, one a cell. */
  readonly places?: readonly number[];
  /** Whether only whole numbers mean anything. */
  readonly whole?: boolean;
}

/** A value over the range from `from` to `to`, which are equal for a point. A null leaves a gap. */
export type Datum = readonly [from: number, to: number, value: number | null, error: number];

export interface Series {
  readonly name: string;
  /** `steps` and `line` have a band of errors, and `points` have bars. */
  readonly style: 'steps' | 'line' | 'points';
  readonly data: readonly Datum[];
  /** By datum: why it is closed, or its warnings. */
  readonly remarks?: readonly string[];
  /** For `steps`: the envelope of the scale variations in each bin. */
  readonly band?: readonly (readonly [low: number, high: number])[];
}

export interface SeriesChart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Whether a linear y axis begins at zero. */
  readonly fromZero: boolean;
  readonly series: readonly Series[];
  /** For a panel below: each series over the first. */
  readonly ratios?: readonly Series[];
}

/** Values over a grid, x running fastest. */
export interface MapChart {
  readonly title: string;
  readonly x: Axis & { readonly edges: readonly number[] };
  readonly y: Axis & { readonly edges: readonly number[] };
  readonly colour: Axis;
  /** Null where there is no value. */
  readonly values: readonly (number | null)[];
  /** By cell: why it is closed, or its warnings. */
  readonly remarks?: readonly string[];
  /** The events in each cell, to be laid over it. */
  readonly counts?: readonly number[];
}

export type Chart = SeriesChart | MapChart;

/** What a report hands to its page. */
export interface ReportData {
  /** What the charts are of, with the numbers of the legs. It heads a chart that is saved. */
  readonly subject: string;
  readonly charts: readonly Chart[];
}
