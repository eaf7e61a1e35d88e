import type { ObservableCard } from '../contracts/card.js';
import type { Cut } from '../contracts/cuts.js';
import { isBuiltIn } from './built-in.js';
import { ordinal } from './hardest.js';
import { listOf } from './select-legs.js';

/** Such as `mass(4,5)`, with the legs counted from 1. */
export function describeObservable({ observable, legs }: Pick<Cut, 'observable' | 'legs'>): string {
  return `${observable.name}(${legs.map((leg) => leg + 1).join(',')})`;
}

/** Such as `10 ≤ mass(4,5) ≤ 50 GeV`. */
export function describeCut(cut: Cut): string {
  return describeRange(describeObservable(cut), cut);
}

export function describeRange(what: string, { observable, min, max }: Omit<Cut, 'legs'>): string {
  const unit = observable.unit && ` ${observable.unit}`;
  if (max === Infinity) return `${what} ≥ ${min}${unit}`;
  return `${min === -Infinity ? '' : `${min} ≤ `}${what} ≤ ${max}${unit}`;
}

/** In the card's words, which hold for every subprocess: such as `pt(j)`, `mass(l+,l-)` or `pt(2nd hardest j)`. */
export function describeSelection(card: ObservableCard, name = card.on): string {
  const { legs, each, pairs, all } = card;
  const places = listOf(card.hardest ?? []).map(ordinal);
  if (pairs) {
    const words = [pairs[0], pairs.at(-1)].map((word, k) => (places[k] ? `${places[k]} ${word}` : word));
    return `${name}(${card.sameFlavour ? 'same-flavour ' : ''}${words.join(',')})`;
  }
  const words = listOf(each ?? all ?? legs ?? []).join(',');
  const which = places.length > 0 ? `${places.join(' and ')} ` : all === undefined ? '' : 'all ';
  return which + words ? `${name}(${(which + words).trim()})` : name;
}

/** Equal where two lists of cuts are the same conditions on the same legs, in whatever order and however repeated. */
export function cutsKey(cuts: readonly Cut[]): string {
  const ranges = new Map<string, readonly [number, number]>();
  for (const { observable, legs, min, max } of cuts) {
    const what = describeObservable({
      observable,
      legs: isBuiltIn(observable) ? legs.toSorted((a, b) => a - b) : legs,
    });
    const [low, high] = ranges.get(what) ?? [min, max];
    ranges.set(what, [Math.max(low, min), Math.min(high, max)]);
  }
  return Array.from(ranges, (range) => range.join(' '))
    .sort()
    .join(';');
}
