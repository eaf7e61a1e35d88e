import cardSchema from '../../schemas/card.schema.json' with { type: 'json' };

/** The part of JSON Schema that our schemas use. */
export interface Schema {
  readonly description?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly (string | number | boolean)[];
  readonly pattern?: string;
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema;
  readonly definitions?: Readonly<Record<string, Schema>>;
  readonly $ref?: string;
  /** Where a key has two forms, the normal one. */
  readonly else?: Schema;
  /** What the normal form has where the key is left out. */
  readonly 'x-filled'?: unknown;
  /**
   * The unit of a plain number. `parameter` stands for that of its key, and `observable` and `scanned` for that of the
   * key `on` or `over` beside it.
   */
  readonly 'x-unit'?: string;
}

export const CARD_SCHEMA: Schema = cardSchema;

export const allows = ({ type: own }: Schema, type: string): boolean =>
  own === type || (Array.isArray(own) && own.includes(type));

/** The schema of an item or a key; undefined for a key that does not exist. */
export function partOf(schema: Schema, key: string | number, root: Schema): Schema | undefined {
  const { properties = {}, additionalProperties, items } = schema;
  const part = items ?? (Object.hasOwn(properties, key) ? properties[key] : additionalProperties);
  if (typeof part !== 'object') return undefined;
  const normal = part.else ?? part;
  return normal.$ref ? root.definitions?.[normal.$ref.replace('#/definitions/', '')] : normal;
}
