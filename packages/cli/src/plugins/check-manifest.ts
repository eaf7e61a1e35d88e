import { API_VERSION, InputError, type Plugin } from '@grace-susy/core';
import { isMapping, type Place, quoted, schemaError } from '@grace-susy/core/host';
import schema from '../../schemas/plugin.schema.json' with { type: 'json' };
import { validate } from './plugin.validator.js';

/** A place with entries called by their names, such as `models "zprime", fields "Zp", spin`. */
function describeEntry(place: Place, manifest: object): string {
  let found: unknown = manifest;
  const steps = place.map((key) => {
    found = (found as Record<string | number, unknown>)[key];
    if (typeof key === 'string') return `, ${key}`;
    return isMapping(found) && typeof found.name === 'string' ? ` "${found.name}"` : ` #${key + 1}`;
  });
  return steps.join('');
}

export function checkManifest(exported: unknown, file: string): Plugin {
  // CommonJS that was compiled from a module holds the default export one level down.
  const manifest = isMapping(exported) && exported.__esModule ? exported.default : exported;
  if (!isMapping(manifest)) {
    const example = `export default { name: 'mine', apiVersion: ${API_VERSION}, ... }`;
    throw new InputError(`The default export of ${file} is no plugin. Write: ${example}`);
  }
  const { name, apiVersion = API_VERSION } = manifest;
  const plugin = typeof name === 'string' ? `Plugin "${name}" (${file})` : `Plugin ${file}`;
  if (apiVersion !== API_VERSION) {
    const versions = `API version ${quoted(apiVersion)}, but this grace has version ${API_VERSION}`;
    throw new InputError(`${plugin} was written for ${versions}.`);
  }
  if (validate(manifest)) return manifest;
  const { message, place = [] } = schemaError(validate.errors![0], schema, manifest);
  throw new InputError(`${plugin}${describeEntry(place, manifest)}: ${message}`);
}
