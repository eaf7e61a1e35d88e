import type { WeightSums } from './state.js';

// A spectrum counts the weights above a unit in logarithmic bins: bin k starts at 2^(k / BINS_AN_OCTAVE) units.
const BINS_AN_OCTAVE = 8;

/** The share of the integral that may lie above the maximum weight, and so the share of events that repeat another. */
export const EXCESS_SHARE = 0.0055;

export function countWeight(spectrum: number[], units: number): void {
  if (!(units > 1)) return;
  const bin = Math.floor(BINS_AN_OCTAVE * Math.log2(units));
  while (spectrum.length <= bin) spectrum.push(0);
  spectrum[bin]++;
}

export function addSpectra(a: readonly number[], b: readonly number[]): number[] {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, bin) => (a[bin] ?? 0) + (b[bin] ?? 0));
}

/**
 * The weight against which events are drawn. The very largest weight would let one point set the efficiency.
 *
 * @param total The sum of all weights.
 */
export function maximumWeight({ spectrum, largest }: WeightSums, unit: number, total: number): number {
  const edge = (bin: number): number => unit * 2 ** (bin / BINS_AN_OCTAVE);
  let [count, sum] = [0, 0];
  for (let bin = spectrum.length - 1; bin >= 0; bin--) {
    count += spectrum[bin];
    sum += spectrum[bin] * edge(bin + 0.5);
    if (sum - count * edge(bin) > EXCESS_SHARE * total) return Math.min(largest, edge(bin + 1));
  }
  return Math.min(largest, unit);
}

/** The share of the integral by which the weights exceed a maximum. */
export function shareAbove(maximum: number, { spectrum, largest }: WeightSums, unit: number, total: number): number {
  const size = (bin: number): number => Math.min(largest, unit * 2 ** ((bin + 0.5) / BINS_AN_OCTAVE));
  return spectrum.reduce((sum, count, bin) => sum + count * Math.max(0, size(bin) - maximum), 0) / total;
}
