export interface CouplingTable {
  /** In GeV, rising. A threshold stands twice. */
  readonly scales: readonly number[];
  readonly values: readonly number[];
}

/** The number of active quarks is `least`, and rises by one at each threshold. All in GeV. */
export interface Flavours {
  readonly least: number;
  readonly thresholds: readonly { readonly scale: number; readonly mass: number }[];
}

/** Perturbation theory has ended long before, and the Landau pole is near. */
const LARGEST_COUPLING = 2;
/** The solution is tabulated between these scales in GeV, in steps of ln Q. */
const [LOWEST, HIGHEST, STEP] = [0.1, 1e9, 0.01];

const polynomial = (coefficients: readonly number[], x: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

/** dαs/d ln Q² = −Σ βᵢ αs^(i+2) in the MS-bar scheme, each βᵢ as a polynomial in the number of flavours. */
const BETA = [
  [33, -2].map((term) => term / (12 * Math.PI)),
  [153, -19].map((term) => term / (24 * Math.PI ** 2)),
  [2857, -5033 / 9, 325 / 27].map((term) => term / (128 * Math.PI ** 3)),
  [1.172686, -0.2785458, 0.01624467, 6.01247e-5],
  [1.714138, -0.5940794, 0.05607482, -7.380571e-4, -5.87968e-6],
];
const betas = (flavours: number, loops: number): number[] =>
  BETA.map((terms, i) => (i < loops ? polynomial(terms, flavours) : 0));

/**
 * αs below a threshold over αs above it, with `n` light quarks and `log` = ln(Q²/m²). Like LHAPDF, this takes as many
 * orders as the running has loops.
 */
function decoupling(above: number, n: number, log: number, loops: number): number {
  const orders = [
    [1],
    [0, -1 / 6],
    [11 / 72, -11 / 24, 1 / 36],
    [0.972057 - 0.0846515 * n, -1.65799 + 0.116319 * n, 0.0920139 - n / 36, -1 / 216],
    [
      polynomial([5.17035, -1.00993, -0.0219784], n),
      polynomial([-8.42914, 1.30983, 0.0367852], n),
      polynomial([0.629919, -0.143036, 0.00371335], n),
      polynomial([-0.181617, -0.0244985, 1 / 324], n),
      1 / 1296,
    ],
  ];
  const terms = orders.slice(0, loops + 1).map((order) => polynomial(order, log));
  return polynomial(terms, above / Math.PI);
}

/** One step of Runge and Kutta's method in ln Q². */
function advance(value: number, step: number, beta: readonly number[]): number {
  const slope = (alphaS: number): number => -alphaS * alphaS * polynomial(beta, alphaS);
  const first = slope(value);
  const second = slope(value + (step * first) / 2);
  const third = slope(value + (step * second) / 2);
  return value + (step * (first + 2 * second + 2 * third + slope(value + step * third))) / 6;
}

/** The renormalisation group equation, solved up and down from a known value. */
export function solveCoupling(
  reference: { readonly scale: number; readonly value: number },
  { least, thresholds }: Flavours,
  loops: number,
): CouplingTable {
  const edges = [LOWEST, ...thresholds.map(({ scale }) => Math.min(Math.max(scale, LOWEST), HIGHEST)), HIGHEST];
  const home = thresholds.filter(({ scale }) => scale < reference.scale).length;

  const cross = (value: number, threshold: number, isUpwards: boolean): number => {
    const log = 2 * Math.log(edges[threshold + 1] / thresholds[threshold].mass);
    const ratio = (above: number): number => decoupling(above, least + threshold, log, loops);
    return isUpwards ? value / ratio(value / ratio(value)) : value * ratio(value);
  };

  const knotsTowards = (isUpwards: boolean): [scale: number, value: number][] => {
    const knots: [number, number][] = [];
    let { scale, value } = reference;
    for (let region = home; ; region += isUpwards ? 1 : -1) {
      const end = edges[isUpwards ? region + 1 : region];
      const beta = betas(least + region, loops);
      const steps = Math.ceil(Math.abs(Math.log(end / scale)) / STEP);
      const step = Math.log(end / scale) / steps;
      for (let i = 1; i <= steps; i++) {
        value = advance(value, 2 * step, beta);
        if (!(value > 0 && value < LARGEST_COUPLING)) return knots;
        knots.push([i === steps ? end : scale * Math.exp(i * step), value]);
      }
      if (end === LOWEST || end === HIGHEST) return knots;
      scale = end;
      value = cross(value, isUpwards ? region : region - 1, isUpwards);
      knots.push([scale, value]);
    }
  };

  const knots = [...knotsTowards(false).reverse(), [reference.scale, reference.value], ...knotsTowards(true)];
  return { scales: knots.map(([scale]) => scale), values: knots.map(([, value]) => value) };
}

/** The expansion in 1/ln(Q²/Λ²), up to four loops, with a Λ in GeV for each number of flavours. */
export function analyticCoupling(
  lambdas: ReadonlyMap<number, number>,
  { least, thresholds }: Flavours,
  loops: number,
): (scale: number) => number {
  const known = [...lambdas.keys()];
  const regions = Array.from({ length: thresholds.length + 1 }, (_, i) => {
    const flavours = Math.min(Math.max(least + i, known[0]), known.at(-1)!);
    return { beta: betas(flavours, loops), lambda: lambdas.get(known.findLast((n) => n <= flavours)!)! };
  });
  return (scale) => {
    let region = thresholds.length;
    while (region > 0 && scale <= thresholds[region - 1].scale) region--;
    const { beta, lambda } = regions[region];
    if (scale <= lambda) return LARGEST_COUPLING;
    const t = 2 * Math.log(scale / lambda);
    const log = Math.log(t);
    const a = 1 / (beta[0] * t);
    const c1 = beta[1] / beta[0];
    const c2 = beta[2] / beta[0];
    let series = 1 - a * c1 * log;
    if (loops > 2) series += a * a * (c1 * c1 * (log * log - log - 1) + c2);
    if (loops > 3) {
      const cubic = ((log - 2.5) * log - 2) * log + 0.5;
      series -= a * a * a * (c1 * c1 * c1 * cubic + 3 * c1 * c2 * log - beta[3] / beta[0] / 2);
    }
    return Math.min(a * series, LARGEST_COUPLING);
  };
}
