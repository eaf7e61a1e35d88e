import { InputError, type Remark } from '@grace-susy/core';
import { didYouMean, quoted } from '@grace-susy/core/host';
import { HARMLESS, HONOURED, NLO_CUTS, NO_CUTS, OF_NLO, REFUSED } from './run-keys.js';
import { faultAt, linesIn, remarkAt, type Source, type Statement } from './statements.js';
import { numberIn, numberOf, type Setting, tableOf, truthOf, unquoted } from './values.js';

export type Defaults = Readonly<Record<string, number | boolean | string>>;

/** What an NLO card means where it is silent. Its default scale is half the sum of transverse masses. */
const NLO_DEFAULTS: Defaults = { ...NO_CUTS, ptj: 10, drjj: 0.7, dynamical_scale_choice: 3, use_syst: false };

export const isRunKey = (key: string): boolean =>
  [HONOURED, REFUSED, OF_NLO].some((keys) => Object.hasOwn(keys, key)) || HARMLESS.has(key) || NLO_CUTS.includes(key);

/** The values of a run card: those that a file or `set` gave, and else the defaults. */
export class RunCard {
  readonly settings = new Map<string, Setting>();
  /** The file that it was read from. Its defaults then no longer depend on the process. */
  file?: string;
  private isNlo = false;

  constructor(
    private defaults: Defaults,
    private readonly leadingOrder = false,
  ) {}

  static read(source: Source, leadingOrder: boolean | undefined, remarks: Remark[]): RunCard {
    // A card from before this key has weights that add up to the cross section.
    const card = new RunCard({ event_norm: 'sum' }, leadingOrder);
    card.file = source.file;
    const lines = linesIn(source, /[#!]/);
    for (const statement of lines) {
      const sign = statement.text.lastIndexOf('=');
      const [text, key] = [statement.text.slice(0, sign).trim(), statement.text.slice(sign + 1).trim()];
      if (sign >= 0) card.set(key, { text, statement });
      else remarks.push(remarkAt('warning', statement, 'The line is not "VALUE = key", and is passed over.'));
    }
    if (!lines.some(({ text }) => text.includes('=')))
      throw new InputError(`${source.file} has no line "VALUE = key".`);
    return card;
  }

  copy(): RunCard {
    const card = new RunCard(this.defaults, this.leadingOrder);
    [card.file, card.isNlo] = [this.file, this.isNlo];
    for (const [key, setting] of this.settings) card.settings.set(key, setting);
    return card;
  }

  set(word: string, setting: Setting): void {
    const [key, { statement }] = [word.toLowerCase(), setting];
    if (!isRunKey(key)) {
      const cause = `Unknown key ${quoted(word)} of the run card.${didYouMean(key, Object.keys(HONOURED), 0.5)}`;
      throw faultAt(statement, cause, statement.text.lastIndexOf(word));
    }
    if (Object.hasOwn(OF_NLO, key) || NLO_CUTS.includes(key)) return this.setNlo(key, setting);
    if (/^default$/i.test(setting.text)) return void this.settings.delete(key);
    const earlier = this.settings.get(key);
    if (key.endsWith('_pdg') && earlier && !setting.text.startsWith('{')) {
      const text = `{${[...tableOf(earlier, key)].map(([code, value]) => `${code}:${value.text},`).join('')}${setting.text}}`;
      return void this.settings.set(key, { text, statement });
    }
    this.settings.set(key, setting);
    const sides = key === 'pdlabel' || key === 'fixed_fac_scale' ? [1, 2] : [];
    if (/^set\s/.test(statement.text)) for (const side of sides) this.settings.delete(`${key}${side}`);
  }

  /** Refuses the keys that ask for what cannot be done, and values of the wrong kind. */
  check(): void {
    for (const [key, setting] of this.settings) {
      const [allowed, what] = REFUSED[key] ?? [];
      if (allowed && !allowed.test(`${numberIn(setting.text) ?? unquoted(setting.text)}`)) {
        throw faultAt(setting.statement, `${key} = ${setting.text} is refused: it asks for ${what}.`);
      }
      if (typeof HONOURED[key] === 'number') this.number(key);
      if (typeof HONOURED[key] === 'boolean') this.flag(key);
    }
  }

  removeCuts(): void {
    for (const key of Object.keys(NO_CUTS)) this.settings.delete(key);
    this.defaults = { ...this.defaults, ...NO_CUTS };
  }

  has(key: string): boolean {
    return this.settings.has(key);
  }

  number(key: string): number {
    const setting = this.settings.get(key);
    const value = setting ? numberOf(setting, key) : (this.fallback(key) as number);
    return this.isNlo && key === 'dynamical_scale_choice' && value === -1 ? 3 : value;
  }

  flag(key: string): boolean {
    const setting = this.settings.get(key);
    return setting ? truthOf(setting, key) : (this.fallback(key) as boolean);
  }

  text(key: string): string {
    return unquoted(this.settings.get(key)?.text ?? `${this.fallback(key)}`);
  }

  table(key: string): Map<string, Setting> {
    const setting = this.settings.get(key);
    return setting ? tableOf(setting, key) : new Map();
  }

  statementOf(key: string): Statement | undefined {
    return this.settings.get(key)?.statement;
  }

  refusal(key: string, cause: string): InputError {
    const [statement, text] = [this.statementOf(key), `${key} = ${this.text(key)} is refused: ${cause}.`];
    return statement ? faultAt(statement, text) : new InputError(`The default ${text}`);
  }

  private fallback(key: string): number | boolean | string {
    return this.defaults[key] ?? HONOURED[key];
  }

  private setNlo(key: string, setting: Setting): void {
    const { statement, text } = setting;
    if (!this.leadingOrder) {
      throw faultAt(
        statement,
        `${key} is a key of an NLO run, which is refused. --leading-order runs its leading order.`,
      );
    }
    if (!this.isNlo) this.defaults = { ...this.defaults, ...NLO_DEFAULTS };
    this.isNlo = true;
    if (NLO_CUTS.includes(key) && numberOf(setting, key) > 0) {
      throw faultAt(statement, `${key} = ${text} is refused: no cut at leading order is the same. Use mll_sf or drll.`);
    }
    for (const own of OF_NLO[key] ?? []) {
      const earlier = this.settings.get(own);
      if (own === 'scalefact' && earlier && numberOf(earlier, own) !== numberOf(setting, key)) {
        throw faultAt(statement, `${key} = ${text} is refused: at leading order both scales have one factor.`);
      }
      this.settings.set(own, setting);
    }
  }
}
