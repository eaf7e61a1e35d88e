export type * from '../../contracts/slha.js';
export { formatSlha } from './format.js';
export { parseSlha, readSlha } from './parse.js';
