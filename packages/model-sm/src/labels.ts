const PARTONS = [21, 2, 4, 1, 3, -2, -4, -1, -3];

/** By PDG code. A jet has four flavours, and a lepton is no τ. */
export const STANDARD_LABELS: Readonly<Record<string, readonly number[]>> = {
  p: PARTONS,
  j: PARTONS,
  'l+': [-11, -13],
  'l-': [11, 13],
  vl: [12, 14, 16],
  'vl~': [-12, -14, -16],
};
