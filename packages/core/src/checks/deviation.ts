import type { Momenta } from '../contracts/process.js';

/** Unweighted, each in its centre-of-mass frame. */
export interface Points {
  readonly momenta: Momenta;
  readonly count: number;
}

/** The mean of some ratios, if it differs from 1 by more than is allowed and than chance explains. */
export function deviation(all: readonly number[], allowed: number): number | undefined {
  const ratios = all.filter(Number.isFinite);
  const mean = ratios.reduce((sum, each) => sum + each, 0) / ratios.length;
  const error = Math.sqrt(ratios.reduce((sum, each) => sum + (each - mean) ** 2, 0)) / ratios.length;
  return Math.abs(mean - 1) > Math.max(allowed, 2 * error) ? mean : undefined;
}
