import type { GaugeCheck, GaugeComparison } from '@grace-susy/core';
import { columns } from '../../terminal/columns.js';

const HEADINGS = ['point', '|M|², unitary', 'compared with', 'difference', 'allowed'];

function cellsOf({ point, value, other, difference, allowed, passed }: GaugeComparison): string[] {
  return [
    String(point),
    ...[value, other].map((number) => number.toExponential(15)),
    ...[difference, allowed].map((number) => number.toExponential(1)),
    passed ? 'ok' : 'FAILS',
  ];
}

/** The check of one process: a table of the points for each comparison, then the verdict. */
export function checkText(title: string, { comparisons, xi, precision, summary }: GaugeCheck): string {
  const gauges = Object.entries(xi).map(([vector, value]) => `${value} for ${vector}`);
  const tables = [...new Set(comparisons.map(({ label }) => label))].map((heading) => {
    const rows = comparisons.filter(({ label }) => label === heading).map(cellsOf);
    return `${heading}:\n${columns([HEADINGS, ...rows])}`;
  });
  const head = `${title}, without widths, in ${precision} precision\nξ = ${gauges.join(', ')}`;
  return [head, ...tables, summary].join('\n\n');
}
