import { gunzipSync } from 'node:zlib';
import { basename, join } from 'node:path';
import { decodeText, InputError, readFiles } from '@grace-susy/core';
import { FileCache, statsOf } from '../file-cache.js';
import { Metadata } from './metadata.js';

/** The files of one set, in a folder or an archive. */
export interface SetFiles {
  readonly path: string;
  readonly name: string;
  readonly info: Metadata;
  /** The numbers of the members that are there, rising. */
  readonly present: readonly number[];
  member(number: number): { readonly file: string; readonly text: string };
  /** The files on disk that hold the .info and these members. */
  sources(members: readonly number[]): string[];
}

export const MEMBER_FILE = /_(\d{4})\.dat(?:\.gz)?$/;

const archives = new FileCache<ReturnType<typeof readFiles>>();

/** LHAPDF also reads members that are gzipped one by one. */
function textOf(bytes: Uint8Array, file: string): string {
  try {
    return decodeText(file.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  } catch {
    throw new InputError(`Cannot read ${file}: it is truncated or damaged. Download the set again.`);
  }
}

export function openSet(path: string): SetFiles {
  const isFolder = statsOf(path)?.isDirectory() ?? false;
  const files = isFolder ? readFiles(path) : archives.get(path, [path], () => readFiles(path));
  const infos = [...files.keys()].filter((file) => file.endsWith('.info'));
  const infoFile = infos.length === 1 ? infos[0] : infos.find((file) => file === `${basename(path)}.info`);
  if (!infoFile) {
    const found = infos.length === 0 ? 'it has no .info file' : `it has several: ${infos.slice(0, 5).join(', ')}`;
    throw new InputError(`${path} is not one set of densities in the LHAPDF6 format: ${found}.`);
  }
  const stem = infoFile.slice(0, -'.info'.length);
  const members = new Map(
    [...files.keys()]
      .filter((file) => MEMBER_FILE.test(file) && file.replace(MEMBER_FILE, '') === stem)
      .map((file) => [Number(MEMBER_FILE.exec(file)![1]), file]),
  );
  if (isFolder && !statsOf(join(path, infoFile))) {
    // Unpacking has put the set's own folder into another.
    const inner = join(path, basename(stem));
    if (statsOf(inner)) return openSet(inner);
    throw new InputError(`${path} holds ${infoFile} in a folder of another name. Name that folder.`);
  }
  const titleOf = (file: string): string => (isFolder ? join(path, file) : `${file} in ${path}`);
  const read = (file: string): string => textOf(files.get(file)!(), join(path, file));
  return {
    path,
    name: basename(stem),
    info: new Metadata(read(infoFile), titleOf(infoFile)),
    present: [...members.keys()],
    member: (number) => ({ file: titleOf(members.get(number)!), text: read(members.get(number)!) }),
    sources: (numbers) =>
      isFolder ? [infoFile, ...numbers.flatMap((n) => members.get(n) ?? [])].map((file) => join(path, file)) : [path],
  };
}
