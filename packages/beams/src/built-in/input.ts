// The input of the MSTW 2008 LO fit: Martin, Stirling, Thorne and Watt, Eur. Phys. J. C 63 (2009) 189, Table 4.

/** In GeV. */
export const INPUT_SCALE = 1;
export const INPUT_ALPHA_S = 0.68183;

/** The masses of charm and bottom in GeV. At each, αs is continuous and the new quark starts from zero. */
export const THRESHOLDS = [1.4, 4.75];

/** A x^δ (1 − x)^η (1 + ε √x + γ x). */
const form = (a: number, delta: number, eta: number, epsilon: number, gamma: number) => (x: number) =>
  a * x ** delta * (1 - x) ** eta * (1 + epsilon * Math.sqrt(x) + gamma * x);

const upValence = form(1.4335, 0.45232, 3.0409, -2.3737, 8.9924);
const downValence = form(5.0903, 0.71978, 5.1244, -4.3654, 7.473);
/** 2(ū + d̄) + s + s̄. */
const sea = form(0.59964, -0.16276, 8.8801, -2.9012, 16.865);
const strangeSum = form(0.10302, -0.16276, 13.242, -2.9012, 16.865);
const strangeValence = form(-0.011523, 0.2, 10.285, 0, -1 / 0.017414);
/** d̄ − ū. */
const seaAsymmetry = (x: number): number =>
  8.9413 * x ** 1.876 * (1 - x) ** 10.8801 * (1 + 8.4703 * x - 36.507 * x * x);
const lightSea = (x: number): number => (sea(x) - strangeSum(x)) / 2;

/** x g(x). */
export const gluon = form(0.0012216, -0.83657, 2.3882, -38.997, 1445.5);

/** x (q + q̄) and x (q − q̄) of d, u and s. */
export const QUARKS = [
  { sum: (x: number) => downValence(x) + lightSea(x) + seaAsymmetry(x), valence: downValence },
  { sum: (x: number) => upValence(x) + lightSea(x) - seaAsymmetry(x), valence: upValence },
  { sum: strangeSum, valence: strangeValence },
];
