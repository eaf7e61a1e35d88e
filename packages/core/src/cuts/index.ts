export { applyCuts } from './apply-cuts.js';
export { observablesPlugin } from './observables.js';
export { resolveCuts } from './resolve-cuts.js';
export { describeCut, describeObservable, resolveObservable } from './resolve-observable.js';
export { cutLongLivedDecays } from './singularities/long-lived.js';
export { refuseSingularities } from './singularities/refuse.js';
