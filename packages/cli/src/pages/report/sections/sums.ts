import type { Band } from '@grace-susy/core';
import { measured, printed, quantityIn, withUnit } from '../../../terminal/wording.js';
import type { Content } from '../../page/markup.js';
import { facts, folded, table } from '../document.js';
import type { RunReport } from '../input.js';

/** The rest are folded away. */
const OPEN_ROWS = 20;

function longTable(head: readonly string[], rows: readonly Content[][]): Content {
  const rest = rows.slice(OPEN_ROWS);
  return [
    table(head, rows.slice(0, OPEN_ROWS)),
    rest.length > 0 && folded(`The other ${rest.length}`, table(head, rest)),
  ];
}

export function subprocessSection({ subprocesses = [], estimate, unit }: RunReport): Content {
  const rows = subprocesses
    .toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .map(({ name, number, value, uncertainty }) => [
      name,
      number,
      measured(value, uncertainty),
      `${printed((100 * value) / estimate.value, 3)} %`,
    ]);
  return (
    rows.length > 1 && longTable(['Subprocess', 'Process number', withUnit(quantityIn(unit), unit), 'Share'], rows)
  );
}

export function variationSection({ variations = [], scaleBand, densityBand, estimate, unit }: RunReport): Content {
  const band = (ends?: Band): Content => ends && `+${printed(ends.up, 3)} −${printed(ends.down, 3)} ${unit}`;
  const rows = variations.map(({ name, value }) => [name, printed(value, 5), printed(value / estimate.value, 4)]);
  return (
    rows.length > 0 && [
      facts([
        ['Scale envelope', band(scaleBand)],
        ['Error from the densities', band(densityBand)],
      ]),
      longTable(['Weight', withUnit(quantityIn(unit), unit), 'Over the central value'], rows),
    ]
  );
}
