import type { WidthScheme } from '../contracts/amplitude.js';
import type { Cut } from '../contracts/cuts.js';
import type { KinematicsContext } from '../contracts/kinematics.js';
import type { Remark } from '../contracts/model.js';
import { isMasslessVector } from '../process/legs.js';
import { describeCut } from './describe.js';
import { energy } from './observables.js';
import { finalLegsWhere, type Scope } from './select-legs.js';
import { cutLongLivedDecays } from './singularities/long-lived.js';
import { openPoles } from './singularities/poles.js';
import { Reach } from './singularities/reach.js';
import { isOpen, refuseSingularities } from './singularities/refuse.js';

/** In GeV. */
const LEAST_PHOTON_ENERGY = 1;

export interface SettledCuts {
  /** With the default cuts. */
  readonly context: KinematicsContext;
  /** The default cuts alone. */
  readonly cuts: readonly Cut[];
  readonly remarks: readonly Remark[];
}

/** Adds the default cuts of a subprocess, and refuses it if its integral still diverges or is surely empty. */
export function settleCuts(given: KinematicsContext, options: Scope & { widthScheme?: WidthScheme } = {}): SettledCuts {
  const settled = addDefaultCuts(given);
  refuseSingularities(settled.context, options.widthScheme, options);
  return settled;
}

export function addDefaultCuts(given: KinematicsContext): SettledCuts {
  if (given.process.final.length === 1) return { context: given, cuts: [], remarks: [] };
  const photons = cutSoftPhotons(given);
  const decays = cutLongLivedDecays(withCuts(given, photons));
  const cuts = [...photons, ...decays.cuts];
  const notes = photons.map((cut): Remark => {
    return { level: 'note', text: `A photon without an energy or pt cut gets the default cut ${describeCut(cut)}.` };
  });
  return { context: withCuts(given, cuts), cuts, remarks: [...notes, ...decays.remarks] };
}

function withCuts(context: KinematicsContext, more: readonly Cut[]): KinematicsContext {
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
  return photons
    .filter((leg) => {
      const pole = soft.find(({ vanishing }) => vanishing!.legs === 1 << leg);
      const isOwn = ({ observable, legs, min }: Cut): boolean =>
        pole!.vanishing!.observables.includes(observable) && `${legs}` === `${leg}` && min > -Infinity;
      return pole && !reach.cuts.some(isOwn) && isOpen(pole, reach);
    })
    .map((leg) => ({ observable: energy, legs: [leg], min: LEAST_PHOTON_ENERGY, max: Infinity }));
}
