export { clusteredScale, Histories, meanScale, partonsOf } from './histories.js';
export type { History } from './history.js';
export { mergingCuts } from './merging-cuts.js';
export { mergingRemarks, mergedSampleOf } from './sample.js';
