import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './grace.js';

const json = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

test('the lockfile names no registry, so that any mirror serves', () => {
  const fetched = Object.values(json('package-lock.json').packages).filter(({ link }) => !link);
  expect(fetched.filter(({ resolved }) => resolved)).toEqual([]);
});

test.each(readdirSync(join(ROOT, 'packages')))('%s has the common version, and depends on what it imports', (name) => {
  const { version, dependencies } = json(`packages/${name}/package.json`);
  const folder = join(ROOT, 'packages', name, 'dist');
  const modules = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /^(?!pages).*\.js$/.test(file),
  );
  const code = modules.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n');
  const imports = code.matchAll(
    /(?:^(?:import|export|\}).* from |^import |\bimport\(|\.url\)\()"((?:@[\w-]+\/)?[\w.-]+)["/]/gm,
  );
  const imported = new Set([...imports].map(([, library]) => library).filter((library) => !library.startsWith('.')));
  expect(version).toBe(json('package.json').version);
  expect([...imported].filter((library) => !(library in dependencies))).toEqual([]);
});

test('the root depends on all that the packages do, since npm installs nothing for the links within a git URL', () => {
  const needs = readdirSync(join(ROOT, 'packages')).flatMap((name) => [
    ...Object.entries(json(`packages/${name}/package.json`).dependencies).filter(
      ([each]) => !each.startsWith('@grace-susy/'),
    ),
    [`@grace-susy/${name}`, `file:packages/${name}`],
  ]);
  expect(json('package.json').dependencies).toEqual(Object.fromEntries(needs));
});
