import type { Registry } from '../contracts/registry.js';
import { InputError } from '../support/errors/index.js';
import { parseProcessLine } from './process-line.js';
import { readQuantity } from './quantity.js';
import { unknownKey } from './schema-error.js';
import { allows, CARD_SCHEMA, partOf, type Schema } from './schema.js';
import { unitsOf } from './units.js';
import { isMapping, keyForm, type Place, quoted, valueUnder } from './written.js';

const LINE = CARD_SCHEMA.definitions!.line;

/** Only the decays of a chain nest without end, and a script's card may hold itself. */
const MAX_DEPTH = 24;

const TRUTHS = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));

function readWord(written: string, schema: Schema, place: Place, units: readonly string[]): unknown {
  // A particle's name has hyphens and minus signs, as a number has.
  const word = allows(schema, 'integer') ? written.trim().replace(/\p{Pd}|−/gu, '-') : written.trim();
  const lower = word.toLowerCase();
  if (allows(schema, 'boolean') && TRUTHS.has(lower)) return TRUTHS.get(lower);
  if (allows(schema, 'number') || allows(schema, 'integer')) {
    const isFreeText = allows(schema, 'string') && !schema.pattern;
    // A name such as "2body" is no number with a wrong unit.
    const value =
      isFreeText && /\d[a-z]+$/i.test(word) && !/ev$/.test(lower) ? undefined : readQuantity(word, units, place);
    if (value !== undefined) return value;
  }
  if (schema.enum) return schema.enum.find((choice) => keyForm(`${choice}`) === keyForm(word)) ?? word;
  return schema.pattern && new RegExp(schema.pattern).test(lower) ? lower : word;
}

/** Whether a key says nothing: a heading whose entries are all commented out, or the open end of a range. */
function isBlank(key: string, value: unknown, part: Schema, isKnown: boolean): boolean {
  if (value === null) return isKnown && (allows(part, 'array') || allows(part, 'object'));
  return part['x-unit'] === 'observable' && value === (key === 'min' ? -Infinity : Infinity);
}

function readMapping(written: Record<string, unknown>, schema: Schema, place: Place, registry?: Registry): object {
  const known = Object.keys(schema.properties ?? {});
  const spellings = new Map<string, string>();
  const entries = Object.entries(written).flatMap(([word, value]) => {
    if (value === undefined) return [];
    const key = known.includes(word) ? word : (known.find((name) => keyForm(name) === keyForm(word)) ?? word.trim());
    const part = partOf(schema, key, CARD_SCHEMA);
    if (!part) throw new InputError(unknownKey(word, schema, CARD_SCHEMA), [...place, word]);
    // Whether two parameters or particles are the same is for the model to say.
    const earlier = spellings.get(key);
    if (earlier !== undefined) {
      throw new InputError(`The key is given twice, as ${quoted(earlier)} and ${quoted(word)}.`, [...place, key]);
    }
    spellings.set(key, word);
    if (isBlank(key, value, part, known.length > 0)) return [];
    const units = (of: Schema): string[] => unitsOf(of, key, written, registry);
    return [[key, readValue(value, part, [...place, key], units, registry)]];
  });
  const mapping = Object.fromEntries(entries);
  for (const key of known) {
    const filled = partOf(schema, key, CARD_SCHEMA)!['x-filled'];
    if (filled !== undefined) mapping[key] ??= structuredClone(filled);
  }
  return mapping;
}

type Units = (schema: Schema) => readonly string[];

function readValue(value: unknown, schema: Schema, place: Place, units: Units, registry?: Registry): unknown {
  if (place.length > MAX_DEPTH) throw new InputError('The card is nested too deeply.', place.slice(0, 2));
  if (schema === LINE && typeof value === 'string') value = parseProcessLine(value, place);
  if (allows(schema, 'array') && value !== null) {
    const item = partOf(schema, 0, CARD_SCHEMA)!;
    const words = typeof value === 'string' && allows(item, 'integer') && value.split(/[\s,]+/).filter(Boolean);
    const items = words || (Array.isArray(value) || value instanceof Float64Array ? [...value] : [value]);
    return items.map((part, k) => readValue(part, item, [...place, k], units, registry));
  }
  if (isMapping(value) && allows(schema, 'object')) return readMapping(value, schema, place, registry);
  if (typeof value === 'string') return readWord(value, schema, place, units(schema));
  return typeof value === 'number' && schema.type === 'string' ? `${value}` : value;
}

/** The first of a list of processes stays under `process`, and the others go to `addProcesses`. */
function withListSplit(content: Record<string, unknown>): Record<string, unknown> {
  const key = Object.keys(content).find((word) => keyForm(word) === 'process');
  const lines = key && content[key];
  if (!Array.isArray(lines)) return content;
  if (lines.length === 0) throw new InputError('The list of processes is empty.', ['process']);
  if (lines.length === 1) return { ...content, [key!]: lines[0] };
  if (valueUnder(content, 'addProcesses'))
    throw new InputError('Put these in the list of "process".', ['addProcesses']);
  return { ...content, [key!]: lines[0], addProcesses: lines.slice(1) };
}

/** In a card of one line without decays, `/` is the card's selection of graphs. */
function withSelectionLifted(card: Record<string, unknown>): Record<string, unknown> {
  if (!isMapping(card.process) || card.addProcesses || !isMapping(card.graphs ?? {})) return card;
  const { without, ...process } = card.process;
  if (!Array.isArray(without) || process.decays) return card;
  const graphs = (card.graphs ?? {}) as Record<string, unknown>;
  return { ...card, process, graphs: { ...graphs, without: [graphs.without ?? [], without].flat() } };
}

/**
 * Brings a card as people write it into the form of its schema: keys and choices in any letter case, numbers as text
 * or with a unit, one item in place of a list, a process as a line. A value that fits no form is left for the schema to
 * refuse.
 */
export function normalise(content: Record<string, unknown>, registry?: Registry): Record<string, unknown> {
  const card = readMapping(withListSplit(content), CARD_SCHEMA, [], registry);
  Reflect.deleteProperty(card, '$schema');
  return withSelectionLifted(card as Record<string, unknown>);
}
