// `proper-lockfile` will not do: after a kill it makes the next run wait, and its signal handlers keep Ctrl-C from
// stopping a long computation.
import { existsSync, readdirSync, rmdirSync, rmSync, statSync, writeFile, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../support/errors/index.js';
import { removeAtDeath } from './claim-remover.js';
import { writing } from './disk-error.js';
import { makeFolder } from './folder.js';
import { writerOfDraft } from './whole.js';

/** `.claim-HOST-PID-MARK`: a file by which a run says that it is in a folder. */
const CLAIM = /^\.claim-(.*)-(\d+)-\d+$/;
/** A run on another machine counts as alive while it keeps touching its claim. */
const TOUCH_MILLISECONDS = 10_000;
const STALE_MILLISECONDS = 120_000;
const ATTEMPTS = 3;

const thisHost = (): string => encodeURIComponent(hostname());

/** Does the work with the folder to itself. While it lasts, another run into that folder is refused. */
export async function withFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const isNew = !existsSync(folder);
  const claim = join(folder, await claimFolder(folder));
  removeAtDeath(resolve(claim));
  // A write takes its time from the file server, so the clocks of two machines are never compared.
  const touching = setInterval(() => writeFile(claim, '.', { flag: 'r+' }, () => {}), TOUCH_MILLISECONDS).unref();
  try {
    return await work();
  } finally {
    clearInterval(touching);
    rmSync(claim, { force: true });
    removeAtDeath();
    if (isNew && existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

/** Each run claims first and looks second, so two never both get in. Two that see each other step back and try again. */
async function claimFolder(folder: string): Promise<string> {
  const own = `.claim-${thisHost()}-${process.pid}-${process.hrtime.bigint()}`;
  for (let attempt = 1; ; attempt++) {
    const rival = writing(folder, () => {
      makeFolder(folder);
      writeFileSync(join(folder, own), '');
      const names = readdirSync(folder);
      const now = statSync(join(folder, own)).mtimeMs;
      const living = names.find((name) => name !== own && CLAIM.test(name) && isAlive(folder, name, now));
      const leftByKills = names.filter((name) => name !== own && (CLAIM.test(name) || isAbandonedDraft(name)));
      for (const name of living ? [own] : leftByKills) rmSync(join(folder, name), { force: true });
      return living;
    });
    if (!rival) return own;
    if (attempt === ATTEMPTS) {
      const [, host, pid] = CLAIM.exec(rival)!;
      throw new InputError(
        `Another run is writing into ${folder} (process ${pid} on ${host}). Wait for it, or choose another folder with --out.`,
      );
    }
    await sleep(50 * Math.random());
  }
}

function isAlive(folder: string, claim: string, now: number): boolean {
  const [, host, pid] = CLAIM.exec(claim)!;
  const age = now - (statSync(join(folder, claim), { throwIfNoEntry: false })?.mtimeMs ?? -Infinity);
  // No living run has touched a claim that is dated in the future.
  if (age < -STALE_MILLISECONDS) return false;
  if (host !== thisHost()) return age < STALE_MILLISECONDS;
  // A process id comes round again after a restart, and in a container every run has the same.
  if (Number(pid) === process.pid) return age < 1000 * process.uptime();
  return age < 1000 * uptime() && isRunning(Number(pid));
}

/** A command that takes no claim may be writing a draft too. */
function isAbandonedDraft(name: string): boolean {
  const writer = writerOfDraft(name);
  return writer !== undefined && !isRunning(writer);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
