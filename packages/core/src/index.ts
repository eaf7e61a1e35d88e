// What plugins and library users may rely on, in every later release.

// The contracts, and how a plugin registers what it brings.
export type * from './contracts/index.js';
export type * from './contracts/card.js';
export type * from './contracts/model-definition.js';
export type * from './contracts/executor.js';
export type * from './contracts/slha.js';
export { ClosedError, InputError } from './support/errors/index.js';
export { API_VERSION, type Plugin } from './contracts/plugin.js';
export { isFermion } from './contracts/particle.js';
export { Registry } from './contracts/registry.js';
export { observablesPlugin } from './cuts/index.js';
export { eventWritersPlugin } from './events/index.js';

// For models.
export * from './model/lagrangian/index.js';
export * from './support/numeric/index.js';
export { runningAlphaS } from './model/running.js';
export { verifyModel, type ModelCheck, type VerifyModelOptions } from './checks/verify-model.js';

// For plugins that read files.
export { readFiles } from './formats/archive/read-files.js';
export { parseSlha } from './formats/slha/index.js';
export { decode as decodeText } from './support/text/decode.js';
export { parseNumber, readText } from './support/text/index.js';
export { didYouMean } from './support/errors/index.js';

// For kinematics, integrators and executors.
export { describeObservable, resolveAxis, resolveObservable, type ResolvedAxis } from './cuts/index.js';
export { carriesWidth, findGraphs } from './graphs/index.js';
export {
  collisionEnergy,
  describeProcess,
  externalParticles,
  legsOf,
  resolveProcess,
  timelikeLegs,
} from './process/index.js';
export { writeWhole } from './store/whole.js';
export { pointCheck, resultOf, type ChunkOutcome } from './run/index.js';

// For scripts: from a card to amplitudes, a cross section and events.
export type { Setup } from './contracts/setup.js';
export { prepare } from './run/plan/prepare.js';
export { compileAmplitude, compileComplexAmplitudes } from './amplitude/index.js';
export {
  checkGauge,
  type GaugeCheck,
  type GaugeCheckOptions,
  type GaugeComparison,
  type Precision,
} from './checks/gauge/index.js';
export {
  eventsOf,
  generate,
  integrate,
  type Band,
  type GenerateOptions,
  type Generation,
  type IntegrateOptions,
  type Integration,
  type Program,
  type Result,
  type RunOptions,
  type Store,
  type LineResult,
  type SubprocessResult,
} from './run/index.js';
