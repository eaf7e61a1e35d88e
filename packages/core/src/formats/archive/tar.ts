import { ArchiveFault, type Entry } from './entry.js';

const BLOCK = 512;

/** Where each field of a header starts and ends (POSIX ustar). */
const FIELDS = {
  name: [0, 100],
  size: [124, 136],
  checksum: [148, 156],
  kind: [156, 157],
  magic: [257, 265],
  prefix: [345, 500],
} as const;

const field = (header: Buffer, name: keyof typeof FIELDS): string => header.toString('utf8', ...FIELDS[name]);
const upToNul = (text: string): string => text.split('\0', 1)[0];

/** The checksum is the sum of the header's bytes, with spaces in its own place. */
export function isTarHeader(bytes: Buffer): boolean {
  if (bytes.length < BLOCK) return false;
  const [start, end] = FIELDS.checksum;
  let sum = 0;
  for (let i = 0; i < BLOCK; i++) sum += i >= start && i < end ? 0x20 : bytes[i];
  return sum === parseInt(field(bytes, 'checksum'), 8);
}

function nameIn(header: Buffer): string {
  const prefix = field(header, 'magic').startsWith('ustar\0') ? upToNul(field(header, 'prefix')) : '';
  return `${prefix}/${upToNul(field(header, 'name'))}`;
}

/** The regular files of a tar archive. Links are not followed. */
export function tarEntries(bytes: Buffer): Entry[] {
  const entries: Entry[] = [];
  let longName: string | undefined;
  for (let at = 0; bytes[at] !== 0;) {
    const header = bytes.subarray(at, at + BLOCK);
    if (header.length < BLOCK) throw new ArchiveFault('it is truncated');
    const size = parseInt(field(header, 'size'), 8) || 0;
    if (!isTarHeader(header) || size < 0) throw new ArchiveFault('it is damaged');
    const contents = bytes.subarray(at + BLOCK, at + BLOCK + size);
    if (contents.length < size) throw new ArchiveFault('it is truncated');
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
    // A name of over 100 letters stands in an entry of its own, before its file: L for GNU, x for POSIX.
    const kind = field(header, 'kind');
    if (kind === 'L') longName = upToNul(contents.toString());
    else if (kind === 'x') longName = /^\d+ path=(.*)$/m.exec(contents.toString())?.[1];
    else {
      if (kind === '0' || kind === '\0') entries.push([longName ?? nameIn(header), () => contents]);
      longName = undefined;
    }
  }
  return entries;
}
