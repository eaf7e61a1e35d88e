import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writing } from './disk-error.js';
import { makeFolder } from './folder.js';

/**
 * Writes a file, and its folder if need be, so that it is either whole or as it was before. `write-file-atomic` will
 * not do: it ignores a short write, which is how a disk that fills up first shows.
 */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.draft`);
  writing(path, () => {
    makeFolder(dirname(path));
    const file = openSync(draft, 'w');
    try {
      try {
        writeFileSync(file, content);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** The id of the process whose draft has this name, if it is one. */
export function writerOfDraft(name: string): number | undefined {
  const pid = /^\..*\.(\d+)\.draft$/.exec(name)?.[1];
  return pid === undefined ? undefined : Number(pid);
}
