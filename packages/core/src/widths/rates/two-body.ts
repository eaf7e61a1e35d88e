import { compileAmplitude } from '../../amplitude/compile.js';
import type { Model } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import { findGraphs } from '../../graphs/index.js';
import { symmetryFactor } from '../../process/legs.js';
import { breakupMomentum, energyRelease } from './channel.js';
import { fermionPairSum } from './fermion-pair.js';

/** Averaged over the parent's spins and colours, where the products fly apart with momentum `p`. */
export function compiledSquare(model: Model, parent: Particle, products: readonly Particle[], p: number): number {
  const graphs = findGraphs(model, { initial: [parent], final: products });
  if (graphs.count === 0) return 0;
  const [mass, first, second] = [parent, ...products].map((particle) => particle.mass.hi);
  const point = Float64Array.of(mass, 0, 0, 0, Math.hypot(first, p), 0, 0, p, Math.hypot(second, p), 0, 0, -p);
  const squared = new Float64Array(1);
  compileAmplitude(graphs).evaluate(point, 1, squared);
  return squared[0];
}

function closedSquare(model: Model, parent: Particle, products: readonly Particle[]): number | undefined {
  const [light, heavy] = products.toSorted((a, b) => a.mass.hi - b.mass.hi);
  const vertices = model.fusions([parent, light.anti]).filter(({ fields }) => fields[0] === heavy.anti);
  const sum = vertices.length === 1 ? fermionPairSum(vertices[0], 1) : undefined;
  return sum && sum / (parent.helicities.length * Math.abs(parent.colour));
}

/** Γ = p |M|² / (8π M²), with quarks taken as free. Summed over spins, |M|² is the same in every direction. */
export function twoBodyWidth(model: Model, parent: Particle, products: readonly Particle[]): number {
  const release = energyRelease(parent, products);
  if (release <= 0) return 0;
  const p = breakupMomentum(release, products[0].mass.hi, products[1].mass.hi);
  const squared = closedSquare(model, parent, products) ?? compiledSquare(model, parent, products, p);
  return (symmetryFactor({ initial: [parent], final: products }) * p * squared) / (8 * Math.PI * parent.mass.hi ** 2);
}
