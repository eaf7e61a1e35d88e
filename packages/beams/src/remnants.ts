import type { Event, EventParticle } from '@grace-susy/core';
import { lightConeMomentum } from './card/energies.js';
import { COLLISION } from './mapping/beam-mapping.js';

interface Kind {
  readonly pdg: number;
  /** In GeV. */
  readonly mass: number;
}

/** A lepton that splits in two: into what collides, and a remnant that goes on along the beam. */
export interface Split {
  readonly beam: Kind;
  readonly remnant: Kind;
}

/** A photon with less than this share of its beam is left out. The beam of the record is then short of as much. */
const SOFTEST = 1e-12;

/** On its mass shell, with E + |p| along its beam. */
function alongBeam(side: number, large: number, mass: number): EventParticle['momentum'] {
  const small = (mass * mass) / large;
  return [(large + small) / 2, 0, 0, (side === 0 ? large - small : small - large) / 2];
}

/**
 * The event with the leptons before their splitting as its incoming particles, and their remnants as the last outgoing
 * ones. So the record balances by itself, and leaves a shower nothing to add to a lepton beam.
 */
export function withRemnants(splits: readonly (Split | undefined)[], event: Event, collision: Float64Array): Event {
  // E + pz and E − pz of all that goes out.
  const total = [1, -1].map((sign) => collision[COLLISION.energy] * Math.exp(sign * collision[COLLISION.rapidity]));
  const lost = total.map((hard, side) => hard * Math.expm1(-collision[COLLISION.kept + side]));
  const remnants = splits.flatMap((split, side): EventParticle[] => {
    if (!split || (split.remnant.mass === 0 && lost[side] < SOFTEST * total[side])) return [];
    const { pdg, mass } = split.remnant;
    const large = Math.max(lost[side], mass);
    total[side] += large;
    total[1 - side] += (mass * mass) / large;
    return [{ pdg, mass, status: 'outgoing', mothers: [0, 1], colour: [0, 0], momentum: alongBeam(side, large, mass) }];
  });
  if (remnants.length === 0) return event;

  const kinds = splits.map((split, side) => split?.beam ?? event.particles[side]);
  const sqrtS = Math.sqrt(total[0] * total[1]);
  const incoming = kinds.map(({ pdg, mass }, side): EventParticle => {
    const { helicity, ...parton } = event.particles[side];
    const large = (total[side] / sqrtS) * lightConeMomentum(sqrtS, mass, kinds[1 - side].mass);
    // Radiation keeps a lepton's helicity. That of a photon says nothing of the lepton's.
    return { ...parton, pdg, mass, momentum: alongBeam(side, large, mass), ...(pdg === parton.pdg && { helicity }) };
  });
  return { ...event, particles: [...incoming, ...event.particles.slice(2), ...remnants] };
}
