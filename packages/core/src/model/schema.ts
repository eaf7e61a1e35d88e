import { createRequire } from 'node:module';
import type { Ajv, ErrorObject } from 'ajv';
import { didYouMean, InputError } from '../support/errors/index.js';
import schema from './model.schema.json' with { type: 'json' };
import type { ModelPart } from './parts.js';

let validator: Ajv | undefined;

/** Loaded on demand, since the built-in models never need it. */
function loadValidator(): Ajv {
  const library = createRequire(import.meta.url)('ajv') as typeof import('ajv');
  const options = { verbose: true, allowUnionTypes: true, meta: false, validateSchema: false };
  return new library.Ajv({ ...options, code: { optimize: false }, schemas: { model: schema } });
}

/** Such as `, fields "Z-prime", spin`. */
function placeOf({ instancePath }: ErrorObject, checked: unknown): string {
  let found = checked;
  const steps = instancePath
    .split('/')
    .slice(1)
    .map((key) => {
      const isInList = Array.isArray(found);
      found = Object(found)[key];
      const { name } = Object(found);
      return !isInList ? `, ${key}` : typeof name === 'string' ? ` "${name}"` : ` #${Number(key) + 1}`;
    });
  return steps.join('');
}

function explain({ keyword, message, params, parentSchema }: ErrorObject): string {
  if (keyword === 'not') return `It must be ${parentSchema?.description}.`;
  if (keyword !== 'additionalProperties') {
    return `It ${message}${keyword === 'enum' ? `: ${params.allowedValues.join(', ')}` : ''}.`;
  }
  const key = String(params.additionalProperty);
  return `Unknown key "${key}".${didYouMean(key, Object.keys(parentSchema?.properties ?? {}))}`;
}

function check(title: string, reference: string, value: unknown): void {
  const validate = (validator ??= loadValidator()).getSchema(reference)!;
  if (validate(value)) return;
  const [error] = validate.errors!;
  throw new InputError(`${title}${placeOf(error, value)}: ${explain(error)}`);
}

export function requireDefinition({ definition, title }: ModelPart): void {
  if (definition.verified !== true) check(title, 'model', definition);
}

/** For the lists that a definition's functions return. */
export function requireShape(
  { definition, title }: ModelPart,
  shape: 'fields' | 'vertices' | 'feynmanRules' | 'terms',
  list: unknown,
): void {
  if (definition.verified || (Array.isArray(list) && list.length === 0)) return;
  check(`${title}, ${shape}`, `model#/definitions/${shape}`, list);
}
