import {
  InputError,
  quad,
  type ModelInputs,
  type ModelPoint,
  type Real,
  type SlhaBlock,
  type SlhaFile,
} from '@grace-susy/core';
import type { FlavourInputs } from '@grace-susy/model-sm';
import { refuseOtherModels, remarkOnLeftovers } from '../slha/other-models.js';
import { readSpectrum, refuseWithoutSpectrum, statesInFile } from '../slha/read.js';
import { Source } from '../slha/source.js';
import { filledIn, gapsOf } from '../slha/stand-ins.js';
import { spectrumBlocks } from '../slha/write.js';
import { noteDegenerateStates } from './degeneracy.js';
import { Inputs } from './inputs.js';
import type { MssmSpectrum } from './spectrum.js';
import { treeLevelSpectrum } from './tree-level.js';
import { parameterValues } from './values.js';

/** What the MSSM adds to the Standard Model's point. */
export interface MssmPoint extends ModelPoint, Pick<FlavourInputs, 'yukawaMasses' | 'ckm'> {
  readonly spectrum: MssmSpectrum;
}

type Found = Omit<MssmPoint, 'yukawaMasses'>;

function fromFile(card: ModelInputs, file: SlhaFile, sm: FlavourInputs): Found {
  const bare = new Source(file, new Inputs(card));
  refuseOtherModels(bare, card.reads);
  refuseWithoutSpectrum(bare);
  remarkOnLeftovers(bare, sm.ckm !== undefined);
  const gaps = gapsOf(bare);
  const added = gaps.flatMap((gap) => gap.entries(card.isVaried?.(gap.name) ?? false));
  const source = added.length > 0 ? new Source(filledIn(file, added), new Inputs(card)) : bare;
  const spectrum = readSpectrum(source, sm);
  const standIns = gaps.filter(({ name }, k) => name && gaps.findIndex((gap) => gap.name === name) === k);
  if (source !== bare) {
    bare.inputs.remarks.push(...source.inputs.remarks);
    const names = standIns.map(({ name }) => name).join('; ');
    if (names)
      bare.note(`made-up values stand in for what it lacks: ${names}. A process that depends on one is refused.`);
  }
  noteDegenerateStates(bare.inputs, spectrum);
  const isGiven = ({ name }: SlhaBlock): boolean =>
    name === 'MASS' || (bare.has(name) && !added.some(([block]) => block === name));
  return {
    spectrum,
    remarks: bare.inputs.remarks,
    blocks: () => spectrumBlocks(spectrum, sm).filter((block) => source === bare || isGiven(block)),
    standIns: standIns.map(({ name, massOf }) => ({ name, massOf })),
    scale: source.scale,
    inFile: statesInFile(source, spectrum),
    gaugeViolation:
      `the masses and mixings come from ${file.name}, and loop corrections and rounding keep an SLHA ` +
      'spectrum from meeting the tree-level relations exactly',
  };
}

function fromCard(card: ModelInputs, sm: FlavourInputs): Found {
  const inputs = new Inputs(card);
  const spectrum = treeLevelSpectrum(inputs, sm);
  noteDegenerateStates(inputs, spectrum);
  return { spectrum, remarks: inputs.remarks, blocks: () => spectrumBlocks(spectrum, sm) };
}

/** Squarks that mix with the quarks keep SU(2) only where the doublets that mix have one soft mass. */
function squarkViolation({ ckm }: FlavourInputs, values: Readonly<Record<string, Real>>): string | undefined {
  const soft = (k: number): number => quad(values[`softQ${k + 1}`]).hi;
  const breaks = ckm?.some((row, i) => row.some((entry, j) => entry.size() > 0 && soft(i) !== soft(j)));
  return breaks
    ? 'the squarks do not mix between generations, though the quarks do and softQ1 to softQ3 differ'
    : undefined;
}

/** The point that a card gives, by its parameters or by a spectrum file under them. */
export function mssmPoint(card: ModelInputs, sm: FlavourInputs): MssmPoint {
  if (sm.ckm && card.given('own:ckmUnitary') === 0) {
    throw new InputError('The MSSM needs a unitary CKM matrix: leave out ckmUnitary.', card.place('own:ckmUnitary'));
  }
  const found = card.slha ? fromFile(card, card.slha, sm) : fromCard(card, sm);
  const values = parameterValues(found.spectrum, sm);
  const violations = [sm.gaugeViolation, found.gaugeViolation, squarkViolation(sm, values)];
  const { yukawaMasses, ckm, breaks } = sm;
  return {
    ...found,
    values,
    yukawaMasses,
    ckm,
    breaks,
    gaugeViolation: violations.filter(Boolean).join('; ') || undefined,
  };
}
