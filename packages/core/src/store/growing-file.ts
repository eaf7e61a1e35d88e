import { closeSync, existsSync, fsyncSync, openSync, readSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import { writing } from './disk-error.js';
import { makeFolder } from './folder.js';

/** The length and the CRC-32 of the start of a file. */
export interface Extent {
  readonly bytes: number;
  readonly crc: number;
}

export const NO_EXTENT: Extent = { bytes: 0, crc: 0 };

export function startsWith(path: string, extent: Extent): boolean {
  if (!existsSync(path)) return false;
  const block = Buffer.allocUnsafe(2 ** 20);
  const file = writing(path, () => openSync(path, 'r'));
  try {
    let crc = 0;
    for (let bytes = 0; bytes < extent.bytes;) {
      const read = writing(path, () => readSync(file, block, 0, Math.min(block.length, extent.bytes - bytes), bytes));
      if (read === 0) return false;
      crc = crc32(block.subarray(0, read), crc);
      bytes += read;
    }
    return crc === extent.crc;
  } finally {
    closeSync(file);
  }
}

/** A file that is written in pieces, and can be taken up again at an extent that it had. */
export class GrowingFile {
  private readonly file: number;

  constructor(
    private readonly path: string,
    private extent: Extent,
  ) {
    this.file = writing(path, () => {
      makeFolder(dirname(path));
      // Windows cannot truncate through a descriptor that appends.
      if (existsSync(path)) truncateSync(path, extent.bytes);
      return openSync(path, 'a');
    });
  }

  append(bytes: Uint8Array): void {
    writing(this.path, () => writeFileSync(this.file, bytes));
    this.extent = { bytes: this.extent.bytes + bytes.length, crc: crc32(bytes, this.extent.crc) };
  }

  get bytes(): number {
    return this.extent.bytes;
  }

  /** Gives the extent, once all of it is on the disk. */
  flush(): Extent {
    writing(this.path, () => fsyncSync(this.file));
    return this.extent;
  }

  close(): void {
    closeSync(this.file);
  }
}
