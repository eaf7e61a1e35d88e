import { InputError, type ModelInputs, type ModelPoint, type Remark, type SlhaNumbers } from '@grace-susy/core';
import { mssm } from '@grace-susy/model-mssm';
import { allIndices, exchanged, FAMILIES, parameterName, type CouplingFamily, type Indices } from './couplings.js';

/** A coupling that is not zero. Of an antisymmetric pair, the one with rising indices stands for both. */
export interface Coupling {
  readonly family: CouplingFamily;
  readonly indices: Indices;
  readonly value: number;
}

export interface RpvPoint extends ModelPoint {
  readonly couplings: readonly Coupling[];
}

/** The card or a spectrum file. */
interface Source {
  at(indices: Indices): number | undefined;
  describe(indices: Indices): string;
  place(indices: Indices): readonly string[];
}

/** The two of a pair are printed with few digits, and must be opposite to within this share. */
const PAIR_TOLERANCE = 1e-6;

/** Either of an antisymmetric pair gives the coupling; a zero beside it is a file's way to leave it out. */
function couplingIn(source: Source, indices: Indices, partner: Indices | undefined): number | undefined {
  const [own, other] = [source.at(indices), partner && source.at(partner)];
  if (own && other && Math.abs(own + other) > PAIR_TOLERANCE * Math.abs(own)) {
    const [first, second] = [source.describe(indices), source.describe(partner!)];
    const fault =
      first === second ? `must be zero, not ${own}` : `is ${own}, so ${second} must be ${-own}, not ${other}`;
    throw new InputError(`By antisymmetry, ${first} ${fault}.`, source.place(indices));
  }
  return own || (other === undefined ? own : 0 - other);
}

function blockOf(inputs: ModelInputs, { block }: CouplingFamily, remarks: Remark[]): SlhaNumbers | undefined {
  const { slha } = inputs;
  const running = slha?.block(block, inputs.point(mssm).scale);
  const numbers = running ?? slha?.block(`${block}IN`);
  const stray = numbers?.entries.find(({ indices }) => !/^[123],[123],[123]$/.test(indices.join()));
  if (stray) {
    const entry = `${block} ${stray.indices.join(' ')} in ${slha!.name}`;
    throw new InputError(`${entry} must have three indices from 1 to 3.`, ['slha']);
  }
  if (!running && numbers?.entries.some(({ value }) => value !== 0)) {
    remarks.push({ level: 'warning', text: `${slha!.name} has no ${block}: ${block}IN is used, without running.` });
  }
  return numbers;
}

function couplingsOf(inputs: ModelInputs, family: CouplingFamily, remarks: Remark[]): Coupling[] {
  const block = blockOf(inputs, family, remarks);
  const card: Source = {
    at: (indices) => inputs.given(parameterName(family, indices)),
    describe: (indices) => parameterName(family, indices),
    place: (indices) => inputs.place(parameterName(family, indices)),
  };
  const file: Source = {
    at: (indices) => block?.get(...indices),
    describe: (indices) => `${family.block} ${indices.join(' ')} in ${inputs.slha?.name}`,
    place: () => ['slha'],
  };
  return allIndices().flatMap((indices) => {
    const partner = exchanged(family.operator, indices);
    if (partner && partner.join() < indices.join()) return [];
    const value = couplingIn(card, indices, partner) ?? couplingIn(file, indices, partner);
    return value ? { family, indices, value } : [];
  });
}

export function rpvPoint(inputs: ModelInputs): RpvPoint {
  const remarks: Remark[] = [];
  const couplings = FAMILIES.flatMap((family) => couplingsOf(inputs, family, remarks));
  if (couplings.length === 0) {
    const remedy = 'set one, such as lambda121, lambdaPrime211 or lambdaDoublePrime312';
    remarks.push({ level: 'note', text: `No coupling that violates R-parity is on: ${remedy}.` });
  }
  const entriesOf = (family: CouplingFamily): Coupling[] => couplings.filter((each) => each.family === family);
  return {
    couplings,
    remarks,
    values: Object.fromEntries(couplings.map(({ family, indices, value }) => [parameterName(family, indices), value])),
    blocks: () => [
      { name: 'MODSEL', entries: [{ indices: [4], value: 1, comment: 'R-parity is violated' }] },
      ...FAMILIES.filter((family) => entriesOf(family).length > 0).map((family) => ({
        name: family.block,
        entries: entriesOf(family).map(({ indices, value }) => ({ indices, value })),
      })),
    ],
  };
}
