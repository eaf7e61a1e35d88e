import type { Remark } from '@grace-susy/core';
import { columns } from '../terminal/columns.js';
import { bandsText, measured } from '../terminal/wording.js';
import { valuesAt, type Axis, type Value } from './axes.js';
import type { PointResult } from './point.js';

const VERSION = 1;
const MOST_NOTES = 10;
const MOST_PRINTED_ROWS = 21;
const BANDS = [
  ['scaleBand', 'scale'],
  ['densityBand', 'density'],
] as const;

export interface Row extends Omit<PointResult, 'remarks'> {
  /** One value an axis. */
  readonly at: readonly Value[];
  readonly warnings?: readonly string[];
}

type Column = readonly [name: string, of: (row: Row) => number | undefined];

/** The rows of a scan, and the forms that they are written in. */
export class ScanTable {
  readonly rows: Row[] = [];
  /** The first of each wording, whatever its numbers, and how many points had the very same. */
  private readonly notes = new Map<string, { text: string; at: readonly Value[]; repeats: number }>();

  constructor(
    private readonly axes: readonly Axis[],
    private readonly unit: string,
  ) {}

  add({ remarks = [], ...result }: PointResult): void {
    const warnings = remarks.filter(({ level }) => level === 'warning').map(({ text }) => text);
    const at = valuesAt(this.axes, this.rows.length);
    for (const { level, text } of remarks) if (level === 'note') this.note(text, at);
    this.rows.push({ at, ...result, ...(warnings.length > 0 && { warnings }) });
  }

  private note(text: string, at: readonly Value[]): void {
    const wording = text.replace(/-?\d[\d.e+-]*/g, '');
    const known = this.notes.get(wording);
    if (known) known.repeats += Number(known.text === text);
    else if (this.notes.size < MOST_NOTES) this.notes.set(wording, { text, at, repeats: 1 });
  }

  private place(at: readonly Value[]): string {
    return `At ${this.axes.map(({ over }, k) => `${over} = ${at[k]}`).join(', ')}`;
  }

  /** What `--json` prints, but for the files. */
  answer(): Record<string, unknown> {
    const [open, closed, unphysical] = [this.count('open'), this.count('closed'), this.count('unphysical')];
    return {
      points: this.rows.length,
      open,
      closed,
      unphysical,
      accuracyReached: this.accuracyReached,
      unit: this.unit,
    };
  }

  count(status: Row['status']): number {
    return this.rows.filter((row) => row.status === status).length;
  }

  get accuracyReached(): boolean {
    return this.rows.every(({ accuracyReached }) => accuracyReached !== false);
  }

  /** Each kind of trouble once, with the first point that has it. */
  remarks(): Remark[] {
    const about = (rows: Row[], trouble: string, detail: (row: Row) => string | undefined): Remark[] => {
      if (rows.length === 0) return [];
      const text = `Points ${trouble}: ${rows.length} of ${this.rows.length}. ${this.place(rows[0].at)}: ${detail(rows[0])}`;
      return [{ level: 'warning', text }];
    };
    const open = this.count('open');
    const notes = [...this.notes.values()].map(({ text, at, repeats }) =>
      repeats === open ? text : `${this.place(at)}: ${text}`,
    );
    const unphysical = this.rows.filter(({ status }) => status === 'unphysical');
    const closed = this.rows.filter(({ status }) => status === 'closed');
    const warned = this.rows.filter(({ warnings }) => warnings);
    return [
      ...notes.map((text): Remark => ({ level: 'note', text })),
      ...about(unphysical, 'without a value', ({ reason }) => reason),
      ...(open === 0 ? about(closed, 'that are closed, with none open', ({ reason }) => reason) : []),
      ...about(warned, 'with warnings', ({ warnings }) => warnings?.join(' ')),
    ];
  }

  json(process: string): string {
    const { axes, unit, rows } = this;
    return `${JSON.stringify({ format: 'grace-susy scan', version: VERSION, process, unit, axes, points: rows })}\n`;
  }

  /** A text that a spreadsheet would run as a formula gets an apostrophe in front. */
  async csv(): Promise<string> {
    const { stringify } = await import('csv-stringify/sync');
    const names = ['value', 'uncertainty', 'unit', 'status', 'accuracyReached', 'remark', 'version'];
    const further = this.variedColumns();
    const lines = this.rows.map((row) => [
      ...[...row.at, row.value, row.uncertainty, this.unit, row.status],
      ...[row.accuracyReached?.toString(), row.reason ?? row.warnings?.join(' '), VERSION],
      ...further.map(([, of]) => of(row)),
    ]);
    const heading = [...this.axes.map(({ over }) => over), ...names, ...further.map(([name]) => name)];
    return stringify([heading, ...lines], { escape_formulas: true });
  }

  /** The bands, and then each variation. All open points have the same ones. */
  private variedColumns(): Column[] {
    const first = this.rows.find(({ variations }) => variations);
    const bands = BANDS.filter(([key]) => first?.[key]).flatMap(([key, name]): Column[] => [
      [`${name}Up`, (row) => row[key]?.up],
      [`${name}Down`, (row) => row[key]?.down],
    ]);
    const each = first?.variations?.map(({ name }, k): Column => [name, (row) => row.variations?.[k].value]);
    return [...bands, ...(each ?? [])];
  }

  /** The rows for a terminal, if they fit one screen. */
  text(): string | undefined {
    if (this.rows.length > MOST_PRINTED_ROWS) return undefined;
    const outcome = ({ status, value = 0, uncertainty = 0, ...bands }: Row): string =>
      status === 'open'
        ? measured(value, uncertainty) + bandsText(value, bands)
        : status === 'closed'
          ? '0 (closed)'
          : status;
    const heading = [...this.axes.map(({ over }) => over), this.unit];
    return columns([heading, ...this.rows.map((row) => [...row.at.map(String), outcome(row)])]);
  }
}
