// Yukawa couplings that do not follow the masses, as for a running mass or a massless b.
import {
  InputError,
  quad,
  type ModelInputs,
  type ParameterDefinition,
  type Quad,
  type SlhaBlock,
} from '@grace-susy/core';
import { MASS_INPUTS, type MassInput } from './parameters.js';
import { valueInFile } from './slha.js';

const BLOCK = 'YUKAWA';

/** FeynRules' names, by PDG code. */
const ALIASES: Readonly<Record<number, string>> = {
  1: 'ymdo',
  2: 'ymup',
  3: 'yms',
  4: 'ymc',
  5: 'ymb',
  6: 'ymt',
  11: 'yme',
  13: 'ymm',
  15: 'ymtau',
};

const FERMIONS = MASS_INPUTS.filter(({ pdg }) => pdg in ALIASES);
const nameOf = ({ stem }: MassInput): string => `${stem}YukawaMass`;

export function yukawaParameters(): ParameterDefinition[] {
  return FERMIONS.map((fermion) => ({
    name: nameOf(fermion),
    aliases: [ALIASES[fermion.pdg]],
    description: `The mass in the Yukawa coupling of ${fermion.particle}; its mass where left out`,
    unit: 'GeV',
    yields: true,
  }));
}

/** The Yukawa mass of its own that the card or the file gives to a fermion. A file's that equals its mass follows that. */
export function ownYukawaMass({ given, slha, reads }: ModelInputs, particle: string): Quad | undefined {
  const fermion = FERMIONS.find((each) => each.particle === particle)!;
  const onCard = given(`own:${nameOf(fermion)}`);
  if (onCard !== undefined) return quad(onCard);
  const inFile = slha?.block(BLOCK)?.get(fermion.pdg);
  if (inFile === undefined || inFile === valueInFile(`${fermion.stem}Mass`, slha!)) return undefined;
  if (reads(BLOCK, fermion.pdg)) return undefined;
  if (Number.isFinite(inFile)) return quad(inFile);
  throw new InputError(`${slha!.name} gives ${BLOCK} ${fermion.pdg} = ${inFile}.`, ['slha']);
}

export interface Yukawas {
  /** By the fermion's name, where it differs from the mass. */
  readonly masses: ReadonlyMap<string, Quad>;
  readonly values: Readonly<Record<string, Quad>>;
  readonly blocks: readonly SlhaBlock[];
  /** Such as `b (2.8 GeV, mass 4.7 GeV)`. */
  readonly description: string;
}

export function readYukawas(inputs: ModelInputs, masses: Readonly<Record<string, Quad>>): Yukawas {
  const own = FERMIONS.flatMap((fermion) => {
    const [value, mass] = [ownYukawaMass(inputs, fermion.particle), masses[`${fermion.stem}Mass`].hi];
    return value && value.hi !== mass ? [{ fermion, value, mass }] : [];
  });
  const entries = own.map(({ fermion, value }) => ({
    indices: [fermion.pdg],
    value: value.hi,
    comment: nameOf(fermion),
  }));
  return {
    masses: new Map(own.map(({ fermion, value }) => [fermion.particle, value])),
    values: Object.fromEntries(own.map(({ fermion, value }) => [`own:${nameOf(fermion)}`, value])),
    blocks: own.length > 0 ? [{ name: BLOCK, entries }] : [],
    description: own
      .map(({ fermion, value, mass }) => `${fermion.particle} (${value.hi} GeV, mass ${mass} GeV)`)
      .join(', '),
  };
}
