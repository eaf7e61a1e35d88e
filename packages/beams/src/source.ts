import type { Beam, Card, Model, Remark } from '@grace-susy/core';
import { BUILT_IN, builtInSet } from './built-in/built-in-set.js';
import { formatEnergy, type Frame } from './card/energies.js';
import { reading, refusal, type Entry } from './card/entries.js';
import type { Species } from './card/species.js';
import { partonsOf } from './densities/parton-set.js';
import { parton } from './effects/even-in-log.js';
import type { Effect } from './effects/fraction.js';
import { laserPhotons } from './effects/laser.js';
import { equivalentPhotons } from './effects/photons.js';
import { radiation, radiationExponent } from './effects/radiation.js';
import { loadSet } from './lhapdf/load-set.js';
import type { Kind } from './mapping/beam-mapping.js';

export const PHOTON = { pdg: 22, mass: 0 };

/** What a beam supplies to the hard process, and how it splits to do so. */
export interface Source {
  readonly supply: Pick<Beam, 'partons' | 'density' | 'set'>;
  readonly effect?: Effect;
  readonly remnant?: Kind;
  readonly remarks?: readonly Remark[];
}

export const isBuiltIn = (pdf: Entry['pdf']): boolean => pdf === undefined || `${pdf}`.toLowerCase() === BUILT_IN;

function hadron(card: Card, entry: Entry, { pdg }: Species): Source {
  return reading(entry, 'pdf', () => {
    const set = isBuiltIn(entry.pdf) ? builtInSet : loadSet(entry.pdf!);
    const remarks = [...set.remarks];
    if (card.variations?.pdf && set.withoutUncertainty) {
      remarks.push({
        level: 'warning',
        text: `"variations.pdf" is incomplete: ${set.withoutUncertainty}.`,
      });
    }
    return { supply: partonsOf(set, pdg < 0), effect: parton, remarks };
  });
}

/** The card's α times the square of the lepton's charge. */
function couplingOf(entry: Entry, key: 'isr' | 'photons', charge: number, { parameters }: Model): number {
  if (parameters.alpha > 0) return parameters.alpha * charge * charge;
  throw refusal(entry, key, `cannot have "${key}": the model has no parameter "alpha"`);
}

export function sourceOf(card: Card, entry: Entry, species: Species, { sqrtS }: Frame, model: Model): Source {
  const { particle, pdg, mass } = species;
  if (!particle) return hadron(card, entry, species);
  if (entry.isr) {
    const epsilon = radiationExponent(couplingOf(entry, 'isr', particle.charge, model), mass, sqrtS);
    if (!(epsilon > 0)) {
      throw refusal(
        entry,
        'isr',
        `cannot have "isr": √s = ${formatEnergy(sqrtS)} is too near its mass for the structure function`,
      );
    }
    return { supply: { partons: [pdg] }, effect: radiation(epsilon), remnant: PHOTON };
  }
  const effect = entry.photons
    ? equivalentPhotons(couplingOf(entry, 'photons', particle.charge, model), mass, entry.photons.q2Max)
    : entry.laser && laserPhotons(entry.laser.x);
  if (effect) return { supply: { partons: [PHOTON.pdg] }, effect, remnant: { pdg, mass } };
  return { supply: { partons: [pdg] } };
}
