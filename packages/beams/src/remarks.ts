import { InputError, type Card, type Model, type Particle, type ParticleWord, type Remark } from '@grace-susy/core';
import { formatEnergy, type Frame } from './card/energies.js';
import { linesOf, particleWordOf, protonCode, type Entry } from './card/entries.js';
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

/** The spectrum of √ŝ counts as flat across a resonance if it changes only over this many widths. */
const MANY_WIDTHS = 20;

/** In GeV, as far as the card or the model gives it. */
function knownWidth({ widths = {} }: Card, particle: Particle, model: Model): number | undefined {
  const isOwn = (word: string): boolean => [particle, particle.anti].includes(model.particle(word)!);
  const given = typeof widths === 'string' ? widths : Object.entries(widths).findLast(([word]) => isOwn(word))?.[1];
  return given === 'auto' ? undefined : (given ?? particle.width);
}

/** A particle that is made alone has no width in its cross section, which matters at the peak of a lepton spectrum. */
export function zeroWidth(card: Card, entries: readonly Entry[], { sqrtS }: Frame, model: Model): Remark[] {
  const isPeaked = entries.every(
    ({ photons, laser, ...entry }) => !photons && !laser && !protonCode(particleWordOf(entry)),
  );
  if (!isPeaked || !entries.some(({ isr, spread, spectrum }) => isr || spread || spectrum)) return [];
  const blur = (sqrtS * Math.hypot(...entries.map(({ spread = 0 }) => spread))) / 2;
  return linesOf(card)
    .filter(({ final, decays }) => final.length === 1 && (!decays?.length || card.resonances === 'on-shell'))
    .flatMap(({ final: [word] }): Remark[] => {
      const particle = model.particle(word);
      const distance = Math.abs(sqrtS - (particle?.mass.hi ?? 0));
      const remedy = 'Give the process with its decay products, such as "e- e+ > mu- mu+".';
      if (blur === 0 && distance < 1e-9 * sqrtS && !entries[0].spectrum) {
        const cause = `${word} has no width as the only final particle, so its cross section is infinite at √s = ${formatEnergy(sqrtS)}`;
        throw new InputError(`${cause}. ${remedy}`, ['sqrtS']);
      }
      const width = particle && knownWidth(card, particle, model);
      if (width !== undefined && Math.max(blur, distance) > MANY_WIDTHS * width) return [];
      const text = `As the only final particle, ${word} is given no width. That is wrong if the spectrum of √ŝ changes within its width, as it does near √s. ${remedy}`;
      return [{ level: 'warning', text }];
    });
}

export function differentCouplings(sources: readonly Source[]): Remark[] {
  const [first, second] = sources.map(({ supply }) => supply.set?.name);
  if (!first || !second || first === second) return [];
  return [{ level: 'note', text: `The beams have different densities. αs is that of beam 1, ${first}.` }];
}

/** The amplitude is averaged over the chosen helicities alone, and the densities know of none. */
export function chosenHelicities(card: Card, entries: readonly Entry[], sources: readonly Source[]): Remark[] {
  return entries.flatMap(({ side, photons, laser }): Remark[] => {
    const isChosen = linesOf(card).some(({ helicities }) => helicities?.[side + 1]?.length === 1);
    if (!isChosen || !(photons || laser || sources[side].supply.density)) return [];
    const text =
      `Beam ${side + 1} supplies both helicities equally, but the result is as if all had the one that the process names. ` +
      "Halve it for that helicity's share.";
    return [{ level: 'warning', text }];
  });
}
