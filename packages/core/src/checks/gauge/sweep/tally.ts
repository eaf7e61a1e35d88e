/** Differences are counted in bins of their logarithm, up to the first edge that is not below them. */
const BINS_PER_DECADE = 20;

/** The lowest bin is for amplitudes that agree in every digit. */
const NO_DIFFERENCE = 1e-40;

/** The number of processes that a tally names. */
const NAMED = 20;

export interface NamedDifference {
  readonly process: string;
  readonly difference: number;
}

/** What a part of a sweep found, as plain JSON. */
export interface SweepTally {
  /**
   * - `gaugeFree`: no graph has a vector or Goldstone line, and no leg has a Ward identity.
   * - `vanishing`: the graphs cancel in both gauges.
   * - `tooLarge`: not checked, because a vertex has too many components.
   */
  readonly counts: Record<'passed' | 'failed' | 'noGraph' | 'gaugeFree' | 'vanishing' | 'tooLarge', number>;
  readonly bins: Record<number, number>;
  /** Processes that needed quadruple precision, and their largest difference there. */
  readonly repeated: { count: number; worst: number };
  worst?: NamedDifference;
  /** The first few. */
  readonly failures: NamedDifference[];
  /** Hexadecimal, with bit k for vertex k of the model. */
  exercised: string;
}

export function emptyTally(): SweepTally {
  const counts = { passed: 0, failed: 0, noGraph: 0, gaugeFree: 0, vanishing: 0, tooLarge: 0 };
  return { counts, bins: {}, repeated: { count: 0, worst: 0 }, failures: [], exercised: '0' };
}

export function binOf(difference: number): number {
  return Math.ceil(BINS_PER_DECADE * Math.log10(Math.max(difference, NO_DIFFERENCE)));
}

export function addTally(total: SweepTally, part: SweepTally): void {
  for (const kind of Object.keys(total.counts) as (keyof SweepTally['counts'])[])
    total.counts[kind] += part.counts[kind];
  for (const [bin, count] of Object.entries(part.bins)) total.bins[+bin] = (total.bins[+bin] ?? 0) + count;
  total.repeated.count += part.repeated.count;
  total.repeated.worst = Math.max(total.repeated.worst, part.repeated.worst);
  if (part.worst && part.worst.difference > (total.worst?.difference ?? -1)) total.worst = part.worst;
  total.failures.push(...part.failures.slice(0, NAMED - total.failures.length));
  total.exercised = (BigInt(`0x${total.exercised}`) | BigInt(`0x${part.exercised}`)).toString(16);
}

function upperEdge(bin: number): number {
  return bin === binOf(0) ? 0 : Number((10 ** (bin / BINS_PER_DECADE)).toPrecision(3));
}

function sortedBins({ bins }: SweepTally): number[] {
  return Object.keys(bins)
    .map(Number)
    .sort((a, b) => a - b);
}

/** An upper bound, at most 12 % too large. It is zero where nothing was compared. */
export function medianOf(tally: SweepTally): number {
  let rest = (tally.counts.passed + tally.counts.failed) / 2;
  const bin = sortedBins(tally).find((bin) => (rest -= tally.bins[bin]) <= 0);
  return bin === undefined ? 0 : upperEdge(bin);
}

/** How many differences lie in each decade, named by its upper end. */
export function distributionOf(tally: SweepTally): { upTo: number; count: number }[] {
  const decades = new Map<number, number>();
  for (const bin of sortedBins(tally)) {
    const decade = Math.ceil(bin / BINS_PER_DECADE);
    decades.set(decade, (decades.get(decade) ?? 0) + tally.bins[bin]);
  }
  return [...decades].map(([decade, count]) => ({ upTo: upperEdge(decade * BINS_PER_DECADE), count }));
}
