import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { type Card, decodeText, InputError, type Model, readFiles, readText, type Registry } from '@grace-susy/core';
import { buildModel, quoted } from '@grace-susy/core/host';
import { pathFrom } from '../../plugins/paths.js';
import * as own from './own-models.js';
import { entriesIn, entryKey } from './parameter-card.js';
import { faultAt, type Options, type Statement } from './statements.js';
import { numberIn } from './values.js';

/** What `import model` has loaded. */
export interface ImportedModel {
  readonly kind: 'sm' | 'mssm' | 'ufo';
  /** The keys of a card that choose it. */
  readonly keys: Pick<Card, 'model' | 'ufo' | 'restriction' | 'slha'>;
  /** At its default point, for its particles and orders. */
  readonly model: Model;
  /** The values that its restriction gives. */
  readonly restricted: own.Values;
  /** The entry of a parameter card that has this name. */
  entryNamed(name: string): string | undefined;
  /** Our name of an entry; nothing if the model has no such input. */
  parameterOf(entry: string): string | undefined;
}

const ARCHIVES = ['', '.tar.gz', '.tgz', '.tar', '.zip'];

const ownValue = <Value>(table: Readonly<Record<string, Value>>, key: string): Value | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

/** Our models take α, and the card has its inverse. */
export const asParameter = ({ kind }: Pick<ImportedModel, 'kind'>, entry: string, value: number): number =>
  kind === 'sm' && entry === 'SMINPUTS 1' ? 1 / value : value;

function standardModel(restriction: own.Values, registry: Registry): ImportedModel {
  const entries = Object.entries(own.STANDARD_ENTRIES);
  const restricted = { ...Object.fromEntries(entries.map(([entry, [, , value]]) => [entry, value])), ...restriction };
  return {
    kind: 'sm',
    keys: { model: 'sm' },
    model: buildModel({ model: 'sm', parameters: { bottomMass: restricted['MASS 5'] } }, registry),
    restricted,
    entryNamed: (name) => entries.find(([, [theirs]]) => theirs.toLowerCase() === name.toLowerCase())?.[0],
    parameterOf: (entry) => own.STANDARD_ENTRIES[entry]?.[1],
  };
}

const masslessIn = (restricted: own.Values): Record<string, number> =>
  Object.fromEntries(Object.entries(restricted).map(([entry, mass]) => [own.STANDARD_ENTRIES[entry][1], mass]));

function susyModel(restricted: own.Values, registry: Registry): ImportedModel {
  const slha = createRequire(import.meta.url).resolve('@grace-susy/cli/data/sps1a.slha');
  const keys = { model: 'mssm', slha };
  const model = buildModel({ ...keys, parameters: masslessIn(restricted) }, registry);
  const known = entriesIn({ file: slha, text: readText(slha) });
  const blocks = new Set([...known.keys()].map((entry) => entry.split(' ')[0]));
  return {
    kind: 'mssm',
    keys,
    model,
    restricted,
    entryNamed: (name) => own.susyEntry(name.toLowerCase()),
    parameterOf(entry) {
      const [block, ...indices] = entry.split(' ');
      const light = model.inputs.find(({ massOf }) => entry === `MASS ${massOf}`);
      return light?.name ?? (known.has(entry) || (blocks.has(block) && indices.length === 2) ? entry : undefined);
    },
  };
}

/** @param folder That of the card, where a restriction may lie that the model lacks. */
function ufoModel(ufo: string, name: string, folder: string, registry: Registry): ImportedModel {
  const [files, file] = [readFiles(ufo), `restrict_${name}.dat`];
  const beside =
    name !== 'default' && !files.has(file) && existsSync(join(folder, file)) ? resolve(folder, file) : undefined;
  const restriction = name !== 'full' && (name !== 'default' || files.has(file)) ? (beside ?? name) : undefined;
  const keys = { ufo, restriction };
  const model = buildModel(keys, registry);
  const written = restriction
    ? entriesIn({ file, text: beside ? readText(beside) : decodeText(files.get(file)!()) })
    : [];
  const inputs = model.inputs.flatMap(({ name: own, slha, widthOf }) => {
    const [block, ...indices] = slha ?? ['DECAY', Math.abs(model.particle(widthOf ?? '')?.pdg ?? NaN)];
    return indices.some(Number.isNaN) ? [] : [{ name: own, entry: entryKey(block, indices) }];
  });
  const names = new Map(inputs.map((input) => [input.entry, input.name]));
  return {
    kind: 'ufo',
    keys,
    model,
    restricted: Object.fromEntries([...written].map(([entry, { text }]) => [entry, numberIn(text) ?? NaN])),
    entryNamed: (word) =>
      (
        inputs.find((input) => input.name === word) ??
        inputs.find((input) => input.name.toLowerCase() === word.toLowerCase())
      )?.entry,
    parameterOf: (entry) => names.get(entry),
  };
}

/** Beside the card, in a folder `models` there or here, and on the path that the user has set. */
function foldersOf(file: string, { modelFolders = [] }: Options): string[] {
  const onPath = (process.env.GRACE_MODEL_PATH ?? '').split(delimiter).filter(Boolean);
  const near = [dirname(file), '.'].flatMap((folder) => [folder, join(folder, 'models')]);
  return [...new Set([...modelFolders, ...near, ...onPath].map((folder) => resolve(folder)))];
}

/** @param file The card that imports it. */
export function importModel(
  word: string,
  at: Statement,
  file: string,
  options: Options,
  registry: Registry,
): ImportedModel {
  const dash = word.lastIndexOf('-');
  const readings = [[word, 'default'], ...(dash > 0 ? [[word.slice(0, dash), word.slice(dash + 1)]] : [])];
  const [base, name] = readings.at(-1)!;
  const restrictions = ownValue(
    {
      sm: own.STANDARD_RESTRICTIONS,
      loop_sm: own.LOOP_RESTRICTIONS,
      mssm: own.SUSY_RESTRICTIONS,
      mssm_slha2: own.SUSY_RESTRICTIONS,
    },
    base.toLowerCase(),
  );
  const values = restrictions && ownValue<own.Values>(restrictions, name);
  if (values) return (restrictions === own.SUSY_RESTRICTIONS ? susyModel : standardModel)(values, registry);

  const folders = foldersOf(file, options);
  for (const [model, restriction] of readings) {
    const stems = folders.flatMap((folder) => [pathFrom(folder, model), join(folder, basename(model))]);
    const isModel = (path: string): boolean =>
      existsSync(stems.includes(path) && !/\.(gz|tgz|tar|zip)$/.test(path) ? join(path, 'particles.py') : path);
    const path = stems.flatMap((stem) => ARCHIVES.map((ending) => stem + ending)).find(isModel);
    try {
      if (path) return ufoModel(path, restriction, dirname(file), registry);
    } catch (error) {
      throw error instanceof InputError ? faultAt(at, error.message) : error;
    }
  }
  if (restrictions) {
    throw faultAt(at, `${base} has no restriction ${quoted(name)}, but only ${Object.keys(restrictions).join(', ')}.`);
  }
  const remedy =
    'Put its folder or archive beside the card, or name the folder that holds it with --models or GRACE_MODEL_PATH.';
  throw faultAt(at, `The UFO model ${quoted(base)} is not in ${folders.join(', ')}. ${remedy}`);
}
