import type { Electroweak } from '../spectrum/electroweak.js';
import { ALL_FLAVOURS, FAMILIES, type Flavour } from '../spectrum/flavours.js';
import type { PotentialInputs } from '../spectrum/higgs-inputs.js';
import { type Polar, withPhase } from '../spectrum/phases.js';
import { fermionMass } from '../spectrum/sfermion-mass-matrix.js';
import type { MssmSpectrum } from '../spectrum/spectrum.js';
import { pairOf } from '../spectrum/states.js';
import type { ComplexBlock } from './complex-block.js';
import { PRIVATE_BLOCK as NAME, type Source } from './source.js';

const FORMAT_VERSION = 1;
const POTENTIAL_ENTRIES = { higgsMode: 1, C4: 4, C9: 9, C10: 10 };

/** 11 to 13 for up-type squarks, 21 to 23 for down-type ones, 31 to 33 for sleptons. */
const trilinearEntry = ({ family, generation }: Flavour): number => 10 * FAMILIES.indexOf(family) + 11 + generation;

export function privateBlock(spectrum: MssmSpectrum, electroweak: Electroweak): ComplexBlock {
  const { mode, potential } = spectrum.higgs;
  const values = { higgsMode: mode, C4: potential.c4.hi, C9: potential.c9.hi, C10: potential.c10.hi };
  const names = Object.keys(values) as (keyof typeof values)[];
  const massless = ALL_FLAVOURS.filter((flavour) => fermionMass(flavour, electroweak).hi === 0);
  const entries = [
    { indices: [0], value: FORMAT_VERSION, comment: 'format version' },
    ...names.map((name) => ({ indices: [POTENTIAL_ENTRIES[name]], value: values[name], comment: name })),
    ...massless.map((flavour) => ({
      indices: [trilinearEntry(flavour)],
      value: withPhase(pairOf(spectrum, flavour).massTimesA, pairOf(spectrum, flavour).trilinearPhase),
      comment: `m ${flavour.trilinear} of a massless fermion`,
    })),
  ];
  return { name: NAME, comment: 'what SLHA has no place for', entries };
}

/** A file of another program has the MSSM's own potential. */
export function readPotentialInputs(source: Source): PotentialInputs {
  const version = source.get(NAME, 0) ?? FORMAT_VERSION;
  if (version !== FORMAT_VERSION) {
    throw source.refusal(
      `block ${NAME} has format version ${version}, and this program reads version ${FORMAT_VERSION}.`,
    );
  }
  const mode = source.get(NAME, POTENTIAL_ENTRIES.higgsMode) ?? 1;
  if (mode !== 1 && mode !== 2) throw source.refusal(`the Higgs mode in block ${NAME} is ${mode}, not 1 or 2.`);
  const values = Object.entries(POTENTIAL_ENTRIES).map(([name, entry]) => [name, source.get(NAME, entry) ?? 0]);
  return { ...Object.fromEntries(values), higgsMode: mode };
}

export const privateTrilinear = (source: Source, flavour: Flavour): Polar | undefined =>
  source.complex(NAME, trilinearEntry(flavour));
