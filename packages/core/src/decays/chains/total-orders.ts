// Bounds on the orders of a production and all its decays together.
import type { Place } from '../../card/written.js';
import type { OrderBound } from '../../contracts/card.js';
import type { FeynmanGraph, GraphSet } from '../../contracts/graphs.js';
import type { Model } from '../../contracts/model.js';
import { listGraphs, selectGraphs } from '../../graphs/index.js';
import { obeys, powerOf } from '../../process/orders.js';
import { InputError } from '../../support/errors/index.js';
import { type Children, decaysIn } from './tree.js';

const powerIn = ({ vertices }: FeynmanGraph, order: string, model: Model): number =>
  vertices.reduce((sum, { orders }) => sum + powerOf(order, orders, model), 0);

/** By bound, the least and the most power that some decays have together. */
export function powersOfDecays(children: Children, bounds: readonly OrderBound[], model: Model): [number, number][] {
  return bounds.map(({ order }) =>
    decaysIn(children).reduce(
      ([least, most], { terms }): [number, number] => {
        const powers = terms.flatMap(({ step }) =>
          [...listGraphs(step.group.graphs)].map((graph) => powerIn(graph, order, model)),
        );
        return [least + Math.min(...powers), most + Math.max(...powers)];
      },
      [0, 0] as [number, number],
    ),
  );
}

/** The graphs of the production that the bounds leave beside such decays. */
export function withinTotalBounds(
  graphs: GraphSet,
  bounds: readonly OrderBound[],
  ofDecays: readonly (readonly number[])[],
  model: Model,
  place: Place,
): GraphSet {
  if (bounds.length === 0) return graphs;
  const keeps = (graph: FeynmanGraph): boolean => {
    const verdicts = bounds.map((bound, k) =>
      ofDecays[k].map((power) => obeys(bound, power + powerIn(graph, bound.order, model))),
    );
    if (verdicts.some((both) => !both.includes(true))) return false;
    const unclear = bounds.find((_, k) => verdicts[k].includes(false));
    if (!unclear) return true;
    const cause = `The bound on ${unclear.order} would keep some graphs of a decay with only some graphs of the production`;
    throw new InputError(`${cause}. Give each decay an order of its own.`, [...place, 'totalBounds']);
  };
  return selectGraphs(graphs, keeps);
}
