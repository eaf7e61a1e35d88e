// The resonances of a chain at another parameter point, seen from the events of the card's own.
import type { Remark } from '../../../contracts/model.js';
import { shareBetween, windowOf } from '../../../decays/chains/index.js';
import type { Chain, ChainResonance } from '../../../integrand/hard-process.js';
import { InputError } from '../../../support/errors/index.js';

/** Where the events reach less of a resonance than this, what they miss may look different. */
const WELL_COVERED = 0.5;

/** The share of their resonance, within its window, that lies within ours. */
function coverage(theirs: ChainResonance, ours: ChainResonance): number {
  const [mass, own] = [theirs.particle.mass.hi, ours.particle.mass.hi];
  if (theirs.reach === 0 || ours.reach === 0)
    return Number(theirs.reach === ours.reach && Math.abs(mass - own) <= 1e-9 * own);
  const [[low, high], [ourLow, ourHigh]] = [windowOf(theirs), windowOf(ours)];
  return shareBetween(theirs, Math.max(low, ourLow), Math.min(high, ourHigh)) / shareBetween(theirs, low, high);
}

/** Makes up for the tails that a wider resonance has beyond the masses of our events. */
export function coverageFactor(theirs: Chain, ours: Chain): number {
  return theirs.resonances.reduce((factor, resonance, k) => factor / coverage(resonance, ours.resonances[k]), 1);
}

export function judgeResonances(
  theirs: Chain,
  ours: Chain,
  name: string,
  place: readonly (string | number)[],
): Remark[] {
  return theirs.resonances.flatMap((resonance, k): Remark[] => {
    const [covered, { name: own }] = [coverage(resonance, ours.resonances[k]), resonance.particle];
    if (covered === 0)
      throw new InputError(
        `At the point "${name}", ${own} has another mass, which no weight can give an event. Use a scan.`,
        place,
      );
    const text =
      `The events reach only ${Number((100 * covered).toPrecision(2))} % of the peak that ${own} has at the point ` +
      `"${name}", and their weights stand for the rest. Raise "resonanceWindow", or make the events at a nearer point.`;
    return covered < WELL_COVERED ? [{ level: 'warning', text }] : [];
  });
}
