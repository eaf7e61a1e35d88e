import { InputError } from '@grace-susy/core';
import { didYouMean } from '@grace-susy/core/host';
import { CommanderError, Option, Command as Parser } from 'commander';
import type { Command, Flag } from './command.js';
import { VERSION } from '../../version.js';
import { CARD_FLAGS, type Flags, RUN_FLAGS } from '../../cards/flags.js';
import { invoke, takesCards } from './invoke.js';
import type { Output } from '../../terminal/output.js';

type Commands = ReadonlyMap<string, () => Promise<Command>>;

function optionOf({ syntax, description, choices, repeatable }: Flag): Option {
  const option = new Option(syntax, description);
  if (choices) option.choices(choices);
  if (repeatable) option.argParser((word, earlier?: string[]) => [...(earlier ?? []), word]);
  return option;
}

function addCommand(program: Parser, name: string, command: Command, output: Output): void {
  const parser = program.command(name).description(command.description);
  if (takesCards(command)) {
    parser.argument('[card...]', "a YAML, JSON or .prc file, or MadGraph5's; without one, the flags make the card");
  } else if (command.takes) {
    parser.arguments(command.takes);
  }
  const common = [...CARD_FLAGS, ...RUN_FLAGS].filter((flag) => takesCards(command) || flag.everywhere);
  for (const option of [...(command.flags ?? []), ...common].map(optionOf)) {
    if (!parser.options.some(({ long }) => long === option.long)) parser.addOption(option);
  }
  parser.action(() => invoke(command, parser.args, parser.opts<Flags>(), output));
}

/** Only the command that is asked for is loaded; the list of commands needs them all. */
function commandsToLoad(commands: Commands, [first = '--help']: readonly string[]): string[] {
  if (commands.has(first)) return [first];
  if (first === '--version' || first === '-V') return [];
  if (first.startsWith('-') || first === 'help') return [...commands.keys()];
  throw new InputError(`Unknown command "${first}".${didYouMean(first, commands.keys())} "grace --help" lists them.`);
}

export async function runProgram(commands: Commands, words: readonly string[], output: Output): Promise<void> {
  const program = new Parser('grace')
    .description('Tree-level cross sections, decay widths and events for the SM, the MSSM and plug-in models.')
    .version(VERSION)
    .addHelpText('after', '\nStart with: grace run CARD. "grace COMMAND --help" lists the flags of a command.')
    .configureHelp({ subcommandTerm: (parser) => `${parser.name()} ${parser.usage().replace('[options]', '').trim()}` })
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
  // "grace --json run CARD" means the same as "grace run --json CARD".
  const ordered = words[0] === '--json' && words.length > 1 ? [words[1], '--json', ...words.slice(2)] : words;
  try {
    for (const name of commandsToLoad(commands, ordered))
      addCommand(program, name, await commands.get(name)!(), output);
    await program.parseAsync(ordered.length > 0 ? ordered : ['--help'], { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) output.failure(error);
    else if (error.exitCode !== 0) output.failure(new InputError(error.message.replace(/^error: /, '')));
  }
}
