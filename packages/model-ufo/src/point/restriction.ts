import { basename, isAbsolute } from 'node:path';
import { InputError, parseSlha, readText, type SlhaFile } from '@grace-susy/core';
import type { UfoModel } from '../read/model.js';
import type { Input } from '../read/parameters.js';

/** What a restriction card makes of a model's inputs, as in MadGraph5. */
export interface Restriction {
  readonly file: string;
  readonly defaults: ReadonlyMap<string, number>;
  /** Those that are 0 or 1 in it. */
  readonly fixed: ReadonlySet<string>;
  /** Those that equal an earlier one of their block, up to this sign. */
  readonly ties: ReadonlyMap<string, { readonly to: string; readonly sign: number }>;
  /** The widths that are `Auto`. */
  readonly automatic: ReadonlySet<string>;
}

/** How a restriction card writes a 0 or a 1 that stays free. */
const FREE = new Map([
  [0.000001e-99, 0],
  [9.999999e-1, 1],
]);

export function valueIn(slha: SlhaFile, { block, indices }: Input): number | undefined {
  if (block !== 'DECAY') return slha.block(block)?.get(...indices);
  return slha.decays.findLast(({ pdg }) => Math.abs(pdg) === Math.abs(indices[0]))?.width;
}

export const isAutomaticIn = (slha: SlhaFile, { block, indices }: Input): boolean =>
  block === 'DECAY' && (slha.automaticWidths ?? []).some((pdg) => Math.abs(pdg) === Math.abs(indices[0]));

function restrictionFrom(inputs: readonly Input[], card: SlhaFile, ofDefaults: SlhaFile | undefined): Restriction {
  const defaults = new Map<string, number>();
  const [fixed, automatic] = [new Set<string>(), new Set<string>()];
  const ties = new Map<string, { to: string; sign: number }>();
  const firsts = new Map<string, { name: string; value: number }>();
  for (const input of inputs) {
    const { name, block } = input;
    const value = valueIn(card, input);
    if (isAutomaticIn(ofDefaults ?? card, input)) automatic.add(name);
    if (value === undefined) continue;
    // A width of 0 or 1 stays free, unlike in MadGraph5: a card that gives one means it.
    const isFixed = block !== 'DECAY' && (value === 0 || value === 1);
    defaults.set(name, (ofDefaults && !isFixed ? valueIn(ofDefaults, input) : undefined) ?? FREE.get(value) ?? value);
    if (isFixed) fixed.add(name);
    if (isFixed || block === 'DECAY' || FREE.has(value)) continue;
    const first = firsts.get(`${block} ${Math.abs(value)}`);
    if (first) ties.set(name, { to: first.name, sign: value / first.value });
    else firsts.set(`${block} ${Math.abs(value)}`, { name, value });
  }
  return { file: card.name, defaults, fixed, ties, automatic };
}

function find({ files, parameters: { inputs } }: UfoModel, word: string): Restriction | undefined {
  if (isAbsolute(word)) return restrictionFrom(inputs, parseSlha(readText(word), basename(word)), undefined);
  const [card, ofDefaults] = ['restrict', 'param'].map((prefix) => {
    const source = files.open(`${prefix}_${word}.dat`);
    return source && parseSlha(source.text, source.file);
  });
  if (card) return restrictionFrom(inputs, card, ofDefaults);
  if (word === 'default' || word === 'full') return undefined;
  const names = files.names.flatMap((name) => /^restrict_(.+)\.dat$/.exec(name)?.[1] ?? []);
  throw new InputError(`${files.name} has no restriction "${word}". It has ${names.join(', ') || 'none'}.`);
}

/** @param word A name, as in restrict_NAME.dat, or an absolute path. A model need not have `default` or `full`. */
export function restrictionOf(model: UfoModel, word: string | undefined): Restriction | undefined {
  try {
    return word === undefined ? undefined : find(model, word);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, ['restriction']) : error;
  }
}
