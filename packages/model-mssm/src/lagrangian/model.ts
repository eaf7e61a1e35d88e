import type { LagrangianContext, ModelDefinition, ModelInputs, SuperpotentialTerm } from '@grace-susy/core';
import {
  flavourInputs,
  flavourParameters,
  STANDARD_LABELS,
  STANDARD_LAWS,
  standardFields,
  standardParameters,
} from '@grace-susy/model-sm';
import { isOurs } from '../slha/source.js';
import { mssmParameters, mssmPoint, type MssmPoint } from '../spectrum/index.js';
import { mssmFields, R_PARITY } from './fields.js';
import { mssmLagrangian, superpotentialOf } from './lagrangian.js';
import { superfieldsOf, type Superfields } from './superfields.js';

function solve(inputs: ModelInputs): MssmPoint {
  // Another program's CKM matrix is dropped, as is the mixing of its squarks that goes with it.
  const standard = flavourInputs(inputs, inputs.slha && isOurs(inputs.slha) ? inputs.slha : undefined);
  const point = mssmPoint(inputs, standard);
  return {
    ...point,
    values: { ...standard.values, ...point.values },
    remarks: [...standard.remarks, ...(point.remarks ?? [])],
    running: standard.running,
    inFile: new Map([...(standard.inFile ?? []), ...(point.inFile ?? [])]),
    blocks: () => [...standard.blocks(), ...(point.blocks?.() ?? [])],
  };
}

export const mssm: ModelDefinition<MssmPoint> = {
  name: 'mssm',
  description: 'The MSSM, with its own or an effective Higgs potential',
  verified: true,
  complexMasses: true,
  orders: ['ELWK', 'QCD'],
  labels: STANDARD_LABELS,
  laws: [...STANDARD_LAWS, R_PARITY],
  get parameters() {
    return [...standardParameters(), ...mssmParameters(), ...flavourParameters()];
  },
  solve,
  fields(inputs) {
    const standard = standardFields(inputs);
    return [...standard, ...mssmFields(inputs.point(mssm).spectrum, standard)];
  },
  lagrangian: (context) => mssmLagrangian(context, context.point(mssm)),
};

/** For a model that builds on the MSSM: its gauge eigenstates, and W, whose terms are the entry `superpotential`. */
export function mssmSuperfields(context: LagrangianContext): Superfields & { superpotential: SuperpotentialTerm[] } {
  const point = context.point(mssm);
  const superfields = superfieldsOf(context, point);
  return { ...superfields, superpotential: superpotentialOf(context, point, superfields) };
}
