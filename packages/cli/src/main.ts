import { readdirSync } from 'node:fs';
import type { Command } from './commands/frame/command.js';
import { Output } from './terminal/output.js';
import { runProgram } from './commands/frame/program.js';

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
