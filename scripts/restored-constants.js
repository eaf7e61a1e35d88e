import { readFileSync, writeFileSync } from 'node:fs';

/** esbuild starts the code of each module with its path. */
const MODULE_START = /^(?=\/\/ \S+\.[cm]?[jt]s(?:on)?$)/m;

/** The bundler tells equal names apart by a number at their end. */
const stem = (name) => name.replace(/\d+$/, '');

function withConstants(code) {
  const path = /^\/\/ (\S+\.ts)$/m.exec(code)?.[1];
  if (!path) return code;
  const declared = readFileSync(path, 'utf8').matchAll(/^(?:export )?(const|let) (\w+)/gm);
  const variables = new Set([...declared].filter(([, kind]) => kind === 'let').map(([, , name]) => stem(name)));
  return code.replace(/^var (\w+) = /gm, (line, name) => (variables.has(stem(name)) ? line : `const ${name} = `));
}

/**
 * An esbuild plugin. A bundle declares every constant of a module with `var`, and V8 then loads it anew each time, in
 * the innermost loops too. This makes those of our own modules constants again.
 */
export const restoredConstants = {
  name: 'restored-constants',
  setup(build) {
    build.onEnd(({ metafile }) => {
      for (const file of Object.keys(metafile?.outputs ?? {}))
        writeFileSync(file, readFileSync(file, 'utf8').split(MODULE_START).map(withConstants).join(''));
    });
  },
};
