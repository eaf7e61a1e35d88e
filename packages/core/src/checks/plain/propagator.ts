import { Complex } from 'complex.js';
import type { Gauge, Particle } from '../../contracts/index.js';
import { isFermion } from '../../contracts/particle.js';
import { quadComplex } from '../../support/numeric/index.js';
import { dot, GAMMA, lower, METRIC, slash } from './dirac.js';
import { rowsOf, sourceOf, termValue } from './lorentz.js';
import { add, apply, type Column, outer, range, scale, sum, unit } from './matrices.js';

/** The field that a source makes. `q` came in through the source's legs; `width` is zero in a line that has none. */
export function propagate(particle: Particle, source: Column, q: Column, gauge: Gauge, width: number): Column {
  const mass = (particle.goldstoneOf ?? particle).mass.hi;
  const massSquared = new Complex(mass * mass, -mass * width);
  const pole = (factor: number): Complex => dot(q, q).sub(massSquared.mul(factor)).inverse();
  if (particle.propagator) return scale(custom(particle, source, q, width), -1);
  if (particle.spin === 'tensor') return scale(tensorNumerator(source, q, mass), pole(1).neg());
  if (particle.spin === 'vectorSpinor') return scale(vectorSpinorNumerator(source, q, mass), pole(1).neg());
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

/** An antiparticle enters at the other end, which for a fermion exchanges two anticommuting fields. */
function custom(particle: Particle, source: Column, q: Column, width: number): Column {
  const inOrder = (ends: Column[]): Column[] => (particle.isAnti ? ends.toReversed() : ends);
  return sourceOf(particle.spin, (wave) => {
    const values = particle.propagator!.map(({ coupling, lorentz = [], formFactor }) => {
      const term = { coupling: quadComplex(coupling), lorentz, colour: [], formFactor };
      return termValue(term, inOrder([wave, source]), inOrder([scale(q, -1), q]), width);
    });
    return sum(values).mul(particle.isAnti && isFermion(particle) ? -1 : 1);
  });
}

/** v_μ J^μ, of a source with one more index. */
function contracted(vector: Column, source: Column): Column {
  return rowsOf(source)
    .map((row, mu) => scale(row, lower(vector)[mu]))
    .reduce(add);
}

/** B^μ_ν J^ν with B = g − k k, where k is q/m, or zero without a mass. */
const projected = (k: Column, source: Column): Column => add(source, scale(outer(k, contracted(k, source)), -1));

const overMass = (q: Column, mass: number): Column => scale(q, mass > 0 ? 1 / mass : 0);

function tensorNumerator(source: Column, q: Column, mass: number): Column {
  const k = overMass(q, mass);
  const transposed = (tensor: Column): Column => range(16).map((at) => tensor[4 * (at % 4) + Math.floor(at / 4)]);
  const b = projected(
    k,
    range(4).flatMap((mu) => scale(unit(4, mu), METRIC[mu])),
  );
  const trace = sum(range(4).map((mu) => projected(k, source)[5 * mu].mul(METRIC[mu])));
  return add(projected(k, transposed(projected(k, source))), scale(b, trace.div(mass > 0 ? -3 : -2)));
}

function vectorSpinorNumerator(source: Column, q: Column, mass: number): Column {
  const k = overMass(q, mass);
  const dirac = (spinor: Column, sign: number): Column => add(slash(q, spinor), scale(spinor, sign * mass));
  const trace = rowsOf(source)
    .map((row, mu) => slash(unit(4, mu), row))
    .reduce(add, contracted(k, source));
  const inner = scale(dirac(trace, -1), mass > 0 ? -1 / 3 : -1 / 2);
  return rowsOf(projected(k, source)).flatMap((row, mu) =>
    [scale(dirac(row, 1), -1), apply(GAMMA[mu], inner), scale(inner, k[mu])].reduce(add),
  );
}

function xiOf(vector: Particle, gauge: Gauge): number {
  if (gauge.kind === 'unitary') return vector.mass.hi > 0 ? Infinity : 1;
  return gauge.xi?.[vector.name] ?? gauge.xi?.[vector.anti.name] ?? 1;
}
