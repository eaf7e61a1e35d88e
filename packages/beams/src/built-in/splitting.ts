// The splitting functions at leading order, as convolutions on a ladder of even steps in y = ln(1/x).

const [CF, CA, TR] = [4 / 3, 3, 1 / 2];

/** P(z) = plus/(1 − z)₊ + regular(z) + delta δ(1 − z). */
interface Splitting {
  readonly plus?: number;
  readonly delta?: number;
  regular(z: number): number;
}

export const QUARK_FROM_QUARK: Splitting = { plus: 2 * CF, delta: 1.5 * CF, regular: (z) => -CF * (1 + z) };
/** Of a quark and its antiquark together. */
export const QUARKS_FROM_GLUON: Splitting = { regular: (z) => 2 * TR * (z * z + (1 - z) ** 2) };
export const GLUON_FROM_QUARK: Splitting = { regular: (z) => (CF * (1 + (1 - z) ** 2)) / z };
export const gluonFromGluon = (flavours: number): Splitting => ({
  plus: 2 * CA,
  delta: (11 * CA - 4 * TR * flavours) / 6,
  regular: (z) => 2 * CA * (1 / z - 2 + z * (1 - z)),
});

/** Between the rungs, a density is the polynomial through this many of them. */
export const NODES = 6;

/** The weight of each of the nodes 0, 1, … in that polynomial. */
export function lagrangeWeights(at: number): number[] {
  const weights = new Array<number>(NODES).fill(1);
  for (let node = 0; node < NODES; node++) {
    for (let other = 0; other < NODES; other++) if (other !== node) weights[node] *= (at - other) / (node - other);
  }
  return weights;
}

/** Gauss's rule of four points from 0 to 1, as place and weight. */
const GAUSS = [-1, 1].flatMap((sign) => {
  const root = Math.sqrt(3 / 7 + sign * (2 / 7) * Math.sqrt(6 / 5));
  return [-root, root].map((x) => [(1 + x) / 2, (18 - sign * Math.sqrt(30)) / 72]);
});

/** With F = x f, x (P ⊗ f) at rung i is Σₖ weights[k] F[i − k]. F vanishes at x ≥ 1. */
export function convolutionWeights(
  { plus = 0, delta = 0, regular }: Splitting,
  step: number,
  rungs: number,
): Float64Array {
  const weights = new Float64Array(rungs + NODES);
  // The subtraction of the plus prescription: in closed form beyond the first interval, and by the rule within it.
  weights[0] = delta + plus * Math.log(-Math.expm1(-step));
  for (let interval = 0; interval < rungs; interval++) {
    const first = Math.max(0, interval + 1 - NODES / 2);
    for (const [place, weight] of GAUSS) {
      const z = Math.exp(-(interval + place) * step);
      const [dz, pole] = [weight * step * z, plus / (1 - z)];
      const integrand = dz * (pole + regular(z));
      lagrangeWeights(interval + place - first).forEach((share, node) => (weights[first + node] += share * integrand));
      if (interval === 0) weights[0] -= dz * pole;
    }
  }
  return weights;
}
