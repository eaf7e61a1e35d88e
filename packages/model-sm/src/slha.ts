import { InputError, type ModelPoint, type SlhaBlock, type SlhaFile } from '@grace-susy/core';
import { DEFAULT_ALPHA, MASS_INPUTS } from './parameters.js';

/** Entries of SMINPUTS. The W's is an extension that some programs use. */
const [INVERSE_ALPHA, FERMI_CONSTANT, ALPHA_S, W_MASS] = [1, 2, 3, 9];

/** The tree-level solution of G_F/√2 = πα / (2 M_W² sin²θ_W). */
export function wMassFrom(fermiConstant: number, alpha: number, zMass: number): number | undefined {
  const discriminant = 0.25 - (Math.PI * alpha) / (Math.SQRT2 * fermiConstant * zMass ** 2);
  return fermiConstant > 0 && discriminant >= 0 ? zMass * Math.sqrt(0.5 + Math.sqrt(discriminant)) : undefined;
}

/** The file's G_F, where it stands for the mass of the W. */
export function fermiConstantIn(file: SlhaFile): number | undefined {
  const inputs = file.block('SMINPUTS');
  return (file.block('MASS')?.get(24) ?? inputs?.get(W_MASS)) === undefined ? inputs?.get(FERMI_CONSTANT) : undefined;
}

/** The value that a file gives or determines for one of `standardParameters`. */
export function valueInFile(name: string, file: SlhaFile): number | undefined {
  const inputs = file.block('SMINPUTS');
  if (name === 'alphaS') return inputs?.get(ALPHA_S);
  if (name === 'alpha') {
    const inverse = inputs?.get(INVERSE_ALPHA);
    return inverse === undefined ? undefined : 1 / inverse;
  }
  const { pdg, input = W_MASS } = MASS_INPUTS.find(({ stem }) => name === `${stem}Mass`)!;
  const mass = file.block('MASS')?.get(pdg) ?? inputs?.get(input);
  if (mass !== undefined) return Math.abs(mass);
  const fermiConstant = inputs?.get(FERMI_CONSTANT);
  if (input !== W_MASS || fermiConstant === undefined) return undefined;
  const zMass = valueInFile('zMass', file) ?? MASS_INPUTS[0].default;
  const alpha = valueInFile('alpha', file) ?? DEFAULT_ALPHA;
  const wMass = wMassFrom(fermiConstant, alpha, zMass);
  if (wMass !== undefined) return wMass;
  const values = `G_F = ${fermiConstant}, α = ${alpha} and M_Z = ${zMass}`;
  throw new InputError(`No mass of the W fits ${values} in ${file.name}: give MASS 24.`, ['slha']);
}

/** The masses that a file's widths belong to, which most files give in SMINPUTS alone. */
export function statesInFile(file: SlhaFile): ModelPoint['inFile'] {
  const widthOf = (code: number): number | undefined =>
    file.decays.findLast(({ pdg }) => Math.abs(pdg) === code)?.width;
  const withWidths = MASS_INPUTS.filter(({ pdg }) => widthOf(pdg) !== undefined);
  return new Map(
    withWidths.map(({ pdg, stem }) => [pdg, { mass: valueInFile(`${stem}Mass`, file), width: widthOf(pdg) }]),
  );
}

export function standardBlocks(values: Readonly<Record<string, number>>): SlhaBlock[] {
  const masses = MASS_INPUTS.map((mass) => ({ ...mass, value: values[`${mass.stem}Mass`] }));
  const inputs = [
    { indices: [INVERSE_ALPHA], value: 1 / values.alpha, comment: '1/alpha' },
    { indices: [FERMI_CONSTANT], value: 1 / (Math.SQRT2 * values.vev ** 2), comment: 'G_F' },
    { indices: [ALPHA_S], value: values.alphaS, comment: 'alpha_s' },
    ...masses.flatMap(({ input, value, short }) => (input ? { indices: [input], value, comment: short } : [])),
  ];
  return [
    { name: 'SMINPUTS', entries: inputs.sort((a, b) => a.indices[0] - b.indices[0]) },
    { name: 'MASS', entries: masses.map(({ pdg, value, particle }) => ({ indices: [pdg], value, comment: particle })) },
  ];
}
