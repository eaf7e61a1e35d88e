/** Fejér's second rule has this many intervals a panel, and every second point makes the rule of half the order. */
const INTERVALS = 16;

export const POINTS_PER_PANEL = INTERVALS - 1;

/** The values of a function at the points of one panel. */
export type Sampler = (points: readonly number[]) => ArrayLike<number>;

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly value: number;
  readonly error: number;
}

/** On [0, 1], at the points ½ (1 − cos kπ/n) for k from 1 to n − 1. */
function fejerWeights(n: number): number[] {
  return Array.from({ length: n - 1 }, (_, k) => {
    const angle = ((k + 1) * Math.PI) / n;
    let sum = 0;
    for (let odd = 1; odd < n; odd += 2) sum += Math.sin(odd * angle) / odd;
    return (2 * Math.sin(angle) * sum) / n;
  });
}

const POINTS = Array.from({ length: POINTS_PER_PANEL }, (_, k) => (1 - Math.cos(((k + 1) * Math.PI) / INTERVALS)) / 2);
const [FINE, COARSE] = [fejerWeights(INTERVALS), fejerWeights(INTERVALS / 2)];

function panel(sample: Sampler, from: number, to: number): Panel {
  const values = sample(POINTS.map((x) => from + (to - from) * x));
  const fine = FINE.reduce((sum, weight, k) => sum + weight * values[k], 0);
  const coarse = COARSE.reduce((sum, weight, k) => sum + weight * values[2 * k + 1], 0);
  return { from, to, value: (to - from) * fine, error: (to - from) * Math.abs(fine - coarse) };
}

/**
 * The integral of a positive function over [0, 1], halving the worst panel until the coarse rule is within
 * `tolerance`, relatively. The fine rule, whose value is returned, is then better by orders of magnitude.
 */
export function integrateUnitInterval(sample: Sampler, tolerance: number, maxPanels: number): number {
  const panels = [panel(sample, 0, 1)];
  const total = (key: 'value' | 'error'): number => panels.reduce((sum, each) => sum + each[key], 0);
  while (panels.length < maxPanels && total('error') > tolerance * total('value')) {
    const [{ from, to }] = panels.sort((a, b) => a.error - b.error).splice(-1);
    panels.push(panel(sample, from, (from + to) / 2), panel(sample, (from + to) / 2, to));
  }
  return total('value');
}

/** A Lorentzian inside [0, 1]. */
export interface Peak {
  readonly at: number;
  readonly halfWidth: number;
}

/** The same for a function with peaks. Each side of each is mapped by a sinh, which treats peak and tail alike. */
export function integrateOverPeaks(
  density: (x: number) => number,
  peaks: readonly Peak[],
  tolerance: number,
  maxPanels: number,
): number {
  if (peaks.length === 0) return integrateUnitInterval((points) => points.map(density), tolerance, maxPanels);
  const rising = peaks.toSorted((a, b) => a.at - b.at);
  const sides = rising.flatMap(({ at, halfWidth }, k) => {
    const ends = [k > 0 ? (rising[k - 1].at + at) / 2 : 0, k + 1 < rising.length ? (at + rising[k + 1].at) / 2 : 1];
    return ends.map((end) => {
      const range = Math.asinh((end - at) / halfWidth);
      const mapped = (t: number): number =>
        Math.abs(range) * halfWidth * Math.cosh(range * t) * density(at + halfWidth * Math.sinh(range * t));
      return range === 0 ? 0 : integrateUnitInterval((points) => points.map(mapped), tolerance, maxPanels);
    });
  });
  return sides.reduce((sum, side) => sum + side, 0);
}
