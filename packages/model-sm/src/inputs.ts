import {
  InputError,
  Quad,
  quad,
  type ModelInputs,
  type ModelPoint,
  type Remark,
  runningAlphaS,
} from '@grace-susy/core';
import { applyFermiConstant } from './fermi-constant.js';
import { standardParameters } from './parameters.js';
import { standardBlocks, statesInFile, valueInFile } from './slha.js';

/** The gauge couplings and the masses of the Standard Model, with cos θ_W = M_W/M_Z. Masses are in GeV. */
export interface StandardInputs extends ModelPoint {
  readonly e: Quad;
  readonly g: Quad;
  readonly gPrime: Quad;
  readonly gs: Quad;
  readonly sinThetaW: Quad;
  readonly cosThetaW: Quad;
  readonly zMass: Quad;
  readonly wMass: Quad;
  /** 2 M_W/g, about 246 GeV. */
  readonly vev: Quad;
  /** By generation. */
  readonly fermionMasses: Readonly<Record<'up' | 'down' | 'lepton', readonly Quad[]>>;
  readonly values: Readonly<Record<string, Quad>>;
  readonly remarks: readonly Remark[];
  blocks(): ReturnType<typeof standardBlocks>;
}

function readInputs(inputs: ModelInputs): { values: Record<string, Quad>; remarks: Remark[] } {
  const { given, slha } = inputs;
  const values: Record<string, Quad> = {};
  const defaults: string[] = [];
  for (const { name, default: fallback } of standardParameters()) {
    if (fallback === undefined) continue;
    const value = given(name) ?? (slha && valueInFile(name, slha));
    if (value === undefined) defaults.push(name);
    else if (!(value >= 0 && value < Infinity))
      throw new InputError(`${slha?.name} gives ${name} = ${value}.`, ['slha']);
    values[name] = quad(value ?? fallback);
  }
  const { values: derived, remarks } = applyFermiConstant(inputs, values);
  const left = defaults.filter((name) => !derived[name]).map((name) => `${name} = ${values[name].hi}`);
  if (slha && left.length > 0)
    remarks.unshift({ level: 'note', text: `Not in ${slha.name}, so by default: ${left.join(', ')}.` });
  return { values: { ...values, ...derived }, remarks };
}

/** From the card, else from the spectrum file, else by default. */
export function standardInputs(inputs: ModelInputs): StandardInputs {
  const { values: read, remarks } = readInputs(inputs);
  const { alpha, alphaS, zMass, wMass } = read;
  if (alpha.hi === 0) throw new InputError('alpha must be above zero.', inputs.place('alpha'));
  if (!(wMass.hi > 0 && wMass.hi < zMass.hi)) {
    const place = inputs.place(inputs.given('wMass') === undefined ? 'zMass' : 'wMass');
    throw new InputError(`cos θ_W = M_W/M_Z needs 0 < M_W < M_Z, but they are ${wMass.hi} and ${zMass.hi} GeV.`, place);
  }
  const [e, gs] = [alpha, alphaS].map((strength) => Quad.PI.mul(4).mul(strength).sqrt());
  const cosThetaW = wMass.div(zMass);
  const sinThetaW = zMass.sub(wMass).mul(zMass.add(wMass)).sqrt().div(zMass);
  const [g, gPrime] = [e.div(sinThetaW), e.div(cosThetaW)];
  const derived = { e, g, gPrime, gs, sinThetaW, cosThetaW, vev: wMass.mul(2).div(g) };
  const values = { ...read, ...derived };
  return {
    ...derived,
    zMass,
    wMass,
    fermionMasses: {
      up: [read.upMass, read.charmMass, read.topMass],
      down: [read.downMass, read.strangeMass, read.bottomMass],
      lepton: [read.electronMass, read.muonMass, read.tauMass],
    },
    values,
    remarks,
    running: { order: 'QCD', alphaS: alphaS.hi, at: runningAlphaS(alphaS.hi, zMass.hi) },
    inFile: inputs.slha && statesInFile(inputs.slha),
    blocks: () => standardBlocks(Object.fromEntries(Object.entries(values).map(([name, { hi }]) => [name, hi]))),
  };
}
