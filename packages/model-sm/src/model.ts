import type { ModelDefinition } from '@grace-susy/core';
import { measuredWidth, STANDARD_LAWS, standardFields } from './fields.js';
import { standardInputs, type StandardInputs } from './inputs.js';
import { STANDARD_LABELS } from './labels.js';
import { standardLagrangian } from './lagrangian.js';
import { massParameters, standardParameters } from './parameters.js';

const HIGGS = { particle: 'Higgs', pdg: 25, stem: 'higgs', fortran: 'h', short: 'MH', default: 125 };
const [higgsMass, higgsWidth] = massParameters(HIGGS);

export const standardModel: ModelDefinition<StandardInputs> = {
  name: 'sm',
  description: 'The Standard Model, without quark mixing and with massless neutrinos',
  verified: true,
  complexMasses: true,
  orders: ['ELWK', 'QCD'],
  labels: STANDARD_LABELS,
  laws: STANDARD_LAWS,
  parameters: [...standardParameters(), { ...higgsMass, slha: ['MASS', HIGGS.pdg] }, higgsWidth],
  solve: standardInputs,
  fields: (inputs) => [
    ...standardFields(inputs),
    {
      name: 'Higgs',
      aliases: ['h', 'h0'],
      symbol: 'H',
      pdg: HIGGS.pdg,
      spin: 'scalar',
      mass: 'higgsMass',
      observed: true,
      // The prediction with all corrections, which the measurement agrees with and is far less precise than.
      measuredWidth: measuredWidth(inputs.value('higgsMass'), { mass: 125, width: 0.0041 }),
    },
  ],
  lagrangian: standardLagrangian,
};
