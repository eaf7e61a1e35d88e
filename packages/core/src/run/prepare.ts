import type { Card } from '../contracts/card.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Model, Remark } from '../contracts/model.js';
import { ClosedError, InputError } from '../support/errors/index.js';
import { findGraphs } from '../graphs/index.js';
import { buildModel } from '../model/index.js';
import type { Registry } from '../contracts/registry.js';
import { refuseBrokenLaws } from '../process/conservation.js';
import { describeProcess, resolveProcess } from '../process/index.js';
import { resolveWidths } from '../widths/index.js';
import { resolveGauge } from '../process/card-gauge.js';
import { resolveSelection } from '../checks/selection.js';
import type { Setup } from '../contracts/setup.js';

function noGraphs({ process, gauge }: GraphSet, model: Model): ClosedError {
  const atOtherOrders = process.orders ? findGraphs(model, { ...process, orders: undefined }, gauge).count : 0;
  if (atOtherOrders === 0) {
    return new ClosedError(
      `${describeProcess(process)} has no graphs at tree level at this point of the model ${model.name}.`,
      ['process'],
    );
  }
  const orders = Object.entries(process.orders!)
    .map(([name, power]) => `${name} = ${power}`)
    .join(', ');
  return new ClosedError(
    `${describeProcess(process)} has no graphs with ${orders}; it has ${atOtherOrders} at other orders.`,
    ['process', 'orders'],
  );
}

/** From a card to its model, its process and the graphs that it asks for. */
export function prepare(card: Card, registry: Registry): Setup {
  if (!card.process) throw new InputError('The card names no process: give "process" with "initial" and "final".');
  const model = buildModel(card, registry);
  const process = resolveProcess(card.process, model);
  refuseBrokenLaws(process, model);
  const all = findGraphs(model, process, resolveGauge(card, model));
  if (all.count === 0) throw noGraphs(all, model);
  const selection = card.graphs && resolveSelection(card.graphs, all, model);
  const graphs = selection?.graphs ?? all;
  const { widths, remarks } = resolveWidths(card, model, graphs);
  let ofSelection: Remark[] | undefined;
  return {
    card,
    model,
    process,
    graphs,
    numbers: selection?.numbers,
    widths,
    amplitudeOptions: {
      widths,
      widthScheme: !card.widthScheme || card.widthScheme === 'auto' ? 's-channel' : card.widthScheme,
    },
    remarks: () => [...model.remarks, ...(ofSelection ??= selection ? [selection.remark()] : []), ...remarks()],
  };
}
