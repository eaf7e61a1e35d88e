import type { Model } from '../../contracts/model.js';
import { isFermion, type Particle } from '../../contracts/particle.js';
import { isMasslessVector } from '../../process/legs.js';
import { breakupMomentum, type DecayChannel, energyRelease } from './channel.js';
import { strength } from './estimate.js';
import { isOpen } from './hadrons.js';
import type { Splittings } from './splittings.js';

/** 1/(16π²)², and a factor that fits χ₂⁰ → χ₁⁰γ for higgsinos and h → gg to within two. */
const LOOP = 0.025 / (16 * Math.PI ** 2) ** 2;
/** The most that the couplings of a perturbative loop come to. */
const LARGEST_COUPLINGS = 30;

/** A squared vertex as a pure number, in a loop whose heaviest line has this mass. */
function coupling(vertex: Parameters<typeof strength>[0], mass: number): number {
  return strength(vertex, mass) / mass ** 2;
}

/**
 * The widest decay into a photon or gluon and one more particle that has no vertex but a triangle, if it can exceed
 * `least` GeV. Its width is estimated as α g² g′² E³/((16π²)² Λ²), with Λ the heaviest mass in the loop.
 */
export function loopDecay(
  model: Model,
  splittings: Splittings,
  parent: Particle,
  least: number,
): DecayChannel | undefined {
  const { particles } = model;
  const bosons = particles.filter(isMasslessVector);
  const channels = bosons.flatMap((boson) =>
    splittings.allowed(parent, [boson], particles).flatMap((other): DecayChannel[] => {
      const products = [other, boson];
      // Angular momentum forbids two photons to a vector, and a photon between scalars.
      const isForbidden = isMasslessVector(other)
        ? parent.spin === 'vector'
        : [parent, other].every(({ spin }) => spin === 'scalar');
      const keepsColour =
        boson.colour === 1 ? other.colour === parent.colour : parent.colour !== 1 || other.colour !== 1;
      if (other.goldstoneOf || isForbidden || !keepsColour || !isOpen(parent, products)) return [];
      const energy = breakupMomentum(energyRelease(parent, products), other.mass.hi, 0);
      if (LOOP * LARGEST_COUPLINGS * energy ** 3 < least * parent.mass.hi ** 2) return [];
      if (splittings.of(parent, [boson], [other]).length > 0) return [];

      let amplitude = 0;
      for (const first of particles.filter(({ goldstoneOf }) => !goldstoneOf)) {
        const [radiates] = splittings.of(first, [boson], [first]);
        for (const { products: pair, vertex } of radiates ? splittings.of(parent, [first], particles) : []) {
          const [closing] = splittings.of(other, [first], [pair[1]]);
          if (!closing) continue;
          const scale = Math.max(parent.mass.hi, ...pair.map(({ mass }) => mass.hi));
          // Between bosons, a loop of light fermions needs their mass to turn the chirality back.
          const flip =
            isFermion(first) && !isFermion(parent) ? Math.max(...pair.map(({ mass }) => mass.hi)) / scale : 1;
          const alpha = coupling(radiates.vertex, scale) / (24 * Math.PI);
          amplitude += (flip * Math.sqrt(alpha * coupling(vertex, scale) * coupling(closing.vertex, scale))) / scale;
        }
      }
      return [{ products, width: LOOP * amplitude ** 2 * energy ** 3 }];
    }),
  );
  return channels.filter(({ width }) => width > least).sort((a, b) => b.width - a.width)[0];
}
