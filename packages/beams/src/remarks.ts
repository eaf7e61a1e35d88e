import type { Card, Model, ParticleWord, Remark } from '@grace-susy/core';
import { linesOf, type Entry } from './card/entries.js';
import { PHOTON, type Source } from './source.js';

function standsForPhoton(word: ParticleWord, card: Card, model: Model): boolean {
  const members = card.labels?.[word]?.map((member) => model.particle(member)) ?? model.labels?.[word];
  return (members ?? [model.particle(word)]).some((particle) => particle?.pdg === PHOTON.pdg);
}

/** The structure function sums over the photons that the beams radiate, at any angle. */
export function doubleCounting(card: Card, entries: readonly Entry[], model: Model): Remark[] {
  const hasPhoton = linesOf(card).some(({ final }) => final.some((word) => standsForPhoton(word, card, model)));
  if (!hasPhoton || !entries.some(({ isr }) => isr)) return [];
  const text =
    'The process has a final photon, and "isr" holds the photons that the beams radiate too. This result and that of the ' +
    'process without the photon count that radiation twice, so do not add them. Keep the photon hard and away from the beams.';
  return [{ level: 'warning', text }];
}

/** A particle that is made alone has no width in its cross section. */
export function zeroWidth(card: Card, entries: readonly Entry[]): Remark[] {
  const isMadeAlone = linesOf(card).some(({ final }) => final.length === 1);
  if (!isMadeAlone || !entries.some(({ isr, spread, spectrum }) => isr || spread || spectrum)) return [];
  const text =
    'A process with one final particle neglects its width, which is wrong where the spectrum of √ŝ changes within that ' +
    'width, as near the peak at √s. There, give the process with its decay products, such as "e- e+ > mu- mu+".';
  return [{ level: 'warning', text }];
}

export function differentCouplings(sources: readonly Source[]): Remark[] {
  const [first, second] = sources.map(({ supply }) => supply.set?.name);
  if (!first || !second || first === second) return [];
  return [{ level: 'note', text: `The beams have different densities. αs is that of beam 1, ${first}.` }];
}
