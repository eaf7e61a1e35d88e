import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';

const VALIDATOR = /^(.*)[\\/]src[\\/].*?([\w-]+)\.validator\.ts$/;

/**
 * An esbuild plugin. In place of a package's NAME.validator.ts it puts ajv's code for schemas/NAME.schema.json, which
 * saves the command a tenth of a second at every start.
 */
export const standaloneValidators = {
  name: 'standalone-validators',
  setup(build) {
    build.onLoad({ filter: VALIDATOR }, ({ path }) => {
      const [, folder, name] = VALIDATOR.exec(path);
      const ajv = new Ajv({
        allowUnionTypes: true,
        inlineRefs: false,
        messages: false,
        keywords: ['x-unit', 'x-filled'],
        code: { source: true, esm: true },
      });
      const schema = JSON.parse(readFileSync(join(folder, 'schemas', `${name}.schema.json`), 'utf8'));
      return { contents: standaloneCode(ajv, ajv.compile(schema)) };
    });
  },
};
