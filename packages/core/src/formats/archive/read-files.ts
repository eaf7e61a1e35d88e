import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { InputError } from '../../support/errors/index.js';
import { REASONS } from '../../support/text/read-text.js';
import { ArchiveFault, type Entry } from './entry.js';
import { isTarHeader, tarEntries } from './tar.js';
import { isZip, zipEntries } from './zip.js';

const MAX_BYTES = 2 ** 31 - 1;
const MAX_DEPTH = 3;
const TOO_LARGE = 'it holds more than 2 GB. Unpack it, and name the folder';

const ARCHIVE_REASONS: Readonly<Record<string, string>> = {
  ...REASONS,
  ENOENT: 'there is no such file or folder',
  Z_BUF_ERROR: 'it is truncated',
  Z_DATA_ERROR: 'it is damaged',
  ERR_OUT_OF_RANGE: 'it is damaged',
  ERR_BUFFER_OUT_OF_BOUNDS: 'it is damaged',
  ERR_BUFFER_TOO_LARGE: TOO_LARGE,
  ERR_FS_FILE_TOO_LARGE: TOO_LARGE,
};

/** Hidden files, and what macOS adds to an archive. */
const isLitter = (part: string): boolean => part.startsWith('.') || part === '__MACOSX';

function folderEntries(folder: string, depth = 1): Entry[] {
  return readdirSync(folder)
    .filter((name) => !isLitter(name))
    .flatMap((name): Entry[] => {
      const path = join(folder, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isFile()) return [[name, () => readFileSync(path)]];
      if (!stats?.isDirectory() || depth === MAX_DEPTH) return [];
      return folderEntries(path, depth + 1).map(([inner, read]) => [`${name}/${inner}`, read]);
    });
}

function archiveEntries(bytes: Buffer): Entry[] {
  if (isZip(bytes)) return zipEntries(bytes);
  const plain = bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes, { maxOutputLength: MAX_BYTES }) : bytes;
  if (isTarHeader(plain)) return tarEntries(plain);
  throw new ArchiveFault('it is neither a folder nor a .tar.gz, .tgz, .tar or .zip archive');
}

function refusing<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${what}: ${ARCHIVE_REASONS[code] ?? message}.`);
  }
}

/**
 * The files of a folder (three levels deep), or of a .tar.gz, .tgz, .tar or .zip archive, sorted by name. Each is read
 * when asked for, and nothing is written to disk. Names have "/" between their parts, and lack the folders that all
 * of them share. Hidden files are left out.
 */
export function readFiles(path: string): ReadonlyMap<string, () => Uint8Array> {
  const files = refusing(path, () =>
    statSync(path).isDirectory() ? folderEntries(path) : archiveEntries(readFileSync(path)),
  )
    .map(([name, read]) => ({ parts: name.split('/').filter((part) => part !== '' && part !== '.'), read }))
    .filter(({ parts }) => parts.length > 0 && !parts.some(isLitter));
  while (files.length > 0 && files.every(({ parts }) => parts.length > 1 && parts[0] === files[0].parts[0])) {
    for (const { parts } of files) parts.shift();
  }
  const entries = files.map(({ parts, read }): Entry => {
    const name = parts.join('/');
    return [name, () => refusing(`${name} in ${path}`, read)];
  });
  return new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
