export { parseNumber } from './parse-number.js';
export { readText } from './read-text.js';
