import type { Index } from './expression.js';

/** Builds a field once for each index, however many terms of a Lagrangian hold it. */
export function remembered<Value>(atIndex: (index: Index) => Value): (index: Index) => Value {
  const known = new Map<Index, Value>();
  return (index) => known.get(index) ?? known.set(index, atIndex(index)).get(index)!;
}
