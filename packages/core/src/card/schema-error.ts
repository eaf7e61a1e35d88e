import type { ErrorObject } from 'ajv';
import { didYouMean, InputError } from '../support/errors/index.js';
import { partOf, type Schema } from './schema.js';
import { keyForm, quoted } from './written.js';

const NOUNS: Readonly<Record<string, string>> = {
  array: 'a list',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
  object: 'keys with values',
  string: 'text',
};

function rangeOf({ minimum, exclusiveMinimum, maximum }: Schema): string {
  const lower = minimum === undefined ? '' : ` ${maximum === undefined ? 'of at least' : 'from'} ${minimum}`;
  const above = exclusiveMinimum === undefined ? '' : ` above ${exclusiveMinimum}`;
  return `${lower}${above}${maximum === undefined ? '' : ` up to ${maximum}`}`;
}

function expectationOf(schema: Schema): string {
  if (schema.enum) return `one of ${schema.enum.join(', ')}`;
  const word = /^\^(\w+)\$$/.exec(schema.pattern ?? '')?.[1];
  if (!schema.type || (schema.pattern && !word)) return schema.description!;
  const nounOf = (type: string): string => {
    if (type === 'string' && word) return `"${word}"`;
    return NOUNS[type] + (type === 'number' || type === 'integer' ? rangeOf(schema) : '');
  };
  return [schema.type].flat().map(nounOf).join(' or ');
}

/** The nearest key is a poor guess for one that is in the wrong place, or that is another program's. */
export function unknownKey(key: string, { properties = {} }: Schema, root: Schema): string {
  const known = Object.keys(properties);
  const isWithin = (home: string): boolean => {
    const part = partOf({ properties }, home, root)!;
    const inner = (part.items ? partOf(part, 0, root)! : part).properties ?? {};
    return home !== 'addProcesses' && Object.keys(inner).some((name) => keyForm(name) === keyForm(key));
  };
  const homes = known.filter(isWithin);
  const start = `Unknown key ${quoted(key)}.`;
  if (/:\S/.test(key)) return `${start} Put a space after the colon.`;
  if (homes.length > 0 && !known.includes(`${key}s`)) return `${start} It belongs under ${homes.join(' or ')}.`;
  const parameters = 'parameters' in properties ? ' A parameter of the model belongs under parameters.' : '';
  return `${start}${didYouMean(key, known, 0.5) || ` The keys here are ${known.join(', ')}.${parameters}`}`;
}

function causeOf({ keyword, params, propertyName }: ErrorObject, schema: Schema, root: Schema, found: unknown): string {
  if (propertyName !== undefined) return `Expected the number of a leg as the key, but found ${quoted(propertyName)}.`;
  if (keyword === 'required') return `The key "${params.missingProperty}" is missing.`;
  if (keyword === 'additionalProperties') return unknownKey(params.additionalProperty, schema, root);
  if (keyword === 'minItems' || keyword === 'maxItems') {
    const bound = keyword === 'minItems' ? 'at least' : 'at most';
    return `Expected ${bound} ${params.limit} in the list, but found ${(found as unknown[]).length}.`;
  }
  const words = typeof found === 'string' ? (schema.enum ?? []).filter((choice) => typeof choice === 'string') : [];
  const shown = found === null || found === '' ? 'nothing' : quoted(found);
  const keys =
    keyword === 'type' && schema.properties ? ` Its keys are ${Object.keys(schema.properties).join(', ')}.` : '';
  return `Expected ${expectationOf(schema)}, but found ${shown}.${words.length > 0 ? didYouMean(`${found}`, words) : keys}`;
}

/** One of ajv's errors in a user's words, with its place. */
export function schemaError(error: ErrorObject, root: Schema, data: unknown): InputError {
  const place: (string | number)[] = [];
  let [schema, found] = [root, data];
  for (const step of error.instancePath.split('/').slice(1)) {
    const key = Array.isArray(found) ? Number(step) : step.replaceAll('~1', '/').replaceAll('~0', '~');
    place.push(key);
    schema = partOf(schema, key, root)!;
    found = (found as Record<string | number, unknown>)[key];
  }
  return new InputError(causeOf(error, schema, root, found), place);
}
