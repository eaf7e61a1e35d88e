export { contract, factorTensor, identity } from './colour.js';
export { sourceOf, termValue } from './lorentz.js';
export { choices, type Column, range, unit } from './matrices.js';
export { plainAmplitude } from './plain-amplitude.js';
