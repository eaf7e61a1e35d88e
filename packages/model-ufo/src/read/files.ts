import { readdirSync, statSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { decodeText, InputError, readFiles } from '@grace-susy/core';

const MAX_FILE_BYTES = 100_000_000;

/** The files of a model, from its folder or its archive. */
export interface ModelFiles {
  /** That of the folder or the archive. */
  readonly name: string;
  readonly names: readonly string[];
  /** The lines of the text end in "\n". `file` is for messages. */
  open(name: string): { readonly file: string; readonly text: string } | undefined;
  /** Whether the files are still what they were. */
  isCurrent(): boolean;
}

const refusal = (message: string): InputError => new InputError(message, ['ufo']);

function placing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? refusal(error.message) : error;
  }
}

function stampOf(path: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.ctimeNs}`;
}

/** As deep as `readFiles` looks. */
function pathsUnder(path: string, depth = 3): string[] {
  if (depth === 0 || !statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [];
  const paths = readdirSync(path).flatMap((name) => (name.startsWith('.') ? [] : join(path, name)));
  return paths.flatMap((each) => [each, ...pathsUnder(each, depth - 1)]);
}

/** A model may lie in a folder of what was named, beside a README, say. */
function modelFolder(path: string, names: readonly string[]): string {
  const folders = names.filter((name) => posix.basename(name) === 'particles.py').map(posix.dirname);
  if (folders.includes('.') || folders.length === 1) return folders.includes('.') ? '.' : folders[0];
  if (folders.length === 0) throw refusal(`${path} is not a UFO model: it has no particles.py.`);
  throw refusal(
    `${path} holds ${folders.length} UFO models, such as ${folders.slice(0, 3).join(', ')}. Name the folder of one.`,
  );
}

export function openFiles(path: string): ModelFiles {
  const stamps = new Map([[path, stampOf(path)]]);
  const all = placing(() => readFiles(path));
  const folder = modelFolder(path, [...all.keys()]);
  const name = folder === '.' ? basename(path).replace(/\.(tar\.gz|tgz|tar|zip)$/i, '') : posix.basename(folder);
  const inside = [...all.keys()].filter((each) => posix.dirname(each) === folder);
  for (const each of pathsUnder(path)) stamps.set(each, stampOf(each));
  return {
    name,
    names: inside.map((each) => posix.basename(each)),
    open(wanted) {
      const read = all.get(posix.join(folder, wanted));
      if (!read) return undefined;
      const [file, bytes] = [`${name}/${wanted}`, placing(read)];
      if (bytes.length > MAX_FILE_BYTES) throw refusal(`${file} is larger than ${MAX_FILE_BYTES / 1e6} MB.`);
      return { file, text: decodeText(bytes).replace(/\r\n?/g, '\n') };
    },
    isCurrent: () => [...stamps].every(([each, stamp]) => stampOf(each) === stamp),
  };
}
