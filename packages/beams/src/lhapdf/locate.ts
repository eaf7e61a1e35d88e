import { readdirSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { didYouMean, InputError, readText } from '@grace-susy/core';
import { statsOf } from '../file-cache.js';
import { MEMBER_FILE, openSet } from './set-files.js';

export interface Location {
  /** A folder or an archive. */
  readonly path: string;
  readonly member: number;
}

const ARCHIVE = /\.(tar\.gz|tgz|tar|zip)$/i;
const DOWNLOADS = 'https://lhapdfsets.web.cern.ch/current';

const dataFolders = (): string[] => (process.env.LHAPDF_DATA_PATH ?? '').split(delimiter).filter(Boolean);

/** The sets in the folders of LHAPDF_DATA_PATH, unpacked ones before archives. */
function installedSets(): { name: string; path: string }[] {
  const paths = dataFolders()
    .filter((folder) => statsOf(folder)?.isDirectory())
    .flatMap((folder) => readdirSync(folder).map((name) => resolve(folder, name)));
  const unpacked = paths.filter((path) => statsOf(join(path, `${basename(path)}.info`)));
  return [...unpacked, ...paths.filter((path) => ARCHIVE.test(path))].map((path) => ({
    name: basename(path).replace(ARCHIVE, ''),
    path,
  }));
}

/** @param name That of the set, or a placeholder. */
function missing(what: string, name: string, hint = ''): InputError {
  const folders = dataFolders();
  const where =
    folders.length > 0 ? `in LHAPDF_DATA_PATH (${folders.join(', ')})` : 'since LHAPDF_DATA_PATH is not set';
  return new InputError(
    `${what} was not found ${where}.${hint} Run "lhapdf install ${name}", or download ${DOWNLOADS}/${name}.tar.gz. ` +
      'Then give its path as "pdf", or put it in a folder of LHAPDF_DATA_PATH.',
  );
}

function byName(name: string, what = `The set of densities "${name}"`): string {
  const sets = installedSets();
  const set = sets.find((candidate) => candidate.name === name);
  if (set) return set.path;
  throw missing(
    what,
    name,
    didYouMean(
      name,
      sets.map((candidate) => candidate.name),
      0.4,
    ),
  );
}

/** The set of LHAPDF's index that starts nearest below a number. */
function inIndex(number: number): { name: string; first: number } | undefined {
  return dataFolders()
    .map((folder) => join(folder, 'pdfsets.index'))
    .filter(statsOf)
    .flatMap((file) => [...readText(file).matchAll(/^\s*(\d+)\s+(\S+)/gm)])
    .map(([, first, name]) => ({ name, first: Number(first) }))
    .filter(({ first }) => first <= number)
    .sort((a, b) => b.first - a.first)[0];
}

/** Which member of the set at this path has the number. Other sets' faults are not this card's. */
function memberNumbered(path: string, number: number): number | undefined {
  try {
    const { info, present } = openSet(path);
    const member = number - (info.number('SetIndex') ?? NaN);
    return member >= 0 && member < (info.number('NumMembers') ?? present.length) ? member : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A number is that of the set's first member, plus the member. */
function byNumber(number: number): Location {
  const sets = installedSets();
  const listed = inIndex(number);
  const indexed = sets.find(({ name }) => name === listed?.name);
  if (indexed && memberNumbered(indexed.path, number) !== undefined) {
    return { path: indexed.path, member: number - listed!.first };
  }
  for (const { path } of sets) {
    const member = memberNumbered(path, number);
    if (member !== undefined) return { path, member };
  }
  if (!listed) throw missing(`The set of densities number ${number}`, 'NAME');
  const what = `The set of densities number ${number}, which is ${listed.name},`;
  return { path: byName(listed.name, what), member: number - listed.first };
}

/** A folder or an archive, or one of the files in a set's folder. */
function byPath(path: string): Location {
  const member = MEMBER_FILE.exec(path)?.[1];
  const isPart = member !== undefined || path.endsWith('.info');
  return { path: resolve(isPart ? dirname(path) : path), member: Number(member ?? 0) };
}

/** Where the set is that a card's `pdf` names: a name, a number or a path, the first and the last with "/member". */
export function locateSet(word: string | number): Location {
  const text = String(word).trim();
  if (/^\d+$/.test(text)) return byNumber(Number(text));
  if (statsOf(text)) return byPath(text);
  const [, set, member = '0'] = /^(.*?)(?:\/(\d+))?$/s.exec(text)!;
  if (statsOf(set)) return { path: resolve(set), member: Number(member) };
  if (!/[\\/]/.test(set) && !ARCHIVE.test(set)) return { path: byName(set), member: Number(member) };
  const name = basename(set).replace(ARCHIVE, '');
  throw new InputError(
    `There is no set of densities at ${resolve(set)}. Give the folder or the archive of an LHAPDF6 set, ` +
      `such as a download of ${DOWNLOADS}/${name}.tar.gz.`,
  );
}
