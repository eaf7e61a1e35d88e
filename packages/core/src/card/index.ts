export { checkCard, linesOf } from './check-card.js';
export { normalise } from './normalise.js';
export { pluginRemarks } from './plugins.js';
export { LineError, parseProcessLine, writeProcessLine } from './process-line.js';
export { commaAdvice, readQuantity } from './quantity.js';
export { schemaError } from './schema-error.js';
export { allows, CARD_SCHEMA, partOf } from './schema.js';
export { namesOfParameter, parametersCalled } from './units.js';
export { isMapping, keyForm, type Place, quoted, spelling, valueUnder } from './written.js';
