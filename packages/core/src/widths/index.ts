export type { WidthChoice } from './card-widths.js';
export { type WidthTable, withComplexMasses } from './complex-masses.js';
export type { WidthContext } from './lines.js';
export type { DecayChannel } from './rates/channel.js';
export type { Decays } from './rates/decay-calculator.js';
export { type DecayTable, slhaWithDecays } from './slha-decays.js';
export { type ResolvedWidths, resolveWidths } from './totals.js';
export { applyTreatment, WidthPolicy, type WidthTreatment } from './treatment.js';
