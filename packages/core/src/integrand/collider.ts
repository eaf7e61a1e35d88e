import type { Beam, Beams } from '../contracts/beams.js';

/** What follows from the beams' energies. All in GeV. */
export interface Collider {
  readonly sqrtS: number;
  /** Of the frame in which the beams' momenta cancel. */
  readonly rapidity: number;
  /** The least and the most √ŝ. */
  readonly energies: readonly [min: number, max: number];
}

/** Below this, a rapidity is the rounding of two energies. */
const AT_REST = 1e-12;

/** E + |p| and E − |p|, the second without a difference. */
function lightCone({ energy, mass = 0 }: Beam): [number, number] {
  const large = energy + Math.sqrt(Math.max(0, (energy - mass) * (energy + mass)));
  return [large, mass ** 2 / large];
}

export function colliderOf(beams: Beams): Collider {
  const [[plus1, minus1], [minus2, plus2]] = beams.beams.map(lightCone);
  const [plus, minus] = [plus1 + plus2, minus1 + minus2];
  const sqrtS = beams.sqrtS ?? Math.sqrt(plus * minus);
  const rapidity = beams.sqrtS === undefined ? Math.log(plus / minus) / 2 : 0;
  const hasDensity = beams.beams.some(({ density }) => density);
  return {
    sqrtS,
    rapidity: Math.abs(rapidity) < AT_REST ? 0 : rapidity,
    energies: beams.energies ?? [hasDensity ? 0 : sqrtS, sqrtS],
  };
}

export const energyVaries = ({ energies: [min, max] }: Collider): boolean => min < max;

/** Whether the laboratory differs from the centre-of-mass frame of some collision. */
export const collisionsMove = (collider: Collider): boolean => collider.rapidity !== 0 || energyVaries(collider);

/** The rapidities in the laboratory of the collisions above some √ŝ. */
export function rapiditiesOf(beams: Beams, leastEnergy: number): [min: number, max: number] {
  const { sqrtS, rapidity, energies } = colliderOf(beams);
  const least = Math.max(leastEnergy, energies[0]);
  // A collision is furthest forward where beam 1 brings all it can, and beam 2 only what that √ŝ needs.
  const [forward, backward] = beams.beams.map(({ largestFraction }, k) => {
    const most = largestFraction === undefined ? Math.max(sqrtS, energies[1]) : largestFraction * sqrtS;
    return beams.beams[1 - k].density || beams.mapping ? Math.log(most / least) : 0;
  });
  return [rapidity - backward, rapidity + forward];
}
