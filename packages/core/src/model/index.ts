export { buildModel } from './build-model.js';
export type * from '../contracts/model-definition.js';
