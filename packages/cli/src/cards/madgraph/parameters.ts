// From the entries of a parameter card, and from `set`, to the parameters and widths of a card of ours.
import type { Card, Remark } from '@grace-susy/core';
import { didYouMean, quoted } from '@grace-susy/core/host';
import { asParameter, type ImportedModel } from './import-model.js';
import { type Entries, entriesIn, entryKey, isAuto } from './parameter-card.js';
import { faultAt, remarkAt, type Source, type Statement } from './statements.js';
import { numberIn, numberOf, type Setting } from './values.js';

/** Beams would make these massless, unless the card gives their masses. */
const LIGHT_FERMIONS = [1, 2, 3, 4, 5, 11, 13];

const blockOf = (entry: string): string => entry.split(' ')[0];

export class ParameterCard {
  /** What differs from the file that our model reads, or from the restriction. */
  readonly settings: Entries = new Map();
  private inFile: Entries = new Map();
  private file?: string;

  constructor(
    readonly imported: ImportedModel,
    private readonly remarks: Remark[],
  ) {}

  copy(): ParameterCard {
    const card = new ParameterCard(this.imported, this.remarks);
    [card.file, card.inFile] = [this.file, this.inFile];
    for (const [entry, setting] of this.settings) card.settings.set(entry, setting);
    return card;
  }

  /** @param path Where our model can read the card; nothing to take each value as a parameter. */
  read(source: Source, path?: string): void {
    const { kind, parameterOf, restricted } = this.imported;
    const entries = new Map([...entriesIn(source)].filter(([entry]) => parameterOf(entry)));
    const isNumber = ({ text }: Setting): boolean => numberIn(text) !== undefined;
    // Only a change that is named by its entry can take the place of a line that is no number.
    const isPlain = !source.isFilled && [...entries.values()].every((setting) => isNumber(setting) || isAuto(setting));
    [this.file, this.inFile] =
      path && (kind === 'mssm' || (kind === 'ufo' && isPlain)) ? [path, entries] : [undefined, new Map()];
    this.settings.clear();
    for (const [entry, setting] of entries) {
      const isOwn = this.file
        ? kind === 'mssm' && (source.isFilled || this.isFrozen(entry))
        : numberIn(setting.text) !== restricted[entry];
      if (isOwn || !isNumber(setting)) this.assign(entry, setting);
    }
  }

  /** `set [param_card] NAME VALUE` or `BLOCK INDEX… VALUE`. Returns false if the first word is neither. */
  set(words: readonly string[], statement: Statement): boolean {
    const { entryNamed, parameterOf, model } = this.imported;
    const [first = '', ...rest] = words;
    const block = first.toUpperCase().replace(/^WIDTH$/, 'DECAY');
    const scan = rest.findIndex((word) => /^scan\d*(:|$)/i.test(word));
    const indices = rest.slice(0, scan < 0 ? -1 : scan);
    const setting = { text: rest.slice(indices.length).join(' '), statement };
    if (block === 'QNUMBERS') return true;
    if (indices.length === 0) {
      const entry = entryNamed(first);
      if (entry) this.assign(entry, setting);
      return entry !== undefined;
    }
    const ofParticle = block === 'MASS' || block === 'DECAY';
    const code = ofParticle ? model.particle(indices[0].toLowerCase())?.pdg : undefined;
    const named = indices.length === 1 ? entryNamed(indices[0]) : undefined;
    const entry = named && blockOf(named) === block ? named : entryKey(block, code ? [Math.abs(code)] : indices);
    if (indices[0] === 'all' && ofParticle) {
      const all = model.particles.map(({ pdg }) => entryKey(block, [pdg]));
      for (const each of all.filter((key) => parameterOf(key) && !this.isFrozen(key))) this.assign(each, setting);
    } else if (parameterOf(entry)) this.assign(entry, setting);
    else if (code) this.ignore(entry, setting, 'follows from other parameters');
    else if (ofParticle && /^\d+$/.test(indices[0])) this.ignore(entry, setting, 'is of no particle of the model');
    else if (block !== 'LOOP')
      throw faultAt(statement, `The model has no entry ${quoted([block, ...indices].join(' '))}.`);
    return true;
  }

  refuseName(name: string, statement: Statement, others: readonly string[] = []): never {
    const names = [
      ...this.imported.model.inputs.map((input) => input.name).filter(this.imported.entryNamed),
      ...others,
    ];
    const cause = `${quoted(name)} is no parameter of the model${others.length > 0 ? ', and no key of the run card' : ''}.`;
    throw faultAt(statement, `${cause}${didYouMean(name, names, 0.5)}`, statement.text.indexOf(name, 3));
  }

  /** Our name and our value of each entry that has been set. */
  changes(): Record<string, number> {
    const { imported } = this;
    const numbers = [...this.settings].filter(([entry, setting]) => !(blockOf(entry) === 'DECAY' && isAuto(setting)));
    return Object.fromEntries(
      numbers.map(([entry, setting]) => [
        imported.parameterOf(entry),
        asParameter(imported, entry, numberOf(setting, entry)),
      ]),
    );
  }

  /** The PDG codes of the particles whose widths are to be computed. */
  computedWidths(): string[] {
    return [...this.settings].flatMap(([entry, setting]) =>
      blockOf(entry) === 'DECAY' && isAuto(setting) ? entry.split(' ')[1] : [],
    );
  }

  /** By PDG code, the widths that are computed here and given there, or the other way round. */
  widthsBeside(other: ParameterCard): Record<string, number | 'auto'> | undefined {
    const computed = other.computedWidths();
    const entries = [...this.settings].flatMap(([entry, setting]) => {
      const [block, pdg] = entry.split(' ');
      if (block !== 'DECAY' || isAuto(setting) === computed.includes(pdg)) return [];
      return [[pdg, isAuto(setting) ? 'auto' : numberOf(setting, entry)] as const];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }

  keys(): Pick<Card, 'model' | 'ufo' | 'restriction' | 'slha' | 'parameters' | 'widths'> {
    const { kind, keys, model, restricted, parameterOf } = this.imported;
    const widths = Object.fromEntries(this.computedWidths().map((pdg) => [pdg, 'auto' as const]));
    const parameters: Record<string, number> = {};
    for (const [entry, value] of kind === 'sm' ? Object.entries(restricted) : []) {
      if (
        !(blockOf(entry) === 'DECAY' && widths[entry.split(' ')[1]]) &&
        (value !== 0 || /^(MASS|DECAY)/.test(entry))
      ) {
        parameters[parameterOf(entry)!] = asParameter(this.imported, entry, value);
      }
    }
    if ('wolfensteinLambda' in parameters) parameters.ckmUnitary = 0;
    for (const { name, massOf = 0 } of model.inputs.filter(({ massOf = 0 }) => LIGHT_FERMIONS.includes(massOf))) {
      const entry = `MASS ${massOf}`;
      const inFile = this.isFrozen(entry) ? undefined : numberIn(this.inFile.get(entry)?.text ?? '');
      if (kind !== 'sm') parameters[parameterOf(entry) ?? name] = inFile ?? model.particle(massOf)!.mass.hi;
    }
    return {
      ...keys,
      ...(this.file && { slha: this.file }),
      parameters: { ...parameters, ...this.changes() },
      widths: kind === 'sm' ? { ...widths, default: 0 } : widths,
    };
  }

  /** A restriction removes the parameters to which it gives 0 or 1. */
  private isFrozen(entry: string): boolean {
    const value = this.imported.restricted[entry];
    return blockOf(entry) !== 'DECAY' && (value === 0 || value === 1);
  }

  private assign(entry: string, setting: Setting): void {
    const value = this.imported.restricted[entry];
    if (/^default$/i.test(setting.text)) this.settings.delete(entry);
    else if (!this.isFrozen(entry)) this.settings.set(entry, setting);
    else if (numberIn(setting.text) !== value && !isAuto(setting))
      this.ignore(entry, setting, `is ${value} by the model's restriction`);
  }

  private ignore(entry: string, { statement }: Setting, reason: string): void {
    this.remarks.push(
      remarkAt('warning', statement, `${entry} ${reason}, so this value has no effect, as in MadGraph5.`),
    );
  }
}
