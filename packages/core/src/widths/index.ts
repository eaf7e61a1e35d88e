export type { WidthChoice } from './card-widths.js';
export type { DecayChannel } from './channel.js';
export type { Decays } from './decay-calculator.js';
export { type ResolvedWidths, resolveWidths } from './resolve.js';
export { type DecayTable, slhaWithDecays } from './slha-decays.js';
export {
  applyTreatment,
  type WidthContext,
  WidthPolicy,
  type WidthTable,
  type WidthTreatment,
  withComplexMasses,
} from './treatment.js';
