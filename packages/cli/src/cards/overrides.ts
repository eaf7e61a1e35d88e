import { isMapping, spelling } from '@grace-susy/core/host';

/** A value that a flag puts in place of the card's. */
export interface Override {
  /** The flag, for messages. */
  readonly origin: string;
  readonly place: readonly string[];
  readonly value: string;
}

export const asContent = ({ place, value }: Override): Record<string, unknown> =>
  place.reduceRight<unknown>((inner, key) => ({ [key]: inner }), value) as Record<string, unknown>;

/** The keys of `over` come last, in place of those that `under` has in any letter case. */
export function overlay(under: unknown, over: unknown): unknown {
  if (!isMapping(under) || !isMapping(over)) return over;
  const replaced = new Set(Object.keys(over).map(spelling));
  return Object.fromEntries([
    ...Object.entries(under).filter(([key]) => !replaced.has(spelling(key))),
    ...Object.entries(over).map(([key, value]) => [key, overlay(under[key], value)]),
  ]);
}
