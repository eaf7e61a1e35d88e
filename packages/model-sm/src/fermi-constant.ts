// G_F/√2 = πα / (2 M_W² sin²θ_W) at tree level, so any two of G_F, α and M_W give the third.
import { InputError, Quad, quad, type ModelInputs, type Remark } from '@grace-susy/core';
import { fermiConstantIn, valueInFile, wMassFrom } from './slha.js';

/** Three values must agree to this share. */
const AGREEMENT = 1e-6;
const NAME = 'own:fermiConstant';

type Values = Readonly<Record<string, Quad>>;

const shown = (value: number): number => Number(value.toPrecision(8));

function alphaFrom(fermiConstant: number, { wMass, zMass }: Values): Quad {
  const sinSquared = quad(1).sub(wMass.div(zMass).square());
  return quad(2).sqrt().mul(fermiConstant).mul(wMass.square()).mul(sinSquared).div(Quad.PI);
}

/** What G_F changes among the values that were read. The card's G_F gives α, unless α is an input and M_W is not. */
export function applyFermiConstant(
  { given, place, slha }: ModelInputs,
  read: Values,
): { values: Values; remarks: Remark[] } {
  const note = (text: string): Remark[] => [{ level: 'note', text }];
  const fermiConstant = given(NAME);
  const [hasAlpha, hasWMass] = ['alpha', 'wMass'].map((name) => given(name) !== undefined);
  const inFile = slha && !hasWMass ? fermiConstantIn(slha) : undefined;
  if (fermiConstant === undefined) {
    if (inFile === undefined) return { values: {}, remarks: [] };
    const text = `${slha!.name} has no MASS 24, so MW = ${shown(read.wMass.hi)} GeV is derived from its G_F, α and MZ.`;
    return { values: {}, remarks: note(text) };
  }
  if (fermiConstant === 0) throw new InputError('G_F must be above zero.', place(NAME));
  if (!hasWMass && (hasAlpha || (inFile !== undefined && valueInFile('alpha', slha!) !== undefined))) {
    const wMass = wMassFrom(fermiConstant, read.alpha.hi, read.zMass.hi);
    const inputs = `G_F = ${fermiConstant}, α = ${read.alpha.hi} and M_Z = ${read.zMass.hi}`;
    if (wMass === undefined) throw new InputError(`No mass of the W fits ${inputs}.`, place(NAME));
    return { values: { wMass: quad(wMass) }, remarks: note(`MW = ${shown(wMass)} GeV is derived from G_F, α and MZ.`) };
  }
  const alpha = alphaFrom(fermiConstant, read);
  const derived = `α = 1/${shown(1 / alpha.hi)}`;
  if (hasAlpha && Math.abs(alpha.hi / read.alpha.hi - 1) > AGREEMENT) {
    throw new InputError(
      `G_F, MW and MZ give ${derived}, not 1/${shown(1 / read.alpha.hi)}. Leave out α, G_F or MW.`,
      place(NAME),
    );
  }
  if (alpha.hi > 1)
    throw new InputError(`G_F = ${fermiConstant} gives α above 1. It is about 1.166e-5 GeV⁻².`, place(NAME));
  return { values: { alpha }, remarks: note(`${derived} is derived from G_F, MW and MZ.`) };
}
