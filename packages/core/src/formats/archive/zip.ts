import { crc32, inflateRawSync } from 'node:zlib';
import { ArchiveFault, type Entry } from './entry.js';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const [STORED, DEFLATED] = [0, 8];
const ENCRYPTED = 1;
const SEE_ZIP64 = 0xffffffff;

export const isZip = (bytes: Buffer): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 6;

/** The file that a record of the central directory describes, held against its checksum. */
function contentsOf(bytes: Buffer, record: Buffer): Buffer {
  const [flags, method] = [record.readUInt16LE(8), record.readUInt16LE(10)];
  const [checksum, packedSize, size, header] = [16, 20, 24, 42].map((at) => record.readUInt32LE(at));
  if (flags & ENCRYPTED) throw new ArchiveFault('it is encrypted');
  if ((method !== STORED && method !== DEFLATED) || [packedSize, size, header].includes(SEE_ZIP64)) {
    throw new ArchiveFault('it is packed in an unusual way. Unpack it, and name the folder');
  }
  const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
  const packed = bytes.subarray(start, start + packedSize);
  const contents = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
  if (crc32(contents) !== checksum) throw new ArchiveFault('it is damaged');
  return contents;
}

/** The files of a zip archive. */
export function zipEntries(bytes: Buffer): Entry[] {
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new ArchiveFault('it is truncated');
  const entries: Entry[] = [];
  let at = bytes.readUInt32LE(end + 16);
  for (let left = bytes.readUInt16LE(end + 10); left > 0; left--) {
    const record = bytes.subarray(at);
    if (record.readUInt32LE(0) !== DIRECTORY_ENTRY) throw new ArchiveFault('it is damaged');
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((place) => record.readUInt16LE(place));
    const name = record.toString('utf8', 46, 46 + nameLength).replaceAll('\\', '/');
    if (!name.endsWith('/')) entries.push([name, () => contentsOf(bytes, record)]);
    at += 46 + nameLength + extraLength + commentLength;
  }
  return entries;
}
