import type { DecayTable, ResolvedWidths } from '@grace-susy/core/host';
import { columns } from '../../terminal/columns.js';

/** Rarer channels are summed in the table, and listed in the files. */
const SHOWN_ABOVE = 1e-3;

const figure = (value: number): string => (value < 1e-3 ? value.toExponential(4) : value.toPrecision(5));

function tableText({ particle, width, channels = [] }: DecayTable, { choice }: ResolvedWidths): string {
  const inUse = choice(particle);
  const other = inUse.width === undefined ? '' : `; runs use ${inUse.width} GeV (${inUse.source})`;
  const row = (partial: number, label: string): string[] => [
    '',
    `${((100 * partial) / width).toFixed(2)} %`.padStart(8),
    `${figure(partial)} GeV`,
    label,
  ];
  const common = channels.filter((channel) => channel.width >= SHOWN_ABOVE * width);
  const rare = channels.slice(common.length);
  const rows = common.map(({ products, width: partial }) => row(partial, products.map(({ name }) => name).join(' ')));
  if (rare.length > 0)
    rows.push(
      row(
        rare.reduce((sum, channel) => sum + channel.width, 0),
        `(${rare.length} more)`,
      ),
    );
  const mass = Number(particle.mass.hi.toPrecision(6));
  return `${particle.name} (${mass} GeV): width ${figure(width)} GeV${other}\n${columns(rows)}`;
}

export function widthsText(tables: readonly DecayTable[], widths: ResolvedWidths): string {
  const stable = tables.filter(({ width }) => width === 0).map(({ particle }) => particle.name);
  return [
    ...tables.filter(({ width }) => width > 0).map((table) => tableText(table, widths)),
    ...(stable.length > 0 ? [`No decay into two or three particles at tree level: ${stable.join(', ')}.`] : []),
  ].join('\n\n');
}
