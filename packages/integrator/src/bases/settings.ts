import { InputError, type IntegrationOptions, type PhaseSpace } from '@grace-susy/core';

const DEFAULT_ACCURACY = 0.001;
/** With fewer variables that matter, hypercubes do as well, and know their error better. */
const FEWEST_FOR_SOBOL = 3;
/** The tallies of an iteration, and the list of iterations, are held in memory. */
const LIMITS = { ncall: 1e8, itmx1: 1e4, itmx2: 1e4 } as const;

/** The card's options with their defaults, and what the integrator keeps of the phase space. */
export interface Settings {
  /** Relative, as is `gridAccuracy`. */
  readonly accuracy: number;
  readonly gridAccuracy?: number;
  /** Where the card fixes the points of an iteration. */
  readonly ncall?: number;
  readonly itmx1?: number;
  readonly itmx2?: number;
  /** The number of leading variables that are cut into hypercubes. */
  readonly nwild: number;
  /** Whether quasi-random points take the place of hypercubes, wherever a channel has enough. */
  readonly sobol?: boolean;
  /** The variables whose grids adapt. */
  readonly adaptive: readonly number[];
  /** Points in the first iteration. */
  readonly firstCalls: number;
  readonly chunkCalls: number;
}

/** Some tens of milliseconds, given that each further leg brings three variables and multiplies the cost. */
function chunkCalls(dimensions: number): number {
  const byFinalLegs = [32768, 16384, 8192];
  return byFinalLegs[Math.ceil((dimensions - 2) / 3)] ?? 4096;
}

/** Whether the channels of each part are weighed as one density. A lone channel has nothing to gain from it. */
export function isMixture({ inverse, channels }: PhaseSpace): boolean {
  return inverse !== undefined && channels.length > 1;
}

function firstCalls(phaseSpace: PhaseSpace, accuracy: number): number {
  const { dimensions, wildDimensions = dimensions, channels, parts = [channels.length] } = phaseSpace;
  const enough = Math.min(256 * 2 ** Math.min(wildDimensions, 5), Math.max(2048, accuracy ** -2));
  // In a mixture, every channel learns from the points of all.
  const least = isMixture(phaseSpace)
    ? Math.max(Math.min(enough, 2048), 4 * channels.length)
    : Math.max(enough, 16 * channels.length);
  return Math.ceil(Math.max(least, 256 * parts.length));
}

export function settingsOf(phaseSpace: PhaseSpace, options: IntegrationOptions): Settings {
  const { dimensions, wildDimensions = dimensions } = phaseSpace;
  const { acc1, acc2, ncall, itmx1, itmx2, nwild = wildDimensions, ig = [] } = options;
  const refuseExcess = (key: string, count: number): void => {
    if (count <= dimensions) return;
    const text = `"${key}" is for ${count} variables, but this integral has ${dimensions}.`;
    throw new InputError(text, ['integration', key]);
  };
  refuseExcess('nwild', nwild);
  refuseExcess('ig', ig.length);
  for (const key of ['ncall', 'itmx1', 'itmx2'] as const) {
    if ((options[key] ?? 0) <= LIMITS[key]) continue;
    throw new InputError(`"${key}" is limited to ${LIMITS[key].toLocaleString('en')}.`, ['integration', key]);
  }

  const asked = Math.min(options.accuracy ?? Infinity, (acc2 ?? Infinity) / 100);
  const accuracy = asked < Infinity ? asked : DEFAULT_ACCURACY;
  return {
    accuracy,
    gridAccuracy: acc1 === undefined ? undefined : acc1 / 100,
    ncall,
    itmx1,
    itmx2,
    nwild,
    sobol: options.nwild === undefined && wildDimensions >= FEWEST_FOR_SOBOL,
    adaptive: Array.from({ length: dimensions }, (_, k) => k).filter((k) => ig[k] ?? k < wildDimensions),
    firstCalls: firstCalls(phaseSpace, accuracy),
    chunkCalls: chunkCalls(dimensions),
  };
}
