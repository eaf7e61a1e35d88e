import type { LagrangianContext, ModelDefinition, ModelInputs, SuperpotentialTerm } from '@grace-susy/core';
import {
  STANDARD_LABELS,
  STANDARD_LAWS,
  standardFields,
  standardInputs,
  standardParameters,
} from '@grace-susy/model-sm';
import { mssmParameters, mssmPoint, type MssmPoint } from '../spectrum/index.js';
import { mssmFields, R_PARITY } from './fields.js';
import { mssmLagrangian, superpotentialOf } from './lagrangian.js';
import { superfieldsOf, type Superfields } from './superfields.js';

function solve(inputs: ModelInputs): MssmPoint {
  const standard = standardInputs(inputs);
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
  description: 'The MSSM with real parameters, and with its own or an effective Higgs potential',
  verified: true,
  complexMasses: true,
  orders: ['ELWK', 'QCD'],
  labels: STANDARD_LABELS,
  laws: [...STANDARD_LAWS, R_PARITY],
  get parameters() {
    return [...standardParameters(), ...mssmParameters()];
  },
  solve,
  fields(inputs) {
    const standard = standardFields(inputs);
    return [...standard, ...mssmFields(inputs.point(mssm).spectrum, standard)];
  },
  lagrangian: (context) => mssmLagrangian(context, context.point(mssm).spectrum),
};

/** For a model that builds on the MSSM: its gauge eigenstates, and W, whose terms are the entry `superpotential`. */
export function mssmSuperfields(context: LagrangianContext): Superfields & { superpotential: SuperpotentialTerm[] } {
  const { spectrum } = context.point(mssm);
  const superfields = superfieldsOf(context, spectrum);
  return { ...superfields, superpotential: superpotentialOf(context, spectrum, superfields) };
}
