/** The keys that lead to a value in a card. */
export type Place = readonly (string | number)[];

/** Keys are the same whatever their letter case, spaces, hyphens and underscores. */
export const keyForm = (key: string | number): string => `${key}`.toLowerCase().replace(/[\s_-]/g, '');

/** Names of parameters and particles ignore letter case and spaces, but W+ is not W-. */
export const spelling = (key: string): string => key.toLowerCase().replace(/\s/g, '');

/** A user's value, short enough for a message. */
export function quoted(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'keys with values';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The value of a key, however it is spelt. */
export const valueUnder = (mapping: unknown, key: string): unknown =>
  isMapping(mapping) ? Object.entries(mapping).find(([word]) => keyForm(word) === keyForm(key))?.[1] : undefined;
