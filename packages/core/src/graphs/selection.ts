import type { GraphSet } from '../contracts/graphs.js';
import type { Selection } from '../contracts/subprocess.js';
import { ClosedError, InputError } from '../support/errors/index.js';
import { listGraphs, pickGraphs } from './single-graphs.js';

/** Numbering looks at each graph in turn. */
export const MAX_NUMBERED = 1_000_000;

/** The numbers, among all graphs of a process, of those that are selected. */
export function selectedNumbers(all: GraphSet, { keeps, only }: Selection): number[] {
  if (all.count > MAX_NUMBERED) {
    throw new InputError(`Graphs can be selected among ${MAX_NUMBERED} at most, not ${all.count}.`, ['graphs']);
  }
  const listed = only && new Set(only);
  const numbers: number[] = [];
  for (const graph of listGraphs(all))
    if ((listed?.has(graph.number) ?? true) && keeps(graph)) numbers.push(graph.number);
  return numbers;
}

export function selectByNumber(all: GraphSet, selection: Selection): GraphSet {
  const stray =
    selection.only?.findIndex((number) => !Number.isInteger(number) || number < 1 || number > all.count) ?? -1;
  if (stray >= 0) {
    const range = `in ${all.gauge.kind} gauge they run from 1 to ${all.count}`;
    throw new InputError(`There is no graph ${selection.only![stray]}: ${range}.`, ['graphs', 'only', stray]);
  }
  const numbers = selectedNumbers(all, selection);
  if (numbers.length === 0) throw new ClosedError(`The selection leaves no graphs of the ${all.count}.`, ['graphs']);
  return numbers.length === all.count ? all : pickGraphs(all, numbers);
}
