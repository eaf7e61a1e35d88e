// What the command needs beyond the public interface. It is released with the command, and may change at any time.
export {
  compileGuardedAmplitude,
  exportAmplitude,
  kernelSeconds,
  nativeRemarks,
  operationCount,
} from './amplitude/index.js';
export * from './card/index.js';
export { describeCut } from './cuts/index.js';
export { didYouMean } from './support/errors/index.js';
export { GaugeSweep, type SweepPlan, type SweepSummary, type SweepTally } from './checks/gauge/index.js';
export { isGaugeFailure } from './checks/gauge-warnings.js';
export { numbersOf, selectionRemarks } from './checks/selection.js';
export { findSubprocesses, inBeamOrder, listGraphs, pickGraphs, propagatorsOf } from './graphs/index.js';
export { buildModel } from './model/index.js';
export { PARTS } from './contracts/registry.js';
export { describeLine, particlesOf, randomPoints, resolveParticle, symmetryFactor } from './process/index.js';
export {
  cardKey,
  beamFiles,
  cardModel,
  digest,
  eventCountOf,
  integrateSync,
  outcomeOf,
  refuseUnfit,
  resumable,
  runParts,
  samplingJob,
  seedOf,
  setAside,
  spectrumDigest,
  unitOf,
  withFolder,
  writeResult,
  writeWhole,
  type Journal,
} from './run/index.js';
export { resolveMomenta } from './process/card-momenta.js';
export { parseSlha } from './formats/slha/index.js';
export { parseNumber, readText } from './support/text/index.js';
export { resolveWidths, slhaWithDecays, type DecayTable, type ResolvedWidths } from './widths/index.js';
export { prepareAll } from './run/plan/prepare.js';
export { modelDigest } from './store/card-key.js';
export { addressLimit } from './support/address-space.js';
export { type Merged, mergeShards } from './run/stored/merge-shards.js';
export { formFactorText } from './model/lagrangian/form-factors.js';
export { ratePoints } from './run/rate-points.js';
export { readStoredRun, type StoredRun } from './run/stored/stored-run.js';
export { describeLines } from './run/plan/plan.js';
