import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { ProcessCard, Remark } from '@grace-susy/core';
import { quoted } from '@grace-susy/core/host';
import { pathFrom } from '../../plugins/paths.js';
import type { CardReader } from './files.js';
import type { ImportedModel } from './import-model.js';
import type { CardLabels } from './labels.js';
import { ParameterCard } from './parameters.js';
import { defaultsFor } from './process-defaults.js';
import { isRunKey, RunCard } from './run-card.js';
import { HONOURED } from './run-keys.js';
import { after, faultAt, type Options, remarkAt, type Source, type Statement } from './statements.js';
import { numberOf } from './values.js';

/** What `generate`, `add process` and the script's own settings have made. */
export interface Generated {
  readonly imported: ImportedModel;
  readonly lines: readonly ProcessCard[];
  readonly statements: readonly Statement[];
  readonly labels: CardLabels;
  readonly keys: { readonly gauge?: 'covariant'; readonly widthScheme?: 'complex-mass' | 'all-lines' };
}

/** The keys that one word of `set` gives its value to, and the number that the value is multiplied by. */
const SHORTCUTS = new Map<string, { keys: string[]; factor?: number; also?: Record<string, string> }>([
  ['ebeam', { keys: ['ebeam1', 'ebeam2'] }],
  ['lpp', { keys: ['lpp1', 'lpp2'] }],
  ...['lhc', 'lcc'].map((name): [string, { keys: string[]; factor: number; also: Record<string, string> }] => [
    name,
    { keys: ['ebeam1', 'ebeam2'], factor: 500, also: { lpp1: '1', lpp2: '1' } },
  ]),
  ...['lep', 'ilc'].map((name): [string, { keys: string[]; factor: number; also: Record<string, string> }] => [
    name,
    { keys: ['ebeam1', 'ebeam2'], factor: 0.5, also: { lpp1: '0', lpp2: '0' } },
  ]),
  [
    'fixed_scale',
    { keys: ['scale', 'dsqrt_q2fact1', 'dsqrt_q2fact2'], also: { fixed_ren_scale: 'T', fixed_fac_scale: 'T' } },
  ],
]);

/** The cards of the programs that run after MadEvent, and their shortcuts. */
const LATER_PROGRAMS =
  /^(pythia8?|shower|delphes|pgs|rivet|madanalysis5?(_\w+)?|plot)(_card)?$|:|^(mpi|simplepy8|fast_rivet)$/i;

/** The cards of one `output`. What `set` changes in them stays for each later `launch`. */
export class RunDirectory {
  run: RunCard;
  readonly parameters: ParameterCard;
  reweighting?: Source;
  decays?: Source;
  /** `decay` and `set spinmode` after `launch`, which go into MadSpin's card. */
  readonly decayCommands: Statement[] = [];
  readonly switchedOff = new Set<string>();

  constructor(
    readonly generated: Generated,
    private readonly reader: CardReader,
    private readonly options: Options,
    readonly remarks: Remark[],
  ) {
    this.run = this.defaultRunCard();
    this.parameters = new ParameterCard(generated.imported, remarks);
  }

  /** Takes a card in place of the one of its kind. */
  use(kind: string, source: Source): void {
    if (kind === 'run') this.run = RunCard.read(source, this.options.leadingOrder, this.remarks);
    else if (kind === 'param') this.parameters.read(source, resolve(source.file));
    else if (kind === 'reweight') this.reweighting = source;
    else if (kind === 'madspin') this.decays = source;
    else this.remarks.push({ level: 'note', text: `${source.file} is for a later program, and is not used.` });
  }

  /** Carries out a command that edits the cards. Returns false for any other. */
  edit(statement: Statement, file: string): boolean {
    const [first, second] = statement.words;
    if (first === 'set') return this.set(statement);
    const switches = [...statement.text.matchAll(/(\w+)\s*=\s*(\S+)/g)];
    if (/^\w+\s*=/.test(statement.text))
      switches.forEach(([, name, value]) => this.switch(name.toLowerCase(), value, statement));
    else if (first === 'decay') this.decayCommands.push(statement);
    else if (first === 'compute_widths') this.computeWidths(statement);
    else if (first === 'add' && LATER_PROGRAMS.test(second ?? '')) this.passOver(statement);
    else if (first !== 'update') {
      const path = [dirname(file), '.'].map((folder) => pathFrom(folder, statement.text)).find(existsSync);
      if (!path || !/[./]/.test(statement.text)) return false;
      for (const [kind, source] of this.reader.cardsIn(path, statement)) if (kind !== 'proc') this.use(kind, source);
    }
    return true;
  }

  computeWidths(statement: Statement): void {
    const words = statement.words.slice(1).filter((word) => !word.startsWith('--'));
    for (const word of words) this.parameters.set(['DECAY', word, 'Auto'], statement);
  }

  private defaultRunCard(): RunCard {
    return new RunCard(defaultsFor(this.generated.lines, this.generated.labels), this.options.leadingOrder);
  }

  private passOver(statement: Statement): void {
    this.remarks.push(
      remarkAt('note', statement, `${quoted(statement.text)} is for a later program, which is not run.`),
    );
  }

  private switch(name: string, value: string, statement: Statement): void {
    const isOff = /^off$/i.test(value);
    if (name === 'madspin' || name === 'reweight') this.switchedOff[isOff ? 'add' : 'delete'](name);
    else if (name === 'order' && /^nlo$/i.test(value) && !this.options.leadingOrder) {
      throw faultAt(statement, 'order=NLO is refused. --leading-order runs the leading order.');
    } else if (['shower', 'detector', 'analysis', 'madanalysis', 'pythia', 'pgs', 'delphes'].includes(name)) {
      if (!isOff) this.passOver(statement);
    } else if (name !== 'order' && name !== 'fixed_order') throw faultAt(statement, `Unknown switch ${quoted(name)}.`);
  }

  private set(statement: Statement): boolean {
    const words = after(statement, 1)
      .rest.replace(/^([\w\s:]+?)\s*=\s*/, '$1 ')
      .split(/\s+/);
    const card = /^(run|param)_card$/i.exec(words[0])?.[1].toLowerCase();
    const [name = '', ...rest] = card ? words.slice(1) : words;
    const [key, text] = [name.toLowerCase(), rest.join(' ')];
    const shortcut = SHORTCUTS.get(key);
    if (card === 'run' && key === 'default') this.run = this.defaultRunCard();
    else if (card === 'param' && key === 'default') this.parameters.settings.clear();
    else if (key === 'no_parton_cut' || key === 'nocut') this.run.removeCuts();
    else if (card !== 'param' && shortcut) {
      const value = shortcut.factor ? `${numberOf({ text, statement }, key) * shortcut.factor}` : text;
      for (const [each, own] of Object.entries(shortcut.also ?? {})) this.run.set(each, { text: own, statement });
      for (const each of shortcut.keys) this.run.set(each, { text: value, statement });
    } else if (card === 'run' || (!card && isRunKey(key))) this.run.set(name, { text, statement });
    else if (this.parameters.set([name, ...rest], statement)) return true;
    else if (card) this.parameters.refuseName(name, statement);
    else if (/^(madspin_card|spinmode|bw_cut)$/.test(key)) this.decayCommands.push(statement);
    else if (LATER_PROGRAMS.test(name)) this.passOver(statement);
    else return false;
    return true;
  }

  refuseSetting(statement: Statement): never {
    const keys = Object.keys(HONOURED);
    return this.parameters.refuseName(statement.words[1] ?? '', statement, keys);
  }
}
