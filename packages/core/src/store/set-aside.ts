import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Remark } from '../contracts/model.js';
import { writing } from './disk-error.js';
import { makeFolder } from './folder.js';
import { writeWhole } from './whole.js';

/**
 * Moves those of the named files that exist into a new folder `earlier/N`, and says so.
 * @param reason The start of that sentence.
 */
export function setAside(folder: string, names: readonly string[], reason: string): Remark[] {
  const present = [...new Set(names)].filter((name) => existsSync(join(folder, name)));
  if (present.length === 0) return [];
  const earlier = join(folder, 'earlier');
  return writing(earlier, () => {
    makeFolder(earlier);
    const last = readdirSync(earlier).reduce((highest, name) => Math.max(highest, Number(name) || 0), 0);
    const shelf = join(earlier, String(last + 1));
    mkdirSync(shelf);
    for (const name of present) renameSync(join(folder, name), join(shelf, name));
    return [{ level: 'note', text: `${reason}, so ${present.join(', ')} moved to ${shelf}.` }];
  });
}

/** Writes a file whole. One of that name with other contents is set aside first, and the remark says where. */
export function writeResult(path: string, text: string): Remark[] {
  if (writing(path, () => existsSync(path) && readFileSync(path, 'utf8') === text)) return [];
  const remarks = setAside(dirname(path), [basename(path)], 'The folder held another result');
  writeWhole(path, text);
  return remarks;
}
