import { InputError } from '@grace-susy/core';
import { allows, CARD_SCHEMA, keyForm, partOf } from '@grace-susy/core/host';
import { usableCores } from './cores.js';
import type { Options } from './madgraph/statements.js';
import type { Override } from './overrides.js';

export interface Flag {
  /** In commander's syntax, such as `--precision <kind>`. */
  readonly syntax: string;
  readonly description: string;
  readonly choices?: readonly string[];
  /** Whether it may be given several times, which makes its value a list. */
  readonly repeatable?: boolean;
}

/** By camel-case name, as commander gives them. */
export type Flags = Readonly<Record<string, string | string[] | boolean | undefined>>;

interface CommonFlag extends Flag {
  /** Whether commands that take no cards have it too. */
  readonly everywhere?: boolean;
  /** The keys of the card that it overrides. */
  readonly place?: readonly string[];
}

export const CARD_FLAGS: readonly CommonFlag[] = [
  {
    syntax: '--set <name=value>',
    description: 'set a parameter, or a key such as widthScheme or widths.Z (repeatable)',
    repeatable: true,
  },
  { syntax: '--model <name>', description: "sm, mssm, rpv or a plugin's model", place: ['model'] },
  { syntax: '--ufo <path>', description: 'take the model from a UFO folder or archive', place: ['ufo'] },
  { syntax: '--restriction <name>', description: "apply a UFO model's restriction card", place: ['restriction'] },
  { syntax: '--slha <file>', description: 'take the spectrum from an SLHA file', place: ['slha'] },
  { syntax: '--process <legs>', description: 'a process, such as "e- e+ > mu- mu+"', place: ['process'] },
  { syntax: '--sqrt-s <energy>', description: 'collision energy, in GeV or with a unit', place: ['sqrtS'] },
  { syntax: '--pdf <set>', description: 'parton densities: an LHAPDF name, number or path', place: ['beams', 'pdf'] },
  { syntax: '--kinematics <name>', description: "auto, a code such as 2302, or a plugin's", place: ['kinematics'] },
  { syntax: '--gauge <kind>', description: 'unitary or covariant', place: ['gauge'] },
  { syntax: '--accuracy <relative>', description: 'such as 0.001 or 0.1%', place: ['integration', 'accuracy'] },
  { syntax: '--events <count>', description: 'number of events', place: ['events', 'count'] },
  { syntax: '--format <name>', description: "of events: lhe, hepmc3 or a plugin's", place: ['events', 'format'] },
  { syntax: '--gzip', description: 'compress the events', place: ['events', 'gzip'] },
  { syntax: '--seed <integer>', description: 'seed of all random numbers', place: ['seed'] },
  { syntax: '--native', description: 'compile the kernels for this machine, with its C compiler', place: ['native'] },
  {
    syntax: '--models <folder>',
    description: "where MadGraph5's cards find UFO models (repeatable)",
    repeatable: true,
  },
  {
    syntax: '--fill <placeholder=value>',
    description: "fill a placeholder in MadGraph5's cards (repeatable)",
    repeatable: true,
  },
  { syntax: '--leading-order', description: "run MadGraph5's NLO cards at leading order" },
  {
    syntax: '--plugin <path-or-package>',
    description: "load a plugin beside the card's (repeatable)",
    repeatable: true,
    everywhere: true,
  },
];

export const RUN_FLAGS: readonly CommonFlag[] = [
  { syntax: '--threads <count>', description: 'number of threads (default: all that the job may use)' },
  { syntax: '--out <folder>', description: 'folder for the files (default: grace-output/<card name>)' },
  { syntax: '--json', description: 'print one JSON object a card, each on a line', everywhere: true },
];

const MAX_THREADS = 1024;

export const wordsOf = (flag: Flags[string]): string[] => (Array.isArray(flag) ? flag : []);

/** The card's keys that take one word. The others, such as `xi`, may well be the name of a plugin's parameter. */
const PLAIN_KEYS = Object.keys(CARD_SCHEMA.properties!)
  .filter((key) => {
    const schema = partOf(CARD_SCHEMA, key, CARD_SCHEMA)!;
    return allows(schema, 'string') || !(allows(schema, 'object') || allows(schema, 'array'));
  })
  .map(keyForm);

function overrideOf(origin: string, place: readonly string[], value: string): Override {
  return { origin, place: place.length > 1 ? place : place.map(keyForm), value };
}

function assignment(word: string): Override {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(word) ?? [];
  if (!name) throw new InputError(`--set ${word}: write NAME=VALUE, such as --set tanbe=10.`);
  const keys = name.trim().split('.');
  const isKey = keys.length > 1 || PLAIN_KEYS.includes(keyForm(name));
  return overrideOf(`--set ${word}`, isKey ? keys : ['parameters', ...keys], value);
}

export function overridesOf(flags: Flags): Override[] {
  const plain = CARD_FLAGS.flatMap(({ syntax, place }) => {
    const [name] = syntax.split(' ');
    const value = flags[name.slice(2).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())];
    // A command may have a switch of its own by that name, as export has --ufo.
    if (!place || value === undefined || (value === true && syntax !== name)) return [];
    return [overrideOf(name, place, `${value}`)];
  });
  return [...plain, ...wordsOf(flags.set).map(assignment)];
}

export function madGraphOptions(flags: Flags): Options {
  const fillings = wordsOf(flags.fill).map((word): [string, string] => {
    const [, name, value] = /^([^=]+)=(.*)$/.exec(word) ?? [];
    if (name) return [name, value];
    throw new InputError(`--fill ${word}: write PLACEHOLDER=VALUE, such as --fill '<mass>=500'.`);
  });
  const hasDensities = overridesOf(flags).some(({ place }) => place.map(keyForm).join() === 'beams,pdf');
  return { fillings, hasDensities, modelFolders: wordsOf(flags.models), leadingOrder: flags.leadingOrder === true };
}

export function threadsOf({ threads = usableCores().toString() }: Flags): number {
  const count = Number(threads);
  if (Number.isInteger(count) && count >= 1 && count <= MAX_THREADS) return count;
  throw new InputError(`--threads: expected a whole number from 1 to ${MAX_THREADS}, but found "${threads}".`);
}
