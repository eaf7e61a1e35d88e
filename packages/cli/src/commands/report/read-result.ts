import { existsSync } from 'node:fs';
import { InputError, readText } from '@grace-susy/core';
import { validate } from './results.validator.js';

/** The contents of one of our plain JSON files; nothing if there is none. */
export function readResult<Content>(path: string, kind: 'plots' | 'scan', latest: number): Content | undefined {
  if (!existsSync(path)) return undefined;
  let found: { format?: string; version: number } | undefined;
  try {
    found = JSON.parse(readText(path));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  const isOurs = found?.format === `grace-susy ${kind}`;
  if (isOurs && found!.version > latest) {
    throw new InputError(
      `${path} has format version ${found!.version}, and this grace-susy reads up to ${latest}. Update it.`,
    );
  }
  if (isOurs && validate(found)) return found as Content;
  throw new InputError(`${path} is damaged. Run its card again.`);
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"' };

/** The texts of a page of ours that a pattern finds. Some, such as the warnings of version 1, are stored nowhere else. */
export function textsOnPage(path: string, part: RegExp, item: RegExp): string[] {
  const found = existsSync(path) ? (part.exec(readText(path))?.[0] ?? '') : '';
  return [...found.matchAll(item)].map(([, text]) =>
    text.replace(/&(amp|lt|gt|quot);/g, (_, name: string) => ENTITIES[name]),
  );
}
