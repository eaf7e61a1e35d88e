import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { example, ROOT, scratch } from '../grace.js';

// Nothing of this checkout, and nothing that its own npm has set for its scripts, may help an installation.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|npm_config_local|INIT_CWD)/.test(name)),
  ),
  PATH: process.env
    .PATH!.split(':')
    .filter((folder) => !folder.includes('node_modules/.bin'))
    .join(':'),
  npm_config_audit: 'false',
  npm_config_prefer_offline: 'true',
};

const run = async (folder, command, ...words) =>
  (await promisify(execFile)(command, words, { cwd: folder, env })).stdout;
const grace = async (folder, ...words) => JSON.parse(await run(folder, 'node_modules/.bin/grace', ...words, '--json'));

/** A repository of the working tree as it stands, with nothing that is built or installed. */
async function freshClone() {
  const clone = scratch();
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((file) => file && existsSync(join(ROOT, file)))) {
    cpSync(join(ROOT, file), join(clone, file));
  }
  await run(clone, 'git', 'init');
  await run(clone, 'git', 'add', '.');
  await run(
    clone,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.org',
    'commit',
    '--quiet',
    '--message=Copy',
  );
  return clone;
}

const MINUTES = 60_000;
let clone;
beforeAll(async () => void (clone = await freshClone()));

test(
  'npm start in a fresh clone ends with events, and builds nothing the second time',
  { timeout: 10 * MINUTES },
  async () => {
    const cached = /from the cache .* (\d+) out of \1 tasks/;
    expect(await run(clone, 'npm', 'start')).not.toMatch(cached);
    const events = readFileSync(join(clone, 'grace-output/chargino-photon/events.lhe'), 'utf8');
    expect(events.match(/<event>/g)).toHaveLength(10_000);
    expect(await run(clone, 'npm', 'start')).toMatch(cached);
    expect(await run(clone, 'git', 'status', '--porcelain')).toBe('');
  },
);

const SOURCES = {
  async tarballs() {
    const folder = scratch();
    await run(clone, 'npm', 'run', 'pack', '--', folder);
    return readdirSync(folder).map((file) => join(folder, file));
  },
  'a git URL': async () => [`git+${pathToFileURL(clone)}`],
};

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  let folder;
  beforeAll(async () => {
    folder = scratch({ 'package.json': { private: true, type: 'module' } });
    await run(folder, 'npm', 'install', ...(await SOURCES[source]()));
  });

  test("the command runs the paper's example", async () => {
    const { value, uncertainty } = await grace(folder, 'run', example('cards/chargino-photon.yaml'));
    expect(Math.abs(value - 0.1206)).toBeLessThan(4 * uncertainty + 0.0005);
    expect(existsSync(join(folder, 'grace-output/chargino-photon/report.html'))).toBe(true);
  });

  test('a new model, once installed, gives a cross section with one copy of the core', async () => {
    await grace(folder, 'new', 'model', 'my-model');
    await run(folder, 'npm', 'install', './my-model');
    const card = {
      plugins: ['my-model'],
      model: 'my-model',
      process: 'e- e+ > mu- mu+',
      sqrtS: 400,
      graphs: { with: ['X'] },
    };
    writeFileSync(join(folder, 'card.json'), JSON.stringify(card));
    // On the resonance, σ = 12π/M² × BR(ee) × BR(μμ), and each branching ratio is ½.
    const peak = ((3 * Math.PI) / 400 ** 2) * 0.3893793721e9;
    const { value, uncertainty } = await grace(folder, 'integrate', 'card.json');
    expect(Math.abs(value - peak)).toBeLessThan(4 * uncertainty);
    const cores = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
      path.endsWith('@grace-susy/core'),
    );
    expect(new Set(cores.map((path) => realpathSync(join(folder, path)))).size).toBe(1);
    await run(join(folder, 'my-model'), 'npm', 'test');
  });

  test('the command and a script both run an LHC card, and the manual is there', async () => {
    const card = { model: 'sm', process: 'p p > t t~', sqrtS: 13600, integration: { accuracy: 0.01 } };
    writeFileSync(join(folder, 'lhc.json'), JSON.stringify(card));
    writeFileSync(
      join(folder, 'lhc.js'),
      `import { loadRegistry } from '@grace-susy/cli';
      import { integrate } from '@grace-susy/core';
      console.log((await integrate(${JSON.stringify(card)}, await loadRegistry())).estimate.value);`,
    );
    const { value } = await grace(folder, 'run', 'lhc.json', '--events', '100');
    expect(Number(await run(folder, process.execPath, 'lhc.js'))).toBe(value);
    const manual = source === 'tarballs' ? '@grace-susy/cli' : 'grace-susy';
    expect(existsSync(join(folder, 'node_modules', manual, 'docs/tutorial.md'))).toBe(true);
    expect(existsSync(join(folder, 'node_modules/@grace-susy/core/README.md'))).toBe(true);
  });

  test('plugins type-check against the shipped types in strict mode, and a wrong one does not', async () => {
    const check = (...files) =>
      run(
        folder,
        join(ROOT, 'node_modules/.bin/tsc'),
        '--strict',
        '--noEmit',
        '--checkJs',
        '--module',
        'nodenext',
        '--target',
        'es2023',
        ...files,
      );
    await grace(folder, 'new', 'kinematics', 'my-kinematics');
    const imports = readdirSync(join(ROOT, 'packages')).map((name) => `import '@grace-susy/${name}';\n`);
    const plugin = (spin) => `${imports.join('')}import type { Plugin } from '@grace-susy/core';
      export default { name: 'p', apiVersion: 1, extensions: [{ name: 'e', fields: [{ name: 'x', pdg: 99, spin: '${spin}' }] }] } satisfies Plugin;`;
    writeFileSync(join(folder, 'right.ts'), plugin('scalar'));
    writeFileSync(join(folder, 'wrong.ts'), plugin('anyon'));
    const errors = await check('right.ts', 'wrong.ts', 'my-model/index.js', 'my-kinematics/index.js').catch(
      ({ stdout }) => stdout,
    );
    expect(errors.trim().split('\n')).toEqual([expect.stringMatching(/^wrong.ts.*"anyon"/)]);
  });
});
