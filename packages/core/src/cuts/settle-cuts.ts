import type { Cut } from '../contracts/cuts.js';
import type { KinematicsContext } from '../contracts/kinematics.js';
import type { Remark } from '../contracts/model.js';
import { isMasslessVector } from '../process/legs.js';
import { describeCut } from './describe.js';
import { energy } from './observables.js';
import { finalLegsWhere } from './select-legs.js';
import { openPoles } from './singularities/poles.js';
import { Reach } from './singularities/reach.js';
import { isOpen } from './singularities/refuse.js';

/** In GeV. */
const LEAST_PHOTON_ENERGY = 1;

export interface SettledCuts {
  /** With the default cuts. */
  readonly context: KinematicsContext;
  /** The default cuts alone. */
  readonly cuts: readonly Cut[];
  readonly remarks: readonly Remark[];
}

/** The cuts on soft photons, which need no widths. */
export function addPhotonCuts(given: KinematicsContext): SettledCuts {
  const photons = given.process.final.length > 1 ? cutSoftPhotons(given) : [];
  const notes = photons.map((cut): Remark => {
    return { level: 'note', text: `A photon without an energy or pt cut gets the default cut ${describeCut(cut)}.` };
  });
  return { context: withCuts(given, photons), cuts: photons, remarks: notes };
}

export function withCuts(context: KinematicsContext, more: readonly Cut[]): KinematicsContext {
  const { cuts, laboratory } = context;
  if (!laboratory) return { ...context, cuts: [...cuts, ...more] };
  return {
    ...context,
    cuts: [...cuts, ...more.filter(({ observable }) => observable.boostInvariant)],
    laboratory: { ...laboratory, cuts: [...laboratory.cuts, ...more] },
  };
}

/** For each final photon whose soft pole the cuts leave open, and whose energy or pT has no lower end of the user's. */
function cutSoftPhotons(context: KinematicsContext): Cut[] {
  const photons = finalLegsWhere(context.process, (particle) => isMasslessVector(particle) && particle.colour === 1);
  if (photons.length === 0) return [];
  const reach = new Reach(context);
  const soft = openPoles(context.graphs, reach).filter(({ isSoft }) => isSoft);
  const open = photons.filter((leg) => {
    const pole = soft.find(({ vanishing }) => vanishing!.legs === 1 << leg);
    const isOwn = ({ observable, legs, min }: Cut): boolean =>
      pole!.vanishing!.observables.includes(observable) && `${legs}` === `${leg}` && min > -Infinity;
    return pole && !reach.cuts.some(isOwn) && isOpen(pole, reach);
  });
  return defaultCutsOn(open);
}

export function defaultCutsOn(photons: readonly number[]): Cut[] {
  return photons.map((leg) => ({ observable: energy, legs: [leg], min: LEAST_PHOTON_ENERGY, max: Infinity }));
}
