import type { Card } from '../contracts/card.js';
import type { Remark } from '../contracts/model.js';
import { InputError } from '../support/errors/index.js';
import { findSubprocesses } from '../graphs/index.js';
import { buildModel } from '../model/index.js';
import type { Registry } from '../contracts/registry.js';
import { resolveWidths } from '../widths/index.js';
import { numbersOf, selectionRemarks } from '../checks/selection.js';
import type { Setup } from '../contracts/setup.js';

/** From a card to its model, its process and the graphs that it asks for. */
export function prepare(card: Card, registry: Registry): Setup {
  if (!card.process) throw new InputError('The card names no process: give "process" with "initial" and "final".');
  const model = buildModel(card, registry);
  const { groups, remarks: ofLines } = findSubprocesses(card, model);
  if (groups.length > 1 || groups[0].members.length > 1 || groups[0].line.decays) {
    throw new InputError('Sums of subprocesses and decay chains cannot be run yet.', ['process']);
  }
  const { graphs } = groups[0];
  const { process } = graphs;
  const { widths, remarks } = resolveWidths(card, model, graphs);
  let ofSelection: Remark[] | undefined;
  return {
    card,
    model,
    process,
    graphs,
    numbers: numbersOf(groups[0], model),
    widths,
    amplitudeOptions: {
      widths,
      widthScheme: !card.widthScheme || card.widthScheme === 'auto' ? 's-channel' : card.widthScheme,
    },
    remarks: () => [...model.remarks, ...ofLines, ...(ofSelection ??= selectionRemarks(groups, model)), ...remarks()],
  };
}
