export type { GaugeCheck, GaugeComparison, Precision } from './gauge-check.js';
export { GaugeSweep, type SweepPlan, type SweepSummary } from './sweep/gauge-sweep.js';
export type { SweepTally } from './sweep/tally.js';
export { checkGauge, type GaugeCheckOptions } from './check-gauge.js';
