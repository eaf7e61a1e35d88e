import type { ModelInputs, Remark, SlhaFile } from '@grace-susy/core';
import type { UfoModel } from '../read/model.js';
import type { Input } from '../read/parameters.js';
import { isAutomaticIn, type Restriction, valueIn } from './restriction.js';

export interface InputValues {
  readonly values: ReadonlyMap<string, number>;
  /** The widths that are to be computed. */
  readonly automatic: ReadonlySet<string>;
  readonly remarks: readonly Remark[];
}

/** Blocks that describe a file, and set nothing. */
const DESCRIPTIVE = /^(QNUMBERS|MODSEL|SPINFO|DCINFO|MASS|LOOP)$/;

/** Parameter cards have seven digits. */
export const differ = (a: number, b: number): boolean => Math.abs(a - b) > 1e-5 * Math.max(Math.abs(a), Math.abs(b));

export const listed = (names: readonly string[]): string =>
  names.slice(0, 5).join(', ') + (names.length > 5 ? ` and ${names.length - 5} more` : '');

/** A file that both lacks inputs and has blocks that nothing reads was probably written for another model. */
function remarksOnMissing({ files, parameters }: UfoModel, slha: SlhaFile, missing: readonly Input[]): Remark[] {
  if (missing.length === 0) return [];
  const known = new Set(parameters.inputs.map(({ block }) => block));
  const foreign = [...new Set(slha.blocks.map(({ name }) => name))].filter(
    (name) => !known.has(name) && !DESCRIPTIVE.test(name),
  );
  const text = `${slha.name} does not set ${listed(missing.map(({ name }) => name))}, for which the defaults are used.`;
  if (foreign.length === 0) return [{ level: 'note', text }];
  return [
    { level: 'warning', text: `${text} Is it meant for this model? ${files.name} has no block ${listed(foreign)}.` },
  ];
}

/** The card's `parameters` go first; then what the restriction fixes or ties, the parameter card, and the defaults. */
export function inputValues(
  model: UfoModel,
  restriction: Restriction | undefined,
  { slha, given }: ModelInputs,
): InputValues {
  const values = new Map<string, number>();
  const automatic = new Set<string>();
  const missing: Input[] = [];
  const overruled: string[] = [];
  for (const input of model.parameters.inputs) {
    const { name } = input;
    const fallback = restriction?.defaults.get(name) ?? input.default;
    const tie = restriction?.ties.get(name);
    const imposed = tie ? tie.sign * values.get(tie.to)! : restriction?.fixed.has(name) ? fallback : undefined;
    const [onCard, inFile] = [given(name), slha && valueIn(slha, input)];
    values.set(name, onCard ?? imposed ?? inFile ?? fallback);
    if (onCard !== undefined) continue;
    if (inFile !== undefined) {
      if (imposed !== undefined && differ(imposed, inFile)) overruled.push(name);
    } else if ((slha && isAutomaticIn(slha, input)) || restriction?.automatic.has(name)) automatic.add(name);
    else if (imposed === undefined && fallback !== 0) missing.push(input);
  }
  if (!slha) return { values, automatic, remarks: [] };
  const remarks = remarksOnMissing(model, slha, missing);
  if (overruled.length > 0) {
    const text = `${restriction!.file} fixes ${listed(overruled)}, so what ${slha.name} has for them is ignored.`;
    remarks.push({ level: 'warning', text });
  }
  return { values, automatic, remarks };
}
