import { InputError, type Beam, type Beams, type Card, type Model, type Remark } from '@grace-susy/core';
import { checkEntry } from './card/contradictions.js';
import { frameOf, partonFrame, remarksOnEnergies, type Frame } from './card/energies.js';
import { entriesOf, linesOf, reading, refusal, type Entry } from './card/entries.js';
import { speciesOf, type Species } from './card/species.js';
import { energySpread } from './effects/spread.js';
import { beamMapping, energiesOf, largestFraction, type Stage } from './mapping/beam-mapping.js';
import { chosenHelicities, differentCouplings, doubleCounting, zeroWidth } from './remarks.js';
import { withRemnants } from './remnants.js';
import { PHOTON, sourceOf } from './source.js';
import { chooseChannel } from './spectrum/choose-channel.js';
import { tabulatedSpectrum } from './spectrum/tabulated.js';

function spectrumOf(
  entries: readonly Entry[],
  species: readonly Species[],
  { sqrtS }: Frame,
  model: Model,
): { stages: Stage[]; remarks: Remark[] } {
  const [first, second] = entries;
  if (first.spectrum !== second.spectrum) {
    const [naming, other] = first.spectrum ? entries : [second, first];
    throw refusal(
      naming,
      'spectrum',
      `has a "spectrum" that beam ${other.side + 1} does not have`,
      ' One file describes both beams, and both must name it.',
    );
  }
  const scaling = entries.find(({ spectrumEnergy }) => spectrumEnergy !== undefined);
  if (scaling && !first.spectrum) throw refusal(scaling, 'spectrumEnergy', 'has a "spectrumEnergy", but no "spectrum"');
  const energy = scaling?.spectrumEnergy;
  if ((second.spectrumEnergy ?? energy) !== energy)
    throw refusal(second, 'spectrumEnergy', 'has another "spectrumEnergy" than beam 1');
  const path = first.spectrum;
  if (!path) return { stages: [], remarks: [] };
  const codes = species.map(({ pdg }) => pdg);
  const { channel, remarks } = reading(first, 'spectrum', () => chooseChannel(path, codes, sqrtS, model, energy));
  const stages = tabulatedSpectrum(channel).map((effect, side): Stage => {
    // A spectrum that only ever lowers the energy of a charged beam is beamstrahlung.
    const radiates = effect.range[1] <= 0 && Boolean(species[side].particle?.charge);
    return { side, effect, splits: radiates, remnant: radiates ? PHOTON : undefined };
  });
  return { stages, remarks };
}

/** On a target at rest, s = m₁² + m₂² + 2mE, so only a part of it follows the beam's energy. */
function spreadOf({ spread, side }: Entry, { target, masses, energies, sqrtS }: Frame): Stage[] {
  if (!spread) return [];
  const part = target === undefined ? 1 : (2 * masses[target] * energies[side]) / sqrtS ** 2;
  return [{ side, effect: energySpread(spread * part), splits: false }];
}

const distinct = (remarks: readonly Remark[]): Remark[] => [
  ...new Map(remarks.map((remark) => [remark.text, remark])).values(),
];

/** Each beam goes through its spectrum, then its spread, and then its splitting. */
export function createBeams(card: Card, model: Model): Beams {
  if (linesOf(card).some(({ initial }) => initial.length !== 2)) {
    throw new InputError('A decay has no beams: they need a process with two initial particles.', [
      card.beams ? 'beams' : 'process',
    ]);
  }
  const entries = entriesOf(card);
  const species = entries.map((entry) => speciesOf(entry, model));
  const frame = frameOf(
    card,
    entries,
    species.map(({ mass }) => mass),
  );
  entries.forEach((entry, side) => checkEntry(card, entry, species[side], side === frame.target));
  const ofEnergies = remarksOnEnergies(card, entries, frame);
  const sources = entries.map((entry, side) => sourceOf(card, entry, species[side], frame, model));
  const spectrum = spectrumOf(entries, species, frame, model);
  const hasHadronTarget = frame.target !== undefined && !species[frame.target].particle;
  const colliding = hasHadronTarget ? partonFrame(frame) : frame;
  const stages: Stage[] = [
    ...spectrum.stages,
    ...entries.flatMap((entry) => spreadOf(entry, colliding)),
    ...sources.flatMap(({ effect, remnant }, side) => (effect ? [{ side, effect, splits: true, remnant }] : [])),
  ];
  const [first, second] = species.map(({ pdg, mass }, side): Beam => ({
    pdg,
    mass,
    energy: frame.energies[side],
    largestFraction: largestFraction(stages, side),
    ...sources[side].supply,
  }));
  // Partons of moving beams alone are left to the run's own mapping.
  const needsMapping = hasHadronTarget || stages.some(({ side, splits }) => !splits || species[side].particle);
  return {
    beams: [first, second],
    ...(frame.rapidity === 0 && { sqrtS: frame.sqrtS }),
    remarks: distinct([
      ...ofEnergies,
      ...sources.flatMap(({ remarks = [] }) => remarks),
      ...spectrum.remarks,
      ...differentCouplings(sources),
      ...chosenHelicities(card, entries, sources),
      ...doubleCounting(card, entries, model),
      ...zeroWidth(card, entries, frame, model),
    ]),
    ...(needsMapping && {
      energies: energiesOf(stages, colliding),
      mapping: (context) => beamMapping(stages, colliding, context),
    }),
    ...(stages.some(({ remnant }) => remnant) && {
      complete: (event, collision) => withRemnants(species, stages, event, collision),
    }),
  };
}
