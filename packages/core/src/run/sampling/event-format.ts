import { gzipSync } from 'node:zlib';
import type { EventWriter } from '../../contracts/events.js';
import type { RunParts } from '../../contracts/run-parts.js';

/** Higher levels take three times as long on columns of digits, for a tenth less. */
const GZIP_LEVEL = 3;

export interface EventFormat {
  readonly writer: EventWriter;
  readonly gzip: boolean;
  readonly fileName: string;
}

export function eventFormatOf({ card, writer }: RunParts): EventFormat {
  const gzip = card.events?.gzip ?? false;
  return { writer, gzip, fileName: `events.${writer.extension}${gzip ? '.gz' : ''}` };
}

/**
 * A piece of an event file, as text that JSON can carry. Gzip members that follow one another are one gzip file, so
 * each thread compresses its own chunks, and a file can be taken up again after any of them.
 */
export function encode(text: string, { gzip }: EventFormat): string {
  return gzip ? gzipSync(text, { level: GZIP_LEVEL }).toString('base64') : text;
}

export function bytesOf(encoded: string, { gzip }: EventFormat): Buffer {
  return Buffer.from(encoded, gzip ? 'base64' : 'utf8');
}
