import { API_VERSION, type Plugin } from '@grace-susy/core';
import { standardModel } from './model.js';

export { electroweakCouplings, scaledHiggsFields, type ElectroweakCouplings } from './electroweak.js';
export { fermionGenerations, GENERATIONS, type Generation } from './fermions.js';
export { STANDARD_LAWS, standardFields } from './fields.js';
export { flavourInputs, flavourParameters, type FlavourInputs } from './flavour.js';
export { chargedComponents, gaugeGroups } from './gauge-fields.js';
export { standardInputs, type StandardInputs } from './inputs.js';
export { higgsDoublet, leptonTerms } from './lagrangian.js';
export { STANDARD_LABELS } from './labels.js';
export { runningAlphaS } from '@grace-susy/core';
export { standardParameters } from './parameters.js';

const plugin: Plugin = { name: '@grace-susy/model-sm', apiVersion: API_VERSION, models: [standardModel] };

export default plugin;
