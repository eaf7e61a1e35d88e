// Bundles the named packages, or all of them, into their dist folders. One file a package keeps start-up short.
import { copyFileSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { inlinedLibraries } from './inlined-libraries.js';
import { restoredConstants } from './restored-constants.js';
import { standaloneValidators } from './standalone-validators.js';

const packages = fileURLToPath(new URL('../packages', import.meta.url));

/** Each file of these folders is found by its name when the command runs, so each is an entry. */
const LOOKED_UP = ['commands', 'jobs'];

function bundleModules(source, outdir) {
  const lookedUp = LOOKED_UP.map((folder) => join(source, folder))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)))
    .filter((file) => file.endsWith('.ts'));
  const entries = ['index', 'host', 'main', 'worker'].map((entry) => join(source, `${entry}.ts`)).filter(existsSync);
  return build({
    entryPoints: [...entries, ...lookedUp],
    outbase: source,
    outdir,
    bundle: true,
    splitting: true,
    plugins: [standaloneValidators, inlinedLibraries, restoredConstants],
    tsconfigRaw: {},
    format: 'esm',
    platform: 'node',
    target: 'node20',
  });
}

/** The script and the style sheet of each web page, with their libraries inside. */
function bundlePages(source, outdir) {
  const folder = join(source, 'pages');
  if (!existsSync(folder)) return undefined;
  const pages = readdirSync(folder).map((page) => ({ in: join(folder, page, 'browser/main.ts'), out: page }));
  return build({
    entryPoints: pages.filter((page) => existsSync(page.in)),
    outdir: join(outdir, 'pages'),
    bundle: true,
    minify: true,
    format: 'iife',
    platform: 'browser',
    target: 'es2022',
  });
}

// Editors are pointed at the command's copy of the schema.
copyFileSync(...['core', 'cli'].map((name) => join(packages, name, 'schemas/card.schema.json')));

for (const name of process.argv.length > 2 ? process.argv.slice(2) : readdirSync(packages)) {
  const [source, outdir] = ['src', 'dist'].map((folder) => join(packages, name, folder));
  rmSync(outdir, { recursive: true, force: true });
  await Promise.all([bundleModules(source, outdir), bundlePages(source, outdir)]);
}
