export { isTooLargeForSquares } from './channels.js';
export { clusteredScale, Histories, meanScale } from './histories.js';
export type { History } from './history.js';
export { HEAVIEST_JET, isLeftToHistory, mergingCuts } from './merging-cuts.js';
export { mergingRemarks, mergedSampleOf } from './sample.js';
export { clusteringRulesOf } from './rules.js';
