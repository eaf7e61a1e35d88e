export { findGraphs } from './find.js';
export { propagatorsOf } from './graph-set.js';
export { channelGraphs, listGraphs, pickGraphs, selectGraphs } from './single-graphs.js';
export { joinProportional } from './proportional.js';
export { carriesWidth } from './width-rules.js';
export { expandDecay } from './expand-line.js';
export { inBeamOrder } from './overlap.js';
export { findSubprocesses, type SubprocessOptions } from './subprocesses.js';
