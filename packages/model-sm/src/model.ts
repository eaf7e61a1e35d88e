import type { ModelDefinition } from '@grace-susy/core';
import { measuredWidth, STANDARD_LAWS, standardFields } from './fields.js';
import { flavourInputs, flavourParameters, type FlavourInputs } from './flavour.js';
import { STANDARD_LABELS } from './labels.js';
import { standardLagrangian } from './lagrangian.js';
import { massParameters, standardParameters } from './parameters.js';

const HIGGS = { particle: 'Higgs', pdg: 25, stem: 'higgs', fortran: 'h', short: 'MH', default: 125 };
const [higgsMass, higgsWidth] = massParameters(HIGGS);

export const standardModel: ModelDefinition<FlavourInputs> = {
  name: 'sm',
  description: 'The Standard Model, with massless neutrinos',
  verified: true,
  complexMasses: true,
  orders: ['ELWK', 'QCD'],
  labels: STANDARD_LABELS,
  laws: STANDARD_LAWS,
  parameters: [
    ...standardParameters(),
    { ...higgsMass, slha: ['MASS', HIGGS.pdg] },
    higgsWidth,
    ...flavourParameters(),
  ],
  solve: (inputs) => flavourInputs(inputs, inputs.slha),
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
  lagrangian: (context) => standardLagrangian(context, context.point(standardModel).ckm),
};
