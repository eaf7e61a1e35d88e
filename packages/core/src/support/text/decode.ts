/** The encoding that a byte-order mark declares, or that the zero bytes of a first Latin letter betray. */
function wideEncoding([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** Windows-1252 is Latin-1 but for the codes 0x80 to 0x9f, of which its quotes and dashes matter here. */
const WINDOWS_PUNCTUATION = '‘’“”•–—';

function decodeLatin(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x91-\x97]/g, (code) => WINDOWS_PUNCTUATION[code.charCodeAt(0) - 0x91]);
}

function decodeNarrow(bytes: Buffer, isCut: boolean): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: isCut });
  } catch {
    return decodeLatin(bytes).replace(/^\xef\xbb\xbf/, '');
  }
}

/**
 * Text with "\n" for every line end, plain spaces for no-break ones, and no invisible marks.
 * @param isCut Whether the bytes may end within a character.
 */
export function decode(contents: Uint8Array, isCut = false): string {
  const bytes = Buffer.from(contents.buffer, contents.byteOffset, contents.byteLength);
  const wide = wideEncoding(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes, isCut);
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text)
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/[\u00a0\u2009\u202f]/g, ' ')
    .replace(/[\u200b\ufeff]/g, '');
}
