import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { isMasslessVector } from '../process/legs.js';

const verdicts = new WeakMap<Particle, boolean>();

/** Whether it escapes a detector: it is neutral, colourless, no photon, and does not decay. */
export function isInvisible(particle: Particle, model?: Model): boolean {
  if (particle.charge !== 0 || particle.colour !== 1 || isMasslessVector(particle)) return false;
  if (particle.mass.hi === 0) return true;
  if (!model) return !particle.width;
  if (!verdicts.has(particle)) verdicts.set(particle, isProtected(particle, model) || !decays(particle, model));
  return verdicts.get(particle)!;
}

/** Whether it is the lightest particle with some conserved number. */
function isProtected(particle: Particle, { laws, particles }: Model): boolean {
  const lighter = particles.filter(({ mass }) => mass.hi < particle.mass.hi);
  return laws.some((law) => law.of(particle) !== 0 && lighter.every((other) => law.of(other) === 0));
}

/** Into two particles, or into three through a line that is off shell. */
function decays(parent: Particle, model: Model): boolean {
  const physical = model.particles.filter(({ goldstoneOf }) => !goldstoneOf);
  const splits = (particle: Particle, room: number, steps: number): boolean =>
    physical.some(
      (product) =>
        product.mass.hi < room &&
        model.fusions([particle, product.anti]).some(({ fields: [{ anti: other }] }) => {
          const left = room - product.mass.hi;
          return !other.goldstoneOf && (other.mass.hi < left || (steps > 1 && splits(other, left, steps - 1)));
        }),
    );
  return [1, 2].some((steps) => splits(parent, parent.mass.hi, steps));
}
