import type { EventParticle } from '../contracts/events.js';
import type { Model } from '../contracts/model.js';
import type { Random } from '../support/numeric/random.js';
import { type DecayTables, isLeftToShower } from './tables.js';

/** ħc in GeV mm. */
const HBAR_C = 1.973269804e-13;

/** In mm: no detector sees a shorter flight. */
const SHORTEST = 1e-6;

/** Gives each long-lived particle of a record a proper time, drawn from its width. */
export function lifetimeDrawer(
  model: Model,
  tables: DecayTables,
): (record: readonly EventParticle[], random: Random) => readonly EventParticle[] {
  const means = new Map<number, number>();
  const meanOf = ({ pdg, status }: EventParticle): number => {
    if (status === 'incoming') return 0;
    let mean = means.get(pdg);
    if (mean === undefined) {
      const particle = model.particle(pdg);
      const mayLive =
        particle &&
        particle.mass.hi > 0 &&
        !isLeftToShower(particle) &&
        !tables.isWiderThan(particle, HBAR_C / SHORTEST);
      const width = mayLive ? tables.widthOf(particle) : 0;
      means.set(pdg, (mean = width > 0 && HBAR_C / width >= SHORTEST ? HBAR_C / width : 0));
    }
    return mean;
  };
  return (record, random) =>
    record.some(meanOf)
      ? record.map((entry) => (meanOf(entry) ? { ...entry, lifetime: -meanOf(entry) * Math.log(random()) } : entry))
      : record;
}
