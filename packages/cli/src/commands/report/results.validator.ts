// The build puts ajv's standalone code in place of this file, so that the command starts without compiling a schema.
import { Ajv } from 'ajv';
import schema from '../../../schemas/results.schema.json' with { type: 'json' };

export const validate: (record: unknown) => boolean = new Ajv({ allowUnionTypes: true }).compile(schema);
