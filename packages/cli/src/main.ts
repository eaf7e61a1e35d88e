import { readdirSync } from 'node:fs';
import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import type { Command } from './commands/frame/command.js';
import { relaunchUnderAddressLimit } from './execution/relaunch.js';
import { Output } from './terminal/output.js';
import { runProgram } from './commands/frame/program.js';

await relaunchUnderAddressLimit();
// V8 doubles its room for new objects step by step, copying them each time. A run needs all of it from the start.
setFlagsFromString('--semi-space-growth-factor=16');
// The V8 of Node 20 has no middle tier, and spends as long on optimising the set-up as a short run takes.
if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=300000');
// The first process of a container is spared the signals that it does not handle.
for (const signal of process.pid === 1 ? (['SIGINT', 'SIGTERM'] as const) : []) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

const folder = new URL('commands/', import.meta.url);
const commands = new Map(
  readdirSync(folder).map((file) => [
    file.replace(/\.js$/, ''),
    async (): Promise<Command> => (await import(new URL(file, folder).href)).default,
  ]),
);

const words = process.argv.slice(2);
const output = new Output(words.includes('--json'));
process.on('uncaughtException', (error) => {
  output.failure(error);
  process.exit();
});
await runProgram(commands, words, output);
await output.flush();
// A plugin may have left a timer or a socket open.
process.exit();
