import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { ROOT } from '../grace.js';

/** The conda environment with Pythia 8, LHAPDF and Rivet. */
export function hepTools(): string {
  const folder = resolve(ROOT, process.env.HEP_TOOLS || '.hep-tools');
  if (existsSync(join(folder, 'bin/python'))) return folder;
  throw new Error(`Pythia 8, LHAPDF and Rivet are not in ${folder}. Run .ci/hep-tools, or set HEP_TOOLS.`);
}

/** Runs one of that environment's programs, such as `python` or `rivet`, and gives what it printed. */
export function runHepTool(program: string, words: string[], folder = ROOT, env: NodeJS.ProcessEnv = {}): string {
  const programs = join(hepTools(), 'bin');
  return execFileSync(join(programs, program), words, {
    cwd: folder,
    env: { ...process.env, PATH: [programs, process.env.PATH].join(delimiter), ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 600_000,
  });
}
