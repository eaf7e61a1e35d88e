import type { Momenta } from '../contracts/process.js';

/** A momentum this close to the light cone, relative to its energy, is on it but for rounding. */
const ROUNDING = 4 * Number.EPSILON;

/** In these functions `at`, `a` and `b` are the positions in `p` at which a momentum starts. */
export function transverseMomentum(p: Momenta, at: number): number {
  return Math.sqrt(p[at + 1] * p[at + 1] + p[at + 2] * p[at + 2]);
}

export function modulus(p: Momenta, at: number): number {
  return Math.sqrt(p[at + 1] * p[at + 1] + p[at + 2] * p[at + 2] + p[at + 3] * p[at + 3]);
}

/** Infinite along the beam, and zero at rest. */
export function pseudorapidity(p: Momenta, at: number): number {
  const z = p[at + 3];
  return z === 0 ? 0 : Math.sign(z) * Math.log((modulus(p, at) + Math.abs(z)) / transverseMomentum(p, at));
}

/** From the cross product, since the cosine loses an angle below 1e-8. */
export function openingAngle(p: Momenta, a: number, b: number): number {
  const x = p[a + 2] * p[b + 3] - p[a + 3] * p[b + 2];
  const y = p[a + 3] * p[b + 1] - p[a + 1] * p[b + 3];
  const z = p[a + 1] * p[b + 2] - p[a + 2] * p[b + 1];
  return Math.atan2(Math.sqrt(x * x + y * y + z * z), p[a + 1] * p[b + 1] + p[a + 2] * p[b + 2] + p[a + 3] * p[b + 3]);
}

/** From 0 to π. */
export function azimuthBetween(p: Momenta, a: number, b: number): number {
  return Math.abs(Math.atan2(p[a + 1] * p[b + 2] - p[a + 2] * p[b + 1], p[a + 1] * p[b + 1] + p[a + 2] * p[b + 2]));
}

/** √(Δη² + Δφ²). Two momenta along the same beam differ in azimuth alone. */
export function separation(p: Momenta, a: number, b: number): number {
  const eta = pseudorapidity(p, a) - pseudorapidity(p, b) || 0;
  const phi = azimuthBetween(p, a, b);
  return Math.sqrt(eta * eta + phi * phi);
}

/** √(Δy² + Δφ²). */
export function rapiditySeparation(p: Momenta, a: number, b: number): number {
  const y = rapidityOf(p, a) - rapidityOf(p, b) || 0;
  const phi = azimuthBetween(p, a, b);
  return Math.sqrt(y * y + phi * phi);
}

/** √(m² + pT²), which for a massless momentum is its pT even where E² − pz² is lost to rounding. */
export function transverseMass(p: Momenta, at: number): number {
  const lag = lagBehindLight(p, at);
  return Math.sqrt(lag * (2 * p[at] - lag) + p[at + 1] * p[at + 1] + p[at + 2] * p[at + 2]);
}

export function rapidityOf(p: Momenta, at: number): number {
  const z = p[at + 3];
  return z === 0 ? 0 : Math.sign(z) * Math.log((p[at] + Math.abs(z)) / transverseMass(p, at));
}

function lagBehindLight(p: Momenta, at: number): number {
  const lag = p[at] - modulus(p, at);
  return lag > ROUNDING * p[at] ? lag : 0;
}

/** The Minkowski product as a sum of positive terms, so that nothing cancels where the momenta are collinear. */
export function collinearProduct(p: Momenta, a: number, b: number): number {
  const sine = Math.sin(openingAngle(p, a, b) / 2);
  return lagBehindLight(p, a) * p[b] + modulus(p, a) * (lagBehindLight(p, b) + 2 * modulus(p, b) * sine * sine);
}
