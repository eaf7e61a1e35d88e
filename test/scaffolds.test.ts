import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { grace, scratch } from './grace.js';

const FAULTS = {
  // A coupling to left-handed electrons, but not to their neutrinos, breaks SU(2).
  model: ['right(field(name))', 'field(name)', /FAILED.*"mine".*gauge invariance/],
  kinematics: ['forward.jacobian * ', '', /FAILED.*"mine"/],
};

test.each(Object.entries(FAULTS))(
  'a new %s passes its own test, and grace verify finds a fault in it',
  (kind, fault) => {
    const folder = join(grace(['new', kind, 'mine']).folder, 'mine');
    const tests = spawnSync(process.execPath, ['--test', '--test-reporter=tap'], {
      cwd: folder,
      // As for someone who works from a clone, and has no grace on the PATH.
      env: { ...process.env, PATH: dirname(process.execPath) },
      encoding: 'utf8',
    });
    expect(tests.stdout).toContain('# pass 2\n# fail 0');

    const [right, wrong, message] = fault;
    writeFileSync(join(folder, 'index.js'), readFileSync(join(folder, 'index.js'), 'utf8').replace(right, wrong));
    const { status, stdout, stderr } = grace(['verify', '.'], folder);
    expect(stdout + stderr).toMatch(message);
    expect(status).toBe(1);
  },
);

test.each([
  ['model', 'taken', /exists already/],
  ['model', 'mssm', /has taken the name/],
  ['model', "it's", /cannot name a package/],
  ['modle', 'mine', /Did you mean "model"/],
])('grace new %s %s is refused', (kind, name, message) => {
  const { stderr, folder } = grace(['new', kind, name], scratch({ 'taken/index.js': 'kept' }));
  expect(stderr).toMatch(message);
  expect(readFileSync(join(folder, 'taken/index.js'), 'utf8')).toBe('kept');
});

test('grace verify does not pass a plugin that has nothing to verify', () => {
  const { stderr, status } = grace(
    ['verify', 'empty.js'],
    scratch({ 'empty.js': 'export default { name: "e", apiVersion: 1 };' }),
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining('no model or kinematics')]);
});
