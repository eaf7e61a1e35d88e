export { ClosedError, InputError } from './input-error.js';
export { didYouMean } from './suggestion.js';
