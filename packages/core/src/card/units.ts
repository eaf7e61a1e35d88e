import type { ParameterDefinition } from '../contracts/model.js';
import type { Registry } from '../contracts/registry.js';
import type { Schema } from './schema.js';
import { keyForm, spelling, valueUnder } from './written.js';

/** For a name that no plugin has, which is refused later. */
const ANY_UNIT = ['GeV', 'rad'];
/** The axes of a scan that may be in per cent. */
const FRACTIONS_OF_BEAMS = /^(polari[sz]ation|spread)/i;

export const namesOfParameter = ({ name, aliases = [] }: ParameterDefinition): string[] =>
  [name, aliases].flat().map((each) => spelling(`${each}`));

/** The parameters that go by this name, in any model or extension. */
export function parametersCalled(word: string, registry: Registry): ParameterDefinition[] {
  return [...registry.all('models'), ...registry.all('extensions')]
    .flatMap(({ entry }) => entry.parameters ?? [])
    .filter((parameter) => namesOfParameter(parameter).includes(spelling(word)));
}

function unitsOfParameter(name: string, registry: Registry): string[] {
  if (keyForm(name) === 'sqrts') return ['GeV'];
  return [...new Set(parametersCalled(name, registry).map(({ unit, widthOf }) => unit ?? (widthOf ? 'GeV' : '')))];
}

function unitsOfObservable(name: string, registry: Registry): string[] {
  const found = registry.all('observables').findLast(({ entry }) => keyForm(entry.name) === keyForm(name));
  return found ? [found.entry.unit] : [];
}

/** The units in which the value of `key` in the mapping `owner` is meant. */
export function unitsOf({ 'x-unit': unit }: Schema, key: string, owner: unknown, registry?: Registry): string[] {
  if (unit !== 'parameter' && unit !== 'scanned' && unit !== 'observable') return unit ? [unit] : [];
  if (!registry) return ANY_UNIT;
  const units =
    unit === 'observable'
      ? unitsOfObservable(`${valueUnder(owner, 'on')}`, registry)
      : unitsOfParameter(unit === 'scanned' ? `${valueUnder(owner, 'over')}` : key, registry);
  if (units.length > 0) return units;
  return unit === 'scanned' && FRACTIONS_OF_BEAMS.test(`${valueUnder(owner, 'over')}`) ? ['fraction'] : ANY_UNIT;
}
