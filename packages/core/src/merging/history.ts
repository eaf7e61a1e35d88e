import type { Clustering } from './kt-clustering.js';
import type { Shape } from './shape.js';

/** The scales of one point, in GeV. */
export interface History {
  readonly shape: Shape;
  /** By step of the shape. */
  readonly scales: readonly number[];
  /** By step: the share of a beam's x that it leaves. */
  readonly fractions: readonly number[];
  readonly renormalisation: number;
  /** For each initial leg. */
  readonly factorisation: readonly [number, number];
  /** The share of |M|² that counts with these scales: 0 below the cut of an MLM merging, and as a rule 1 above it. */
  readonly share: number;
}

/** The least scale at which a radiated leg is clustered; infinite if there is none. */
export function resolutionOf({ steps }: Clustering, { resolving }: Shape): number {
  return resolving.reduce((least, step) => Math.min(least, steps[step].scale), Infinity);
}

/**
 * Each beam's scale is the geometric mean of those at which its line of partons and its coloured line end, and that of
 * αs is the mean of the two beams'.
 */
export function historyOf({ steps, core, ofLastPair }: Clustering, shape: Shape, share = 1): History {
  const { beamLines, central } = shape;
  const scales = steps.map(({ scale }) => scale);
  const fractions = steps.map(({ z }) => (z > 0 && z < 1 ? z : 1));
  // An s-channel gluon's own mass would be too hard a scale for the pair that it makes.
  scales.push(shape.makesPair ? ofLastPair! : core);
  fractions.push(1);
  for (const line of beamLines) {
    const last = line.at(-1)?.step;
    if (last !== undefined) scales[last] = Math.max(scales[last], scales[line[0].step]);
  }
  const [first, second] = beamLines.map(
    (line, leg) => line.length && Math.sqrt(scales[line.at(-1)!.step] * scales[central[leg]]),
  );
  const renormalisation = first && second ? Math.sqrt(first * second) : first || second || core;
  const isOneLine = first > 0 && second > 0 && central[0] === central[1];
  const common = isOneLine ? Math.max(first, second) : first || second ? 0 : core;
  const factorisation = [common || first || scales[central[0]], common || second || scales[central[1]]] as const;
  return { shape, scales, fractions, renormalisation, factorisation, share };
}
