// A signal handler of Node waits for the computation under way, which would keep Ctrl-C from stopping it. So signals
// end us at once, and a shell that outlives us by a moment removes our claim on a folder.
import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';

const SCRIPT =
  'trap "" HUP INT TERM; while IFS= read -r line; do claim=$line; done; [ -z "$claim" ] || rm -f -- "$claim"';

let remover: Socket | undefined;

/** Names the file to remove if this process ends before it names another, or none. */
export function removeAtDeath(claim = ''): void {
  if (process.platform === 'win32' || claim.includes('\n')) return;
  try {
    if (!remover) {
      // It shares our standard error, so whoever waits for the end of that finds the claim gone.
      const shell = spawn('/bin/sh', ['-c', SCRIPT], {
        stdio: ['pipe', 'ignore', 'inherit'],
        cwd: '/',
        detached: true,
      });
      shell.on('error', () => {}).unref();
      remover = (shell.stdin as Socket).on('error', () => {}).unref();
    }
    remover.write(`${claim}\n`);
  } catch {
    // With no shell to be had, the next run finds that the claim's process is gone.
  }
}
