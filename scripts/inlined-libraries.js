import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Every start of the command, or of a worker, loads these. From their many CommonJS files that takes 0.1 s longer. */
const INLINED = [
  'commander',
  'es-module-lexer/js',
  'fastest-levenshtein',
  'reflect-metadata',
  'safe-stable-stringify',
  'seedrandom',
  'tslib',
  'tsyringe',
  'yaml',
];

/** Their code calls `require` for Node's own modules. */
const REQUIRE =
  "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);";

/** yaml gives Node its CommonJS build, which has no named exports once it is inlined. */
const yamlModule = (folder) => join(createRequire(`${folder}/`).resolve('yaml/package.json'), '../browser/index.js');

function licenceOf(folder) {
  const files = readdirSync(folder);
  const file = files.find((name) => /^licen[cs]e/i.test(name)) ?? files.find((name) => /^readme/i.test(name));
  return readFileSync(join(folder, file), 'utf8').replace(/^.*^LICENSE \(MIT\)/ms, 'MIT');
}

/** An esbuild plugin that leaves all packages outside the bundle but those above, and writes down their licences. */
export const inlinedLibraries = {
  name: 'inlined-libraries',
  setup(build) {
    Object.assign(build.initialOptions, { metafile: true, banner: { js: REQUIRE }, mainFields: ['module', 'main'] });
    build.onResolve({ filter: /^[\w@]/ }, ({ path, kind, resolveDir }) => {
      if (path === 'yaml') return { path: yamlModule(resolveDir), sideEffects: false };
      return kind === 'entry-point' || INLINED.includes(path) ? undefined : { external: true };
    });
    build.onEnd(({ metafile }) => {
      const inputs = Object.keys(metafile?.inputs ?? {});
      const folders = new Set(inputs.flatMap((file) => /.*node_modules\/[^/]+/.exec(file) ?? []));
      const notices = [...folders].map((folder) => `== ${folder.split('/').at(-1)}\n\n${licenceOf(folder)}`);
      if (notices.length > 0) writeFileSync(join(build.initialOptions.outdir, 'LICENCES.txt'), notices.join('\n'));
    });
  },
};
