export { applyCuts } from './apply-cuts.js';
export { areContradictory, greatestEnergy, leastEnergy } from './bounds.js';
export { observablesPlugin } from './built-in.js';
export { cutsKey, describeCut, describeObservable } from './describe.js';
export { checkCuts, type CutTarget, resolveCuts } from './resolve-cuts.js';
export { resolveAxis, type ResolvedAxis } from './resolve-axis.js';
export { resolveObservable } from './resolve-observable.js';
export { addPhotonCuts, defaultCutsOn, withCuts } from './settle-cuts.js';
export { refuseSingularities } from './singularities/refuse.js';
