import type { Remark } from '../contracts/model.js';

/** The words by which each kind of failure is told. A stored result keeps only the text of its warnings. */
export const GAUGE_FAILURES = {
  widths: 'The widths spoil cancellations that gauge invariance demands',
  mixing: 'Fixed widths spoil the interference between',
  model: 'The model is not gauge invariant on the points of this run',
  selection: 'which breaks gauge invariance',
};

export const isGaugeFailure = ({ level, text }: Remark): boolean =>
  level === 'warning' && Object.values(GAUGE_FAILURES).some((words) => text.includes(words));
