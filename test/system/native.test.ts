import { chmodSync, readdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { grace, scratch } from '../grace.js';

const card = {
  model: 'sm',
  process: 'u u~ > t t~ h',
  sqrtS: 800,
  integration: { accuracy: 0.02 },
  events: { count: 50 },
};

function run(flags: string[], env: NodeJS.ProcessEnv) {
  const { status, stderr, answers } = grace(
    ['generate', 'card.json', '--json', ...flags],
    scratch({ 'card.json': card }),
    env,
  );
  expect(status, stderr).toBe(0);
  return { value: answers[0].value, notes: answers[0].notes.filter((note: string) => /WebAssembly/.test(note)) };
}

/** A compiler that passes the source through `sed` first. */
function editingCompiler(edit: string) {
  const file = join(scratch({ cc: `#!/bin/sh\nsed '${edit}' | cc "$@"\n` }), 'cc');
  chmodSync(file, 0o755);
  return file;
}

describe('--native', () => {
  const cache = { XDG_CACHE_HOME: scratch() };
  const usual = run([], cache).value;
  const libraries = () =>
    readdirSync(cache.XDG_CACHE_HOME, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.node'))
      .map((file) => join(cache.XDG_CACHE_HOME, file));

  it('gives the same result but for rounding, from the cache the second time', () => {
    expect(libraries()).toEqual([]);
    const first = run(['--native', '--threads', '1'], cache);
    expect(first.notes).toEqual([]);
    expect(first.value / usual).toBeCloseTo(1, 9);
    const made = libraries().map((file) => statSync(file).mtimeMs);
    expect(made.length).toBeGreaterThan(1);
    expect(run(['--native', '--threads', '2'], cache)).toEqual(first);
    expect(libraries().map((file) => statSync(file).mtimeMs)).toEqual(made);
  });

  it('compiles anew what the cache has lost', () => {
    for (const file of libraries()) truncateSync(file, 5000);
    expect(run(['--native'], cache).notes).toEqual([]);
  });

  it.each([
    ['is missing', () => join(scratch(), 'cc'), /could not be run/],
    ['makes wrong code', () => editingCompiler('s/^p0\\[0\\] = /&1.001 * /'), /other values than WebAssembly/],
  ])('says so and goes on where the compiler %s', (_, compiler, reason) => {
    const result = run(['--native'], { XDG_CACHE_HOME: scratch(), CC: compiler() });
    expect(result).toEqual({ value: usual, notes: [expect.stringMatching(reason)] });
  });
});
