import type { Plot, PlotAxis } from '@grace-susy/core';

/** Version 2 adds the band, and is written only where there is one. */
const versionOf = (plots: readonly Plot[]): number => (plots.some(({ band }) => band) ? 2 : 1);

const COLUMNS = [
  ...['version', 'plot', 'title', 'kind', 'unit'],
  ...['x', 'xUnit', 'xMin', 'xMax', 'y', 'yUnit', 'yMin', 'yMax'],
  ...['integral', 'integralError', 'events', 'eventsError', 'eventCount'],
];

export function formatPlotsJson(plots: readonly Plot[]): string {
  return `${JSON.stringify({ format: 'grace-susy plots', version: versionOf(plots), plots })}\n`;
}

/** One row a bin. A text that a spreadsheet would run as a formula gets an apostrophe in front. */
export async function formatPlotsCsv(plots: readonly Plot[]): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  const version = versionOf(plots);
  const cells = (...values: unknown[]): string => stringify([values], { escape_formulas: true, eof: false });
  const ranges = ({ label, unit, edges }: PlotAxis): string[] => {
    const name = cells(label, unit);
    return edges.slice(1).map((upper, k) => `${name},${edges[k]},${upper}`);
  };
  // Texts are quoted once a plot, and numbers need no quoting.
  const rows = plots.flatMap(({ title, kind, unit, x, y, integral, band, events }, index) => {
    const [head, columns] = [cells(version, index + 1, title, kind, unit), ranges(x)];
    const contents = [integral?.values, integral?.errors, events?.values, events?.errors, events?.counts];
    if (version > 1) contents.push(band?.low, band?.high);
    return (y ? ranges(y) : [',,,']).flatMap((row, k) =>
      columns.map(
        (column, j) => `${head},${column},${row},${contents.map((values) => values?.[k * columns.length + j])}\n`,
      ),
    );
  });
  return `${version > 1 ? [...COLUMNS, 'bandLow', 'bandHigh'] : COLUMNS}\n${rows.join('')}`;
}
