import type { ModelInputs, ParameterDefinition, Quad, QuadComplex, Remark, SlhaFile } from '@grace-susy/core';
import { ckmParameters, quarkMixing } from './ckm.js';
import { GENERATIONS } from './fermions.js';
import { standardInputs, type StandardInputs } from './inputs.js';
import { readYukawas, yukawaParameters } from './yukawa.js';

/** The standard inputs, for a model whose Lagrangian has Yukawa masses of their own and quark mixing. */
export interface FlavourInputs extends StandardInputs {
  /** By generation: the masses from which the Yukawa couplings come. */
  readonly yukawaMasses: StandardInputs['fermionMasses'];
  /** V_ij of ū_i d_j W⁺. Left out where it is 1. */
  readonly ckm?: readonly (readonly QuadComplex[])[];
}

export function flavourParameters(): ParameterDefinition[] {
  return [...yukawaParameters(), ...ckmParameters()];
}

/** @param ckmFile The file whose CKM matrix counts, if one does. */
export function flavourInputs(inputs: ModelInputs, ckmFile: SlhaFile | undefined): FlavourInputs {
  const standard = standardInputs(inputs);
  const yukawas = readYukawas(inputs, standard.values);
  const mixing = quarkMixing(inputs, ckmFile);
  const masses = (family: 'up' | 'down' | 'lepton'): Quad[] =>
    standard.fermionMasses[family].map((mass, k) => yukawas.masses.get(GENERATIONS[k][family]) ?? mass);
  const own = yukawas.description && `Yukawa couplings do not follow the masses: ${yukawas.description}`;
  const notes: Remark[] = own ? [{ level: 'note', text: `${own}.` }] : [];
  return {
    ...standard,
    yukawaMasses: { up: masses('up'), down: masses('down'), lepton: masses('lepton') },
    ckm: mixing.matrix,
    values: { ...standard.values, ...yukawas.values, ...mixing.values },
    remarks: [...standard.remarks, ...notes, ...(mixing.remarks ?? [])],
    breaks: mixing.breaks,
    gaugeViolation: [own, mixing.gaugeViolation].filter(Boolean).join('; ') || undefined,
    blocks: () => [...standard.blocks(), ...yukawas.blocks, ...(mixing.blocks?.() ?? [])],
  };
}
