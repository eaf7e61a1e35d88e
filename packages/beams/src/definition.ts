import type { BeamsDefinition, Card } from '@grace-susy/core';
import { entriesOf, particleWordOf, protonCode, reading, type Entry } from './card/entries.js';
import { createBeams } from './create-beams.js';
import { filesOfSet } from './lhapdf/load-set.js';
import { isBuiltIn } from './source.js';

const LIGHT_QUARKS = [1, 2, 3, 4];
const BOTTOM = 5;
/** Each light lepton, with the words that a card has for it before there is a model. */
const LIGHT_LEPTONS = [
  [11, /^(e[+-]?|(anti-?)?electron|positron|-?11)$/i],
  [13, /^(mu[+-]?|(anti-?)?muon|-?13)$/i],
] as const;

const isProton = (entry: Entry): boolean => protonCode(particleWordOf(entry)) !== undefined;

/** A lepton keeps its mass where its beam radiates, or is at rest. */
function masslessLeptons(entries: readonly Entry[]): number[] {
  const massive = entries.filter(({ isr, photons, energy }) => isr || photons || energy === 'rest').map(particleWordOf);
  return LIGHT_LEPTONS.filter(([, words]) => !massive.some((word) => words.test(`${word}`))).map(([pdg]) => pdg);
}

function filesOf(card: Card, entry: Entry): string[] {
  const { pdf, spectrum } = entry;
  const ofSet = isBuiltIn(pdf) ? [] : reading(entry, 'pdf', () => filesOfSet(pdf!, card.variations?.pdf ?? false));
  return spectrum ? [...ofSet, spectrum] : ofSet;
}

export const colliderBeams: BeamsDefinition = {
  name: 'collider',
  description: 'protons, leptons with radiation, spread or a spectrum, photons, and targets at rest',
  // A model's own particle p needs none of this.
  serves: (card, model) =>
    card.beams !== undefined ||
    entriesOf(card).some((entry) => isProton(entry) && !model?.particle(particleWordOf(entry)!)),
  massless(card) {
    const entries = entriesOf(card);
    if (!entries.some(isProton)) return { always: [] };
    return { always: [...LIGHT_QUARKS, ...masslessLeptons(entries)], ifInitial: [BOTTOM] };
  },
  files: (card) => [...new Set(entriesOf(card).flatMap((entry) => filesOf(card, entry)))],
  create: createBeams,
};
