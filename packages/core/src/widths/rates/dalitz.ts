import type { Amplitude } from '../../contracts/amplitude.js';
import { breakupMomentum } from './channel.js';
import { integrateUnitInterval, POINTS_PER_PANEL, type Peak, integrateOverPeaks } from './quadrature.js';

/** Enough to close in on a peak at the edge that is a millionth of the range wide. */
export const MAX_PANELS = 24;

/** A decay into a spectator and a pair, at one mass of the pair. */
export interface PairPoint {
  readonly mass: number;
  /** The spectator's momentum in the parent's frame. */
  readonly recoil: number;
  /** The momentum of either member in the pair's frame. */
  readonly inner: number;
  /** dΓ/du for |M|² = 1. */
  readonly weight: number;
}

/** A pole inside the Dalitz plot, in the mass of the two products that are not the `spectator`. */
export interface Resonance {
  readonly spectator: number;
  readonly mass: number;
  readonly width: number;
}

/** A decay at rest into three bodies of these masses, which share the kinetic energy `release`. */
export interface ThreeBodies {
  readonly masses: readonly number[];
  readonly release: number;
  readonly resonances?: readonly Resonance[];
  /** Of the coarse rule. The result is better by orders of magnitude. */
  readonly tolerance?: number;
}

/**
 * The pair's mass goes over its range as sin²(πu/2), which takes the square roots out of both ends.
 * @param masses Of the spectator and of the pair's members.
 */
export function pairPoint(release: number, [spectator, first, second]: readonly number[], u: number): PairPoint {
  const [sin, cos] = [Math.sin((Math.PI * u) / 2), Math.cos((Math.PI * u) / 2)];
  const mass = first + second + release * sin ** 2;
  const recoil = breakupMomentum(release * cos ** 2, mass, spectator);
  const inner = breakupMomentum(release * sin ** 2, first, second);
  const parent = spectator + first + second + release;
  const jacobian = Math.PI * release * sin * cos;
  return { mass, recoil, inner, weight: (recoil * inner * jacobian) / (32 * Math.PI ** 3 * parent ** 2) };
}

/** Where a pole lies in that variable u, if its mass is `excess` above the threshold of the pair. */
export function peakOf(excess: number, width: number, release: number): Peak {
  const slope = Math.PI * Math.sqrt(excess * (release - excess));
  return { at: (2 / Math.PI) * Math.asin(Math.sqrt(excess / release)), halfWidth: Math.min(1, width / 2 / slope) };
}

/** The share of a point that goes to the resonances with this spectator, so that each part has peaks in one mass only. */
function shareOf(own: number, { masses, resonances = [] }: ThreeBodies, momenta: Float64Array, point: number): number {
  const parent = momenta[16 * point];
  let [mine, total] = [0, 0];
  for (const { spectator, mass, width } of resonances) {
    const square = parent ** 2 + masses[spectator] ** 2 - 2 * parent * momenta[16 * point + 4 * (spectator + 1)];
    const height = (mass * width) / ((square - mass ** 2) ** 2 + (mass * width) ** 2);
    total += height;
    if (spectator === own) mine += height;
  }
  return total === 0 ? 1 : mine / total;
}

function partOf(spectator: number, decay: ThreeBodies, amplitude: Amplitude): number {
  const { release, resonances = [], tolerance = 1e-3 } = decay;
  const legs = [0, 1, 2].map((k) => (spectator + k) % 3);
  const masses = legs.map((leg) => decay.masses[leg]);
  const momenta = new Float64Array(16 * POINTS_PER_PANEL);
  const values = new Float64Array(POINTS_PER_PANEL);

  const averageOverAngle = ({ mass, recoil, inner }: PairPoint): number => {
    const gamma = Math.hypot(mass, recoil) / mass;
    const setMember = (point: number, member: number, across: number, along: number): void => {
      const [own, at] = [masses[member], 16 * point + 4 * (legs[member] + 1)];
      const boosted = gamma * along + (recoil / mass) * Math.sqrt(own * own + inner * inner);
      momenta[at] = Math.sqrt(own * own + across * across + boosted * boosted);
      momenta[at + 1] = across;
      momenta[at + 3] = boosted;
    };
    const sample = (points: readonly number[]): Float64Array => {
      points.forEach((x, k) => {
        const [across, along] = [2 * inner * Math.sqrt(x * (1 - x)), inner * (1 - 2 * x)];
        momenta[16 * k] = masses[0] + masses[1] + masses[2] + release;
        momenta[16 * k + 4 * (spectator + 1)] = Math.sqrt(masses[0] ** 2 + recoil ** 2);
        momenta[16 * k + 4 * (spectator + 1) + 3] = -recoil;
        setMember(k, 1, across, along);
        setMember(k, 2, -across, -along);
      });
      amplitude.evaluate(momenta, points.length, values);
      for (let k = 0; k < points.length; k++) values[k] *= shareOf(spectator, decay, momenta, k);
      return values;
    };
    return integrateUnitInterval(sample, tolerance, MAX_PANELS);
  };

  const density = (u: number): number => {
    const point = pairPoint(release, masses, u);
    return point.weight * averageOverAngle(point);
  };
  const peaks = resonances
    .filter((resonance) => resonance.spectator === spectator)
    .map(({ mass, width }) => peakOf(mass - masses[1] - masses[2], width, release));
  return integrateOverPeaks(density, peaks, tolerance, MAX_PANELS);
}

/** By nested quadrature, without a factor for identical bodies. The largest graph should have the first as spectator. */
export function dalitzWidth(decay: ThreeBodies, amplitude: Amplitude): number {
  const spectators = new Set(decay.resonances?.map(({ spectator }) => spectator));
  return [...(spectators.size > 0 ? spectators : [0])].reduce((sum, k) => sum + partOf(k, decay, amplitude), 0);
}
