/** Its PDG code. */
export const PROTON = 2212;

/** In GeV. It counts only for a target at rest: a moving proton is massless, like its partons. */
export const PROTON_MASS = 0.93827208816;
