import type { Particle } from '../../contracts/particle.js';
import type { BareTerm, BareVertex, VectorSlot } from '../../contracts/vertex.js';
import { InputError } from '../../support/errors/index.js';
import { QuadComplex, quadComplex } from '../../support/numeric/quad-complex.js';
import { fermionLegs } from './canonical-lorentz.js';
import { conjugate } from './conjugate.js';
import { derivative, fieldOf, order, product, sum, type Expression, type Index } from './expression.js';
import { exchangesOf, signOf } from '../../support/numeric/permutation.js';
import { bilinear, projection } from './spinors.js';
import { colourTensor, lorentzTensor } from './tensors.js';

function requireLeg(leg: number, fields: readonly Particle[]): number {
  if (leg < 0 || leg >= fields.length) throw new InputError(`There is no leg ${leg}: legs count from 0.`);
  return leg;
}

/** Each leg's polarisation and colour become the indices of its field, and each momentum p becomes i∂. */
function monomial(
  { coupling, lorentz = [], colour = [], formFactor }: BareTerm,
  fields: readonly Particle[],
): Expression {
  if (formFactor) throw new InputError('A vertex with a form factor belongs under "feynmanRules".');
  const fermions = fields.flatMap(({ spin }, leg) => (spin === 'fermion' ? [leg] : []));
  if (fermionLegs(lorentz).toSorted().join() !== fermions.join()) {
    throw new InputError('Each fermion leg, and no other, must be at one end of one bilinear.');
  }
  const legs = fields.map((particle, leg) =>
    fieldOf(particle, particle.spin === 'vector' ? [`of leg ${leg}`, `of leg ${leg}`] : [`of leg ${leg}`]),
  );
  let momenta = 0;
  const indexOf = ({ kind, index }: VectorSlot): Index => {
    if (kind !== 'momentum') return kind === 'dummy' ? `dummy ${index}` : `of leg ${index}`;
    const mu = `momentum ${++momenta}`;
    legs[requireLeg(index, fields)] = product(QuadComplex.I, derivative(mu, legs[index]));
    return mu;
  };
  const indices = lorentz.map(({ slots }) => slots.map(indexOf));
  return product(
    quadComplex(coupling).mul(signOf(fermionLegs(lorentz))),
    ...lorentz.map((factor, k) =>
      factor.kind === 'bilinear'
        ? bilinear(conjugate(legs[factor.bar]), indices[k], projection(factor.chirality, legs[factor.ket]))
        : lorentzTensor(factor.kind, indices[k]),
    ),
    ...colour.map(({ kind, indices }) => colourTensor(kind, ...indices.map((k) => (k < 0 ? `${k}` : `of leg ${k}`)))),
    ...legs.filter((_, leg) => !fermions.includes(leg)),
  );
}

/** The term of a Lagrangian that has this Feynman rule. */
export function lagrangianOf({ orders = {}, terms }: BareVertex, fields: readonly Particle[]): Expression {
  return product(
    QuadComplex.ONE.div(exchangesOf(fields)),
    ...Object.entries(orders).flatMap(([name, power]) => Array.from({ length: power }, () => order(name))),
    sum(...terms.map((term) => monomial(term, fields))),
  );
}
