export { compileAmplitude, compileQuadAmplitude, operationCount } from './compile.js';
export { compileGuardedAmplitude, compileTerms } from './guarded.js';
export { compileHelicityAmplitudes, type HelicityAmplitudes, type HelicityOptions } from './helicity-amplitudes.js';
export { compileStateSampler } from './states/state-sampler.js';
export { exportAmplitude, type ExportOptions } from './export/export.js';
export { nativeRemarks } from './native/machine.js';
export { kernelSeconds } from './guarded-evaluator.js';
export { compileComplexAmplitudes } from './complex-amplitudes.js';
export { compileGraphSquares, type GraphSquares } from './graph-squares.js';
