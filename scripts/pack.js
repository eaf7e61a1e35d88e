// Packs the packages into a folder: `tarballs`, or the one that is named.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = process.argv[2] ? resolve(process.env.INIT_CWD ?? '.', process.argv[2]) : resolve('tarballs');
mkdirSync(folder, { recursive: true });
const pack = ['pack', '--workspaces', '--loglevel=warn', '--pack-destination', folder];
// The manual and its examples travel with the command.
const LENT = ['docs', 'examples'];
try {
  for (const name of LENT) cpSync(name, `packages/cli/${name}`, { recursive: true });
  execFileSync(process.execPath, [process.env.npm_execpath, ...pack], { stdio: 'inherit' });
} finally {
  for (const name of LENT) rmSync(`packages/cli/${name}`, { recursive: true, force: true });
}
console.log(`Install them together: npm install ${folder}/*.tgz`);
