import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { constants, gunzipSync } from 'node:zlib';
import { InputError } from '../errors/index.js';
import { decode } from './decode.js';

const MEGABYTE = 2 ** 20;
const MAX_BYTES = 16 * MEGABYTE;

export const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  Z_BUF_ERROR: 'it is gzipped, and truncated',
  Z_DATA_ERROR: 'it is gzipped, and damaged',
};

/** At most `limit` bytes, also from a pipe, whose size is not known beforehand. */
function readStart(path: string, limit: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size || limit, limit));
    let size = 0;
    for (let read = -1; read !== 0 && size < buffer.length; size += read) {
      read = readSync(descriptor, buffer, size, buffer.length - size, null);
    }
    return buffer.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}

/** The start of a file's contents. */
interface Start {
  readonly bytes: Buffer;
  readonly isCut: boolean;
}

/** zlib cannot stop at a length of output, so the input is halved until what it gives fits. */
function unzipStart({ bytes, isCut }: Start, limit: number): Start {
  const finishFlush = isCut ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
  try {
    return { bytes: gunzipSync(bytes, { finishFlush, maxOutputLength: limit }), isCut };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE') throw error;
    return unzipStart({ bytes: bytes.subarray(0, bytes.length >> 1), isCut: true }, limit);
  }
}

function contentsOf(path: string, limit: number): Start {
  const bytes = readStart(path, limit + 1);
  const start = { bytes, isCut: bytes.length > limit };
  return bytes[0] === 0x1f && bytes[1] === 0x8b ? unzipStart(start, limit) : start;
}

/**
 * A text file of up to 16 MB, gzipped or not, in UTF-8, UTF-16 or Latin-1, with "\n" for every line end.
 * @param enough If this matches within the limit, the file may be of any length, and only the match is returned.
 */
export function readText(path: string, enough?: RegExp): string {
  const refusal = (reason: string): InputError => new InputError(`Cannot read ${path}: ${reason}.`);
  const upTo = (limit: number): string | undefined => {
    const { bytes, isCut } = contentsOf(path, limit);
    const text = decode(bytes, isCut);
    return enough?.exec(text)?.[0] ?? (isCut ? undefined : text);
  };
  let text: string | undefined;
  try {
    // A first look saves most of a long file, but would use up a pipe.
    text = (enough && statSync(path).isFile() ? upTo(MEGABYTE) : undefined) ?? upTo(MAX_BYTES);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw refusal(REASONS[code] ?? message);
  }
  if (text === undefined) throw refusal(`it is larger than the limit of ${MAX_BYTES / MEGABYTE} MB`);
  if (text.includes('\0')) throw refusal('it is not text in UTF-8, UTF-16 or Latin-1');
  return text;
}
