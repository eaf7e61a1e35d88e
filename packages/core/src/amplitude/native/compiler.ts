import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { DRIVER_SOURCE, librarySource } from './c-library.js';

/** Kernels are straight lines that need only registers and fused multiply-adds, so a higher level only costs time. */
const FLAGS = ['-O1', '-fexpensive-optimizations', '-ffp-contract=fast', '-fno-math-errno', '-w'];
const TARGET = process.arch === 'x64' ? '-march=native' : '-mcpu=native';
const LINK = ['-shared', '-fPIC', ...(process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [])];

export type Addon = (...arrays: ArrayBufferView[]) => void;

export const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);

/** Runs the compiler, without a shell, on a source that comes through its standard input. */
function compile([command, ...own]: readonly string[], words: readonly string[], input: string): string {
  const { spawnSync } = createRequire(import.meta.url)('node:child_process') as typeof import('node:child_process');
  const all = [...own, TARGET, '-x', 'c', '-', ...words];
  const { status, error, stdout, stderr } = spawnSync(command, all, { input, encoding: 'utf8' });
  if (status === 0) return stdout;
  throw new Error(
    status === null
      ? `${command} could not be run: ${error?.message}`
      : `${command} said "${stderr.trim().split('\n')[0]}"`,
  );
}

/** The user's cache if none but the user can write to it, since its files are run; else a folder for this process. */
function cacheFolder(name: string): string {
  try {
    const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'grace-susy', 'native', name);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = statSync(folder);
    if (uid === process.getuid?.() && (mode & 0o722) === 0o700) return folder;
  } catch {
    // A home that cannot be written to is usual on the nodes of a cluster.
  }
  const folder = mkdtempSync(join(tmpdir(), 'grace-native-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** This machine's C compiler, with the addons that it has made before. */
export class Compiler {
  private readonly command: readonly string[];
  private readonly folder: string;

  /** Throws where there is none. Its macros name its version and the processor's instructions, and so the cache. */
  constructor() {
    const named = process.env.CC?.trim();
    const candidates = named ? [named.split(/\s+/)] : [['cc'], ['gcc'], ['clang']];
    const failures: string[] = [];
    for (const command of candidates) {
      try {
        const macros = compile(command, ['-dM', '-E'], '').split('\n').sort();
        this.folder = cacheFolder(hashOf([macros, FLAGS, DRIVER_SOURCE, librarySource([])].join()));
        this.command = command;
        return;
      } catch (error) {
        failures.push((error as Error).message);
      }
    }
    throw new Error(named ? failures[0] : 'no C compiler was found as cc, gcc or clang, and CC names none');
  }

  /** The addon of this name, compiled unless the cache has one that loads. */
  addon(name: string, source: () => string): Addon {
    const known = this.load(name);
    if (known) return known;
    this.store(`${name}.node`, (file) => compile(this.command, [...FLAGS, ...LINK, '-o', file], source()));
    const made = this.load(name);
    if (made) return made;
    throw new Error(`Node cannot load what ${this.command[0]} has made in ${this.folder}`);
  }

  /** Undefined for a file that is missing or damaged. A truncated one would crash the loader, so its digest is kept. */
  load(name: string): Addon | undefined {
    const file = join(this.folder, `${name}.node`);
    try {
      if (!existsSync(`${file}.${hashOf(readFileSync(file, 'latin1'))}`)) return undefined;
      const module = { exports: {} };
      process.dlopen(module, file);
      return module.exports as Addon;
    } catch {
      return undefined;
    }
  }

  /** The digests of the kernels in each library, by its name. */
  catalogue(): Map<string, string[]> {
    const files = readdirSync(this.folder).filter((file) => /^\w+\.kernels$/.test(file));
    const lists = files.map((file) => readFileSync(join(this.folder, file), 'utf8'));
    return new Map(lists.map((list) => [hashOf(list), list.split('\n')]));
  }

  /** Enters a library into the catalogue, and returns its name. */
  enter(digests: readonly string[]): string {
    const list = digests.join('\n');
    this.store(`${hashOf(list)}.kernels`, (file) => writeFileSync(file, list));
    return hashOf(list);
  }

  /** Threads and cluster tasks may write the same file at once, so each appears whole or not at all. */
  private store(name: string, write: (file: string) => unknown): void {
    const scratch = mkdtempSync(join(this.folder, 'partial-'));
    try {
      const file = join(scratch, name);
      write(file);
      if (name.endsWith('.node'))
        writeFileSync(join(this.folder, `${name}.${hashOf(readFileSync(file, 'latin1'))}`), '');
      renameSync(file, join(this.folder, name));
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }
}
