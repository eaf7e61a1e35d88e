import type { Card, Registry } from '@grace-susy/core';
import { namesOfParameter, parametersCalled, spelling } from '@grace-susy/core/host';

/** Whether two names differ only in case, and yet are two parameters of a model that is read from files. */
function areTwo(card: Card, name: string, word: string, registry: Registry): boolean {
  if (name === word || spelling(name) !== spelling(word)) return false;
  const reader = registry.all('modelReaders').findLast(({ entry }) => entry.serves(card));
  const names = reader?.entry.read(card).parameters?.map((parameter) => parameter.name) ?? [];
  return names.includes(name) && names.includes(word);
}

/** The card without these parameters, by whichever of their names it has them. */
export function withoutParameters(card: Card, words: readonly string[], registry: Registry): Card {
  const dropped = new Set(
    words.flatMap((word) => [spelling(word), ...parametersCalled(word, registry).flatMap(namesOfParameter)]),
  );
  const kept = Object.entries(card.parameters ?? {}).filter(
    ([name]) => !dropped.has(spelling(name)) || words.some((word) => areTwo(card, name, word, registry)),
  );
  return { ...card, parameters: Object.fromEntries(kept) };
}

export function setParameter(card: Card, word: string, value: number, registry: Registry): Card {
  return { ...card, parameters: { ...withoutParameters(card, [word], registry).parameters, [word]: value } };
}
