import type { Particle } from '../../contracts/particle.js';
import type { Vertex } from '../../contracts/vertex.js';
import { energyRelease, isColoured, type Route } from './channel.js';
import { type PairPoint, pairPoint } from './dalitz.js';

const SAMPLES = [0.05, 0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95];

/** The width, as a share of its mass, that stands in for that of a pole at the end of the range. */
const TYPICAL_WIDTH = 0.01;

/** About the squared vertex of a decay, summed over spins and colours, where momenta are of the size `scale`. */
export function strength({ terms, fields }: Vertex, scale: number): number {
  let sum = 0;
  for (const { coupling, lorentz } of terms) {
    let dimension = 0;
    for (const { kind, slots } of lorentz) {
      dimension += Number(kind === 'bilinear') + slots.filter((slot) => slot.kind === 'momentum').length;
    }
    sum += (coupling.size() * scale ** dimension) ** 2;
  }
  const spins = fields.some(({ spin }) => spin === 'vector') ? 3 : 1;
  const makesColour = !isColoured(fields[1]) && fields.some(isColoured);
  return sum * spins * (makesColour ? 3 : 1);
}

/**
 * The width in GeV that one graph would give, to within a small factor, from its couplings and its propagator.
 * @param vertices The parent's, and then the line's.
 */
export function estimatedWidth(parent: Particle, { products, line }: Route, vertices: readonly Vertex[]): number {
  const release = energyRelease(parent, products);
  if (release <= 0) return 0;
  const masses = products.map(({ mass }) => mass.hi);
  const squared = ({ mass, recoil }: PairPoint): number => {
    if (!line) return strength(vertices[0], parent.mass.hi);
    // The norm of a spinor grows with its energy, so a soft spectator is suppressed.
    const energy = products[0].spin === 'fermion' ? Math.hypot(masses[0], recoil) + masses[0] : parent.mass.hi;
    const pole = line.mass.hi;
    const width = pole - masses[1] - masses[2] < release ? TYPICAL_WIDTH * pole : 0;
    const outer = strength(vertices[0], Math.sqrt(parent.mass.hi * energy));
    const inner = strength(vertices[1], line.spin === 'fermion' ? Math.max(mass, pole) : mass);
    return (outer * inner) / ((mass ** 2 - pole ** 2) ** 2 + (pole * width) ** 2);
  };
  const points = SAMPLES.map((u) => pairPoint(release, masses, u));
  return points.reduce((sum, point) => sum + point.weight * squared(point), 0) / SAMPLES.length;
}
