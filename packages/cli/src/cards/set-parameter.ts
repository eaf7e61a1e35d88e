import type { Card, Registry } from '@grace-susy/core';
import { namesOfParameter, parametersCalled, spelling } from '@grace-susy/core/host';

/** The card without these parameters, by whichever of their names it has them. */
export function withoutParameters(card: Card, words: readonly string[], registry: Registry): Card {
  const dropped = new Set(
    words.flatMap((word) => [spelling(word), ...parametersCalled(word, registry).flatMap(namesOfParameter)]),
  );
  const kept = Object.entries(card.parameters ?? {}).filter(([name]) => !dropped.has(spelling(name)));
  return { ...card, parameters: Object.fromEntries(kept) };
}

export function setParameter(card: Card, word: string, value: number, registry: Registry): Card {
  return { ...card, parameters: { ...withoutParameters(card, [word], registry).parameters, [word]: value } };
}
