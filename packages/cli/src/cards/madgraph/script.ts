// Carries out the commands of a script, and turns each `launch` into cards of ours.
import { InputError, type ProcessCard, type Registry, type Remark } from '@grace-susy/core';
import { didYouMean, quoted } from '@grace-susy/core/host';
import type { CardReader, Cards } from './files.js';
import { type ImportedModel, importModel } from './import-model.js';
import { CardLabels, Labels } from './labels.js';
import { decaysIn } from './madspin.js';
import { type LineSetting, processLine, refuseLoops, UNLIMITED } from './process-lines.js';
import { pointsIn } from './reweighting.js';
import { type Generated, RunDirectory } from './run-directory.js';
import { ScriptSettings } from './script-settings.js';
import { commandsIn, faultAt, type Options, remarkAt, type Source, type Statement } from './statements.js';
import { translate, type Translation } from './translate.js';

/** They show, check, save or install something, and change no result. */
const HARMLESS = [
  'display',
  'help',
  'history',
  'tutorial',
  'check',
  'open',
  'save',
  'convert',
  'install',
  'print_results',
];
const COMMANDS = [
  'import',
  'define',
  'generate',
  'add',
  'set',
  'output',
  'launch',
  'compute_widths',
  'done',
  'exit',
  'quit',
];
const MAX_RUNS = 10_000;

const isProcess = ({ words }: Statement): boolean =>
  words[0] === 'generate' || (words[0] === 'add' && words[1] === 'process');

export class Script {
  private readonly translations: Translation[] = [];
  private readonly remarks: Remark[] = [];
  private readonly labels = new Labels();
  private readonly settings = new ScriptSettings();
  private readonly source: Source;
  private imported?: ImportedModel;
  private cardLabels!: CardLabels;
  private lines: { line: ProcessCard; statement: Statement }[] = [];
  private computedWidths: Statement[] = [];
  /** By the name that `output` gave, the latest one last. */
  private readonly directories = new Map<string, RunDirectory>();
  /** That of the lines as they are now. */
  private latest?: RunDirectory;
  /** The one whose cards are being edited after `launch`. */
  private launched?: RunDirectory;

  constructor(
    private readonly cards: Cards,
    private readonly reader: CardReader,
    private readonly options: Options,
    private readonly registry: Registry,
  ) {
    this.source = cards.get('proc')!;
  }

  run(): Translation[] {
    const commands = commandsIn(this.source);
    const end = commands.findIndex(({ text }) => /^(exit|quit)\b/.test(text));
    const active = end < 0 ? commands : commands.slice(0, end);
    for (const statement of active.filter(isProcess)) refuseLoops(statement, this.options.leadingOrder);
    for (const statement of active) if (!this.answers(statement)) this.command(statement);
    this.finishLaunch();
    if (this.translations.length > 0) return this.translations;
    if (!this.latest && this.lines.length > 0) this.output('');
    if (this.directories.size === 0)
      throw new InputError(`${this.source.file} has no "generate", so it names no process.`);
    return [...this.directories.values()].flatMap((directory) => this.translated(directory));
  }

  /** Whether the statement answers the questions of `launch`. */
  private answers(statement: Statement): boolean {
    if (!this.launched) return false;
    if (/^(done|\d+)$/.test(statement.text)) {
      if (/^[1-9]/.test(statement.text))
        this.remarks.push(
          remarkAt('note', statement, 'A number after "launch" switches a later program, and is passed over.'),
        );
      return true;
    }
    if (this.launched.edit(statement, this.source.file)) return true;
    if (statement.words[0] === 'set' && !this.settings.has(statement)) this.launched.refuseSetting(statement);
    this.finishLaunch();
    return false;
  }

  private command(statement: Statement): void {
    const [command, second] = statement.words;
    if (/^(!|shell\b|python\b|exec\b)/.test(statement.text)) {
      throw faultAt(
        statement,
        `${quoted(statement.text)} is refused: no shell command and no Python is ever run. Remove the line.`,
      );
    }
    if (isProcess(statement)) this.generate(statement);
    else if (command === 'import' && !/^(model_v4|command|banner|proc_v4)$/.test(second)) this.import(statement);
    else if (command === 'define') this.setting(statement).labels.define(statement);
    else if (command === 'set') this.settings.set(statement);
    else if (command === 'output') this.output(this.nameIn(statement), statement);
    else if (command === 'launch') this.launch(statement);
    else if (command === 'compute_widths') this.computedWidths.push(statement);
    else if (command === 'import' || command === 'add') {
      throw faultAt(
        statement,
        `"${command} ${second ?? ''}" is refused. A script has "import model" for one UFO model, and "add process".`,
      );
    } else if (!HARMLESS.includes(command) && command !== 'done') {
      const hint = /[./]/.test(command)
        ? ' If it names a card, there is no such file.'
        : didYouMean(command, COMMANDS, 0.5);
      throw faultAt(statement, `Unknown command ${quoted(command)}.${hint}`, 0);
    }
  }

  private import(
    statement: Statement,
    name = statement.words.slice(1).find((word) => word !== 'model' && !word.startsWith('-')),
  ): void {
    if (!name) throw faultAt(statement, '"import model" names no model.');
    this.imported = importModel(name, statement, this.source.file, this.options, this.registry);
    this.labels.enter(this.imported);
    this.computedWidths = [];
    this.forgetLines();
  }

  private forgetLines(): void {
    [this.lines, this.latest, this.cardLabels] = [[], undefined, new CardLabels(this.imported!.model)];
  }

  private setting(statement: Statement): LineSetting {
    if (!this.imported) this.import(statement, 'sm');
    const { labels, cardLabels, remarks } = this;
    return { model: this.imported!.model, labels, cardLabels, unsetOrders: this.settings.unsetOrders, remarks };
  }

  private generate(statement: Statement): void {
    const isFirst = statement.words[0] === 'generate';
    if (isFirst && this.imported) this.forgetLines();
    const line = processLine(statement, isFirst ? 1 : 2, this.setting(statement));
    this.lines.push({ line, statement });
    this.latest = undefined;
  }

  private nameIn({ words }: Statement): string {
    return words.slice(1).find((word) => !/^(-|madevent$|aMC@NLO$)/.test(word)) ?? '';
  }

  private output(name: string, statement?: Statement): RunDirectory {
    if (this.lines.length === 0) throw faultAt(statement!, `"${statement!.words[0]}" comes before any "generate".`);
    const generated: Generated = {
      imported: this.imported!,
      lines: this.lines.map(({ line }) => line),
      statements: this.lines.map((each) => each.statement),
      labels: this.cardLabels.copy(),
      keys: this.settings.keys(),
    };
    const directory = new RunDirectory(generated, this.reader, this.options, [...this.remarks]);
    for (const [kind, source] of this.cards) {
      if (kind === 'customize') this.customize(directory, source);
      else if (kind !== 'proc') directory.use(kind, source);
    }
    const beside = new Set(
      [...this.cards.values()].map(({ file }) => file).filter((file) => file !== this.source.file),
    );
    if (beside.size > 0) directory.remarks.push({ level: 'note', text: `Also read: ${[...beside].join(', ')}.` });
    this.directories.delete(name);
    this.directories.set(name, directory);
    return (this.latest = directory);
  }

  private customize(directory: RunDirectory, source: Source): void {
    for (const statement of commandsIn(source)) {
      if (statement.text === 'done' || directory.edit(statement, source.file)) continue;
      if (statement.words[0] === 'set') directory.refuseSetting(statement);
      throw faultAt(statement, `Expected "set" or the path of a card, but found ${quoted(statement.text)}.`, 0);
    }
  }

  private launch(statement: Statement): void {
    if (statement.words.some((word) => /^(-i|--interactive)$/.test(word))) {
      throw faultAt(statement, `"launch -i" opens MadEvent's own shell, which is refused. Launch once for each run.`);
    }
    const name = this.nameIn({ ...statement, words: statement.words.slice(0, 2) });
    const named = [...this.directories].findLast(
      ([key]) => name && key.replace(/\/+$/, '').split('/').at(-1) === name.replace(/\/+$/, '').split('/').at(-1),
    );
    this.launched = named?.[1] ?? this.latest ?? this.output(name, statement);
  }

  private finishLaunch(): void {
    if (this.launched) this.translations.push(...this.translated(this.launched));
    this.launched = undefined;
    if (this.translations.length > MAX_RUNS)
      throw new InputError(`${this.source.file} has more than ${MAX_RUNS} runs.`);
  }

  private translated(directory: RunDirectory): Translation[] {
    const { generated, switchedOff, remarks, reweighting, decayCommands } = directory;
    for (const statement of this.computedWidths) directory.computeWidths(statement);
    const labels = generated.labels.copy();
    const setting = {
      model: generated.imported.model,
      labels: this.labels,
      cardLabels: labels,
      unsetOrders: UNLIMITED,
      remarks,
    };
    const commands = [...(directory.decays ? commandsIn(directory.decays) : []), ...decayCommands];
    const decays = switchedOff.has('madspin') ? [] : decaysIn(commands, setting);
    const points =
      reweighting && !switchedOff.has('reweight')
        ? pointsIn(reweighting, directory.parameters, this.reader, remarks)
        : undefined;
    return translate(directory, { labels, decays, points }, this.options);
  }
}
