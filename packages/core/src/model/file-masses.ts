// Block MASS of a spectrum file, for the particles of plugins that know nothing of it.
import type { FieldDefinition, ModelInputs } from '../contracts/model-definition.js';
import type { Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { SlhaFile } from '../contracts/slha.js';
import type { ModelPart } from './parts.js';

/** A file has a mass to six digits or more. */
const AGREEMENT = 1e-5;

export function massInFile(slha: SlhaFile | undefined, pdg: number): number | undefined {
  const mass = slha?.block('MASS')?.get(Math.abs(pdg));
  return mass === undefined ? undefined : Math.abs(mass);
}

/** The names of the parameters that are masses, each with its particle's code. The part has not been solved yet. */
export function massParameters({ definition }: ModelPart, inputs: ModelInputs): (readonly [string, number])[] {
  const names = new Map<unknown, string>();
  const value: ModelInputs['value'] = (name) => {
    const found = inputs.value(name);
    if (found.hi > 0) names.set(found, name).set(found.hi, name);
    return found;
  };
  let fields: readonly FieldDefinition[];
  try {
    const { fields: given = [] } = definition;
    fields = [...(typeof given === 'function' ? given({ ...inputs, value }) : given)];
  } catch {
    // Its fields need what `solve` derives; or they are faulty, which is reported where they are added.
    return [];
  }
  return fields.flatMap((field) => {
    const name = typeof field?.mass === 'string' ? field.mass : names.get(field?.mass);
    return name === undefined ? [] : [[name, field.pdg] as const];
  });
}

/** A mass that a plugin writes as a plain number is a default, unless it is the zero that a symmetry may demand. */
export function withFileMasses(
  fields: readonly FieldDefinition[],
  { definition }: ModelPart,
  { slha }: ModelInputs,
): readonly FieldDefinition[] {
  if (typeof definition.fields === 'function') return fields;
  return fields.map((field) =>
    typeof field.mass === 'number' && field.mass > 0
      ? { ...field, mass: massInFile(slha, field.pdg) ?? field.mass }
      : field,
  );
}

/** Warns of each mass that a plugin derives, and that is not the file's though the card changes none of its parameters. */
export function ignoredMasses(
  parts: readonly ModelPart[],
  particlesByPart: readonly (readonly Particle[])[],
  { inputs }: { readonly inputs: ModelInputs },
): Remark[] {
  return parts.flatMap(({ definition }, k) => {
    const { verified, feynmanRules, parameters = [] } = definition;
    if (verified || feynmanRules || parameters.some(({ name }) => inputs.given(name) !== undefined)) return [];
    return particlesByPart[k].flatMap(({ name, pdg, mass, isAnti, goldstoneOf }): Remark[] => {
      const given = isAnti || goldstoneOf ? undefined : massInFile(inputs.slha, pdg);
      if (given === undefined || Math.abs(given - mass.hi) <= AGREEMENT * given) return [];
      const own = `"${definition.name}" gives ${name} the mass ${Number(mass.hi.toPrecision(8))} GeV`;
      return [{ level: 'warning', text: `${inputs.slha!.name}: MASS ${pdg} = ${given} is not used, since ${own}.` }];
    });
  });
}
