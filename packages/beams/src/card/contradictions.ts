import type { BeamCard, Card } from '@grace-susy/core';
import { linesOf, refusal, type Entry } from './entries.js';
import type { Species } from './species.js';

/** A Gaussian any wider would reach negative energies. */
const WIDEST_SPREAD = 0.1;

/** The keys that take a share of a lepton's energy. Each describes the whole of what the beam supplies. */
const SPLITTINGS = ['isr', 'photons', 'laser'] as const;

function checkSplitting(entry: Entry, key: (typeof SPLITTINGS)[number], { name, mass, particle }: Species): void {
  const refuse = (reason: string, hint?: string): never => {
    throw refusal(entry, key, `cannot have "${key}": ${reason}`, hint);
  };
  if (!particle) {
    const hint = key === 'photons' ? ' For the photons in a proton, take a "pdf" that has them.' : '';
    return refuse(`that is for charged leptons, and ${name} is a hadron`, hint);
  }
  if (particle.charge === 0) {
    refuse(
      `${name} is neutral`,
      key === 'isr' ? '' : ' The "particle" of the beam is the lepton, and the process names the photon.',
    );
  }
  if (particle.spin !== 'fermion' || particle.colour !== 1) refuse(`that is for charged leptons, and ${name} is none`);
  if (mass === 0 && key !== 'laser')
    refuse(`${name} is massless, so it would radiate without bound`, ' Give it a mass in "parameters".');
}

function checkPolarisation(card: Card, entry: Entry, { particle }: Species): void {
  const key = (['photons', 'laser'] as const).find((source) => entry[source]);
  const isPolarised = linesOf(card).some(({ polarisation }) => polarisation?.[entry.side + 1]);
  if (isPolarised && (key || !particle)) {
    const supplied = key ? `its photons from "${key}"` : 'its partons';
    throw refusal(entry, key ?? 'particle', `cannot have a "polarisation": ${supplied} are unpolarised`);
  }
}

/** Refuses the keys of a beam that do not fit its particle, or each other. */
export function checkEntry(card: Card, entry: Entry, species: Species, isAtRest: boolean): void {
  const splittings = SPLITTINGS.filter((key) => entry[key]);
  if (splittings.length > 1) {
    const [first, second] = splittings;
    const supplies = first === 'isr' ? 'the lepton after radiation, or photons' : 'photons of one kind';
    throw refusal(
      entry,
      second,
      `has both "${first}" and "${second}", which contradict each other: it supplies ${supplies}`,
    );
  }
  for (const key of splittings) checkSplitting(entry, key, species);
  if (entry.pdf !== undefined && species.particle) {
    throw refusal(entry, 'pdf', `cannot have a "pdf": that is for p and p~, and its particle is ${species.name}`);
  }
  const moving: (keyof BeamCard)[] = ['spread', 'spectrum', 'photons', 'laser'];
  const key = moving.find((candidate) => entry[candidate]);
  if (isAtRest && key) throw refusal(entry, key, `is at rest, and cannot have "${key}"`);
  if ((entry.spread ?? 0) > WIDEST_SPREAD) {
    throw refusal(
      entry,
      'spread',
      `has a "spread" of ${entry.spread}, above the limit of ${WIDEST_SPREAD}`,
      ' It is relative: 0.001 is 0.1 %.',
    );
  }
  checkPolarisation(card, entry, species);
}
