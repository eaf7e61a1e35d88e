import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { addressLimit } from '@grace-susy/core/host';

/** Without it, V8 reserves 10 GB of addresses for each WebAssembly memory, to spare the checks of bounds. */
const FLAG = '--disable-wasm-trap-handler';
const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Under `ulimit -v`, runs this program again in a Node that fits, and ends as that ends. Else it returns at once. */
export async function relaunchUnderAddressLimit(): Promise<void> {
  if (addressLimit() === Infinity || [...process.execArgv, process.env.NODE_OPTIONS].join(' ').includes(FLAG)) return;
  // The C library reserves 64 MB for each further arena, of which it allows eight a core.
  const env = { MALLOC_ARENA_MAX: '2', ...process.env };
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: 'inherit',
    env,
  });
  for (const signal of PASSED_ON) process.on(signal, () => child.kill(signal));
  const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  if (status === null) process.removeAllListeners(signal).kill(process.pid, signal);
  process.exit(status ?? 128 + constants.signals[signal]);
}
