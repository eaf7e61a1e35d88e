// The samples were packed by GNU tar and Info-ZIP.
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readFiles } from '@grace-susy/core';

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url));
const CONTENTS = { 'a.txt': 'first\n', [`inner/${'long'.repeat(30)}.txt`]: 'second\n'.repeat(50) };
const read = (path) => Object.fromEntries([...readFiles(path)].map(([name, bytes]) => [name, bytes().toString()]));

function saved(bytes) {
  const path = join(mkdtempSync(join(tmpdir(), 'archive-')), 'download');
  writeFileSync(path, bytes);
  return path;
}

test.each(['gnu.tar.gz', 'posix.tgz', 'set.zip'])('%s gives its files, whatever it is called', (name) => {
  expect(read(saved(sample(name)))).toEqual(CONTENTS);
});

test('so do a plain tar and a folder', () => {
  expect(read(saved(gunzipSync(sample('gnu.tar.gz'))))).toEqual(CONTENTS);
  const folder = mkdtempSync(join(tmpdir(), 'folder-'));
  mkdirSync(join(folder, 'inner'));
  for (const [name, text] of Object.entries({ ...CONTENTS, '.DS_Store': '' })) writeFileSync(join(folder, name), text);
  expect(read(folder)).toEqual(CONTENTS);
});

test.each([
  ['half a .tar.gz', sample('gnu.tar.gz').subarray(0, 150), /truncated/],
  ['half a tar', gunzipSync(sample('gnu.tar.gz')).subarray(0, 1100), /truncated/],
  ['half a zip', sample('set.zip').subarray(0, 500), /truncated/],
  ['a changed zip', Buffer.from(sample('set.zip').toString('latin1').replace('first', 'fírst'), 'latin1'), /damaged/],
  ['a web page', Buffer.from('<html>Not found</html>'), /neither a folder nor/],
])('%s is refused', (_, bytes, reason) => {
  expect(() => read(saved(bytes))).toThrow(reason);
});
