import type { Event, EventParticle } from '@grace-susy/core';
import { lightConeMomentum } from './card/energies.js';
import { COLLISION, type Kind, type Stage } from './mapping/beam-mapping.js';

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
export function withRemnants(
  beams: readonly Kind[],
  stages: readonly Stage[],
  event: Event,
  collision: Float64Array,
): Event {
  // E + pz and E − pz of all that goes out.
  const total = [1, -1].map((sign) => collision[COLLISION.energy] * Math.exp(sign * collision[COLLISION.rapidity]));
  const kinds: Kind[] = event.particles.slice(0, 2);
  const remnants: EventParticle[] = [];
  // Each splitting is undone, the last one first.
  for (let k = stages.length - 1; k >= 0; k--) {
    const { side, remnant } = stages[k];
    const lost = Math.expm1(-collision[COLLISION.stages + k]);
    if (!remnant || (remnant.mass === 0 && lost < SOFTEST)) continue;
    const { pdg, mass } = remnant;
    const large = Math.max(lost * total[side], mass);
    total[side] += large;
    total[1 - side] += (mass * mass) / large;
    kinds[side] = beams[side];
    remnants.unshift({
      pdg,
      mass,
      status: 'outgoing',
      mothers: [0, 1],
      colour: [0, 0],
      momentum: alongBeam(side, large, mass),
    });
  }
  if (remnants.length === 0) return event;

  const sqrtS = Math.sqrt(total[0] * total[1]);
  const incoming = kinds.map(({ pdg, mass }, side): EventParticle => {
    const { helicity, ...parton } = event.particles[side];
    const large = (total[side] / sqrtS) * lightConeMomentum(sqrtS, mass, kinds[1 - side].mass);
    // Radiation keeps a lepton's helicity. That of a photon says nothing of the lepton's.
    return { ...parton, pdg, mass, momentum: alongBeam(side, large, mass), ...(pdg === parton.pdg && { helicity }) };
  });
  return { ...event, particles: [...incoming, ...event.particles.slice(2), ...remnants] };
}
