import { Complex } from 'complex.js';
import type { Gauge, Particle } from '../../contracts/index.js';
import { dot, slash } from './dirac.js';
import { add, type Column, scale } from './matrices.js';

/** The field that a source makes. `q` came in through the source's legs; `width` is zero in a line that has none. */
export function propagate(particle: Particle, source: Column, q: Column, gauge: Gauge, width: number): Column {
  const mass = (particle.goldstoneOf ?? particle).mass.hi;
  const massSquared = new Complex(mass * mass, -mass * width);
  const pole = (factor: number): Complex => dot(q, q).sub(massSquared.mul(factor)).inverse();
  if (particle.spin === 'scalar')
    return scale(source, pole(particle.goldstoneOf ? xiOf(particle.goldstoneOf, gauge) : 1).neg());
  if (particle.spin === 'fermion') return scale(add(slash(q, source), scale(source, mass)), pole(1).neg());
  const xi = xiOf(particle, gauge);
  // The mass in the numerator stays real, so a width changes nothing between the gauges.
  const massive =
    xi === Infinity
      ? Complex.ONE.neg()
      : pole(xi)
          .mul(massSquared)
          .mul(xi - 1);
  const longitudinal = mass > 0 ? massive.div(mass * mass) : pole(0).mul(xi - 1);
  return scale(add(source, scale(q, dot(q, source).mul(longitudinal))), pole(1));
}

function xiOf(vector: Particle, gauge: Gauge): number {
  if (gauge.kind === 'unitary') return vector.mass.hi > 0 ? Infinity : 1;
  return gauge.xi?.[vector.name] ?? gauge.xi?.[vector.anti.name] ?? 1;
}
