import type { TermOptions } from '../../contracts/amplitude.js';
import type { OrderBound } from '../../contracts/card.js';
import type { Closing, Current, Fusion, GraphSet } from '../../contracts/graphs.js';
import { countFusions, graphSet } from '../../graphs/graph-set.js';
import { append, combinations } from '../../support/numeric/lists.js';

/** Of the orders that matter, the running one first. */
type Powers = readonly number[];

/** The products of parts of the amplitude that make one power of g_s in |M|². A pair [a, b] has a ≤ b. */
export interface SquaredTerm {
  readonly power: number;
  readonly pairs: readonly (readonly [number, number])[];
}

/** An amplitude as a sum of parts, each of which has one power of every order that matters. */
export interface OrderSplit {
  /** The graphs that some term needs. Each current has one power of each order. */
  readonly graphs: GraphSet;
  readonly partOf: ReadonlyMap<Closing, number>;
  /** Of g_s, by part. */
  readonly powers: readonly number[];
  /** Never empty, and by rising power. */
  readonly terms: readonly SquaredTerm[];
}

interface Graded<Value> {
  readonly powers: Powers;
  readonly value: Value;
}

const added = (a: Powers, b: Powers): Powers => a.map((power, k) => power + b[k]);

function holds({ relation, power }: OrderBound, value: number): boolean {
  return relation === '==' ? value === power : relation === '<=' ? value <= power : value > power;
}

function byPowers<Value>(items: readonly Graded<Value>[]): Graded<Value[]>[] {
  const groups = new Map<string, Graded<Value>[]>();
  for (const item of items) append(groups, item.powers.join(), item);
  return [...groups.values()].map((group) => ({ powers: group[0].powers, value: group.map(({ value }) => value) }));
}

/** The closings, with every current that mixes powers taken apart. */
function gradedClosings(graphs: GraphSet, orders: readonly string[]): Graded<Closing>[] {
  const none = orders.map(() => 0);
  if (orders.length === 0) return graphs.closings.map((value) => ({ powers: none, value }));
  const pieces = new Map<Current, Graded<Current>[]>();
  const graded = (fusions: readonly Fusion[]): Graded<Fusion[]>[] =>
    byPowers(
      fusions.flatMap(({ vertex, parts }) => {
        const own = orders.map((name) => vertex.orders[name] ?? 0);
        return combinations(parts.map((part) => pieces.get(part)!)).map((chosen) => ({
          powers: chosen.reduce((sum: Powers, { powers }) => added(sum, powers), own),
          value: { vertex, parts: chosen.map(({ value }) => value) },
        }));
      }),
    );
  for (const current of graphs.currents) {
    const split = graded(current.fusions).map(({ powers, value: fusions }) => ({
      powers,
      value: { ...current, fusions, count: countFusions(fusions) },
    }));
    pieces.set(current, split.length > 0 ? split : [{ powers: none, value: current }]);
  }
  return graphs.closings.flatMap(({ current, fusions }) =>
    graded(fusions).flatMap((source) =>
      pieces.get(current)!.map((piece) => ({
        powers: added(piece.powers, source.powers),
        value: { current: piece.value, fusions: source.value },
      })),
    ),
  );
}

export function splitByOrders(graphs: GraphSet, { runningOrder, squaredOrders = [] }: TermOptions): OrderSplit {
  const running = runningOrder === undefined ? [] : [runningOrder];
  const orders = [...new Set([...running, ...squaredOrders.map(({ order }) => order)])];
  const counts = (a: Graded<unknown>, b: Graded<unknown>): boolean =>
    squaredOrders.every((bound) => holds(bound, added(a.powers, b.powers)[orders.indexOf(bound.order)]));
  const all = byPowers(gradedClosings(graphs, orders));
  const parts = all.filter((part) => all.some((other) => counts(part, other)));
  const powers = parts.map((part) => (runningOrder === undefined ? 0 : part.powers[0]));

  const pairs = new Map<number, [number, number][]>();
  parts.forEach((second, b) => {
    for (let a = 0; a <= b; a++) if (counts(parts[a], second)) append(pairs, powers[a] + powers[b], [a, b]);
  });
  const terms = [...pairs].map(([power, list]) => ({ power, pairs: list })).sort((a, b) => a.power - b.power);
  const partOf = new Map(parts.flatMap(({ value }, part) => value.map((closing) => [closing, part] as const)));
  const external = graphs.currents.filter(({ fusions }) => fusions.length === 0);
  return {
    graphs: orders.length === 0 ? graphs : graphSet(graphs.process, graphs.gauge, external, [...partOf.keys()]),
    partOf,
    powers,
    terms: terms.length > 0 ? terms : [{ power: 0, pairs: [] }],
  };
}
