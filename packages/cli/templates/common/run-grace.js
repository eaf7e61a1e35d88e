import { execSync } from 'node:child_process';
import { delimiter } from 'node:path';

/** Where the grace that wrote this package is, for a machine that has none on its PATH. */
const FALLBACK = 'COMMAND_FOLDER';

/** What the command answers for this folder. It throws if the command fails. */
export function grace(words) {
  const env = { ...process.env, PATH: [process.env.PATH, FALLBACK].join(delimiter) };
  return JSON.parse(execSync(`grace ${words} --json`, { cwd: import.meta.dirname, encoding: 'utf8', env }));
}
