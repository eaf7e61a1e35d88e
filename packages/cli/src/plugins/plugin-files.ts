import { readFileSync, statSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'es-module-lexer/js';

const SOURCE_FILE = /\.[cm]?[jt]s$/;
/** The text between any two quotes, since an apostrophe in a comment upsets their pairs. */
const QUOTED = /(?<=['"`])[^'"`\n]{1,200}(?=['"`])/g;
/** CommonJS has no syntax for its imports, so no lexer knows them. */
const REQUIRED = /\brequire\s*\(\s*['"]([^'"\n]{1,200})['"]/g;

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** TypeScript and `require` name a file by the ending that it would have once compiled, or by none. */
function moduleAt(path: string): string | undefined {
  const endings = ['.ts', '.js', '.json', '/index.ts', '/index.js'];
  return [path, path.replace(/js$/, 'ts'), ...endings.map((ending) => path + ending)].find(isFile);
}

/** The file that `import` would take from within a folder, with TypeScript's endings too. */
export function entryOf(specifier: string, folder: string): string | undefined {
  const { createJiti } = createRequire(import.meta.url)('jiti') as typeof import('jiti');
  const url = createJiti(resolve(folder, 'card'), { fsCache: false }).esmResolve(specifier, { try: true });
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}

function importsOf(source: string): string[] {
  const required = [...source.matchAll(REQUIRED)].map(([, name]) => name);
  try {
    return [...parse(source)[0].flatMap(({ n }) => n ?? []), ...required];
  } catch {
    // A file that cannot be parsed is refused, with its line, when it is loaded.
    return required;
  }
}

function filesNamedIn(file: string): string[] {
  const [source, folder] = [readFileSync(file, 'utf8'), dirname(file)];
  const quoted = [...new Set(source.match(QUOTED))].filter((word) => /[./]/.test(word));
  const modules = quoted.filter((word) => /^\.\.?\//.test(word)).map((word) => moduleAt(resolve(folder, word)));
  const packages = importsOf(source).filter((name) => /^(?!@grace-susy\/)[#@\w]/.test(name) && !isBuiltin(name));
  // A library's strings are no names of the user's data.
  const data = file.includes('node_modules') ? [] : quoted.flatMap((word) => [resolve(folder, word), resolve(word)]);
  return [...modules, ...packages.map((name) => entryOf(name, folder)), ...data.filter(isFile)].flatMap((f) => f ?? []);
}

/** A plugin's entry file, all that it imports, and the files that its source names in quotes. */
export function pluginFiles(entry: string): string[] {
  const files = new Set([entry]);
  for (const file of files) {
    if (SOURCE_FILE.test(file)) for (const named of filesNamedIn(file)) files.add(named);
  }
  return [...files];
}
