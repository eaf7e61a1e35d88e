import { InputError } from '@grace-susy/core';
import { keyForm, type Place, valueUnder } from '@grace-susy/core/host';
import type { Draft } from './draft.js';
import type { Override } from './overrides.js';

/** Items count from 1, as legs do. */
const describePlace = (place: Place): string =>
  place.map((key, k) => (typeof key === 'number' ? ` #${key + 1}` : `${k > 0 ? '.' : ''}${key.slice(0, 60)}`)).join('');

/** The normal form has no list under `process`, and always one under `beams`. */
function asWritten(place: Place, content: unknown): Place {
  const [key, index, ...rest] = place;
  if (key === 'beams' && typeof index === 'number' && !Array.isArray(valueUnder(content, key))) return [key, ...rest];
  if (!Array.isArray(valueUnder(content, 'process'))) return place;
  if (key === 'process') return [key, 0, ...place.slice(1)];
  return key === 'addProcesses' && typeof index === 'number' ? ['process', index + 1, ...rest] : place;
}

/** Where the cause of an error stands: the flag, or the file with its line and key. */
export async function locate(error: unknown, draft: Draft, overrides: readonly Override[]): Promise<string> {
  const normal = error instanceof InputError ? (error.place ?? []) : [];
  const place = asWritten(normal, draft.content);
  const keys = normal.filter((key) => typeof key === 'string');
  const isAt = (override: Override): boolean =>
    override.place.every((key, k) => keyForm(key) === keyForm(keys[k] ?? ''));
  const override = overrides.findLast(isAt);
  if (override) return override.origin;
  if (draft.whereIs) return error === draft.lack ? '' : (draft.whereIs(normal) ?? draft.label);
  if (place.length === 0) return draft.label;
  const line = await draft.lineOf(place);
  return [line ? `${draft.file}:${line}` : draft.label, describePlace(place)].filter(Boolean).join(': ');
}
