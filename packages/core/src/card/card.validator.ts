// The build puts ajv's standalone code in place of this file, so that the command starts without compiling a schema.
import { Ajv, type ValidateFunction } from 'ajv';
import type { Card } from '../contracts/card.js';
import { CARD_SCHEMA } from './schema.js';

export const validate: ValidateFunction<Card> = new Ajv({ strict: false, strictNumbers: true }).compile<Card>(
  CARD_SCHEMA,
);
