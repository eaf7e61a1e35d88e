import type { Place } from '../card/written.js';
import type { OrderBound } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Orders } from '../contracts/vertex.js';
import { didYouMean, InputError } from '../support/errors/index.js';

/** The sum of all orders, each times its weight. */
export const WEIGHTED = 'WEIGHTED';

/** GRACE's and MadGraph5's names of the electroweak order. */
const SYNONYMS = ['elwk', 'qed'];

/** The model's name of a coupling order. */
export function resolveOrder(word: string, model: Model, place: Place): string {
  const lower = word.toLowerCase();
  const named = (names: readonly string[]): string | undefined =>
    model.orders.find((order) => names.includes(order.toLowerCase()));
  const name = model.orders.includes(word) ? word : (named([lower]) ?? (SYNONYMS.includes(lower) && named(SYNONYMS)));
  if (name) return name;
  throw new InputError(
    `The model ${model.name} has no coupling order "${word}".${didYouMean(word, model.orders)}`,
    place,
  );
}

export function resolveBounds(bounds: readonly OrderBound[] = [], model: Model, place: Place): OrderBound[] {
  return bounds.map((bound, k) => ({
    ...bound,
    order: bound.order.toUpperCase() === WEIGHTED ? WEIGHTED : resolveOrder(bound.order, model, [...place, k]),
  }));
}

/** The power of an order, which may be `WEIGHTED`, among those of a vertex or a graph. */
export function powerOf(order: string, orders: Orders, { orderWeights, running }: Model): number {
  if (order !== WEIGHTED) return orders[order] ?? 0;
  const weightOf = (name: string): number => orderWeights?.[name] ?? (name === (running?.order ?? 'QCD') ? 1 : 2);
  return Object.entries(orders).reduce((sum, [name, power]) => sum + power * weightOf(name), 0);
}

export const obeys = ({ relation, power }: OrderBound, value: number): boolean =>
  relation === '<=' ? value <= power : relation === '==' ? value === power : value > power;
