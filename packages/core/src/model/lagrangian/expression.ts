import { Expression, opposite, type Chirality, type Index, type Operation } from '../../contracts/expression.js';
import type { Particle } from '../../contracts/particle.js';
import { InputError } from '../../support/errors/index.js';
import { quadComplex, type Scalar } from '../../support/numeric/quad-complex.js';

const MAX_POWER = 20;

export { Expression, opposite, type Chirality, type Index, type Operation };

/** An expression, or a real or complex number. */
export type Factor = Expression | Scalar;

export const ZERO = new Expression({ kind: 'sum' });

/** Colour indices have names of their own, so that one is never summed against a Lorentz index. */
export const colourIndex = (index: Index): Index => `${index} (colour)`;

function constant(scalar: Scalar): Expression {
  const value = scalar === undefined || scalar === null ? undefined : quadComplex(scalar);
  if (!Number.isFinite(value?.re?.hi) || !Number.isFinite(value?.im?.hi) || !value) {
    throw new InputError('A factor is neither an expression nor a finite number.');
  }
  return value.re.hi === 0 && value.im.hi === 0 ? ZERO : new Expression({ kind: 'number', value });
}

/** A real parameter that complex masses have made complex. `conjugate` leaves it as it is. */
export function unconjugated(scalar: Scalar): Expression {
  const value = quadComplex(scalar);
  return value.im.hi === 0 ? constant(value) : new Expression({ kind: 'number', value, conjugate: value });
}

const expressionOf = (factor: Factor): Expression => (factor instanceof Expression ? factor : constant(factor));

/** The field that annihilates a particle. A colour index is ignored for a singlet, so quarks and leptons share code. */
export function fieldOf(particle: Particle, indices: readonly Index[]): Expression {
  if (particle.spin === 'vectorSpinor' || particle.spin === 'tensor') {
    throw new InputError(`${particle.name} has a spin above 1, so its vertices belong under "feynmanRules".`);
  }
  const [isVector, isColoured] = [particle.spin === 'vector', particle.colour !== 1];
  if (indices.length < Number(isVector) + Number(isColoured) || indices.length > Number(isVector) + 1) {
    const wanted = [...(isVector ? ['a Lorentz index'] : []), ...(isColoured ? ['a colour index'] : [])];
    throw new InputError(`The field of ${particle.name} takes ${wanted.join(' and ') || 'no index'}.`);
  }
  const lorentz = isVector ? indices[0] : undefined;
  const colour = isColoured ? colourIndex(indices[Number(isVector)]) : undefined;
  const own = [lorentz, colour].filter((index) => index !== undefined);
  return new Expression({ kind: 'field', particle, lorentz, colour }, [], own);
}

export function sum(...terms: readonly Factor[]): Expression {
  const parts = terms.map(expressionOf).filter((part) => part !== ZERO);
  if (parts.length < 2) return parts[0] ?? ZERO;
  const { free, isSpinor } = parts[0];
  for (const part of parts) {
    if (part.isSpinor !== isSpinor) throw new InputError('A sum adds a spinor to something that is not one.');
    if (part.free.length !== free.length || part.free.some((index) => !free.includes(index))) {
      throw new InputError(`The terms of a sum have different free indices: [${free}] and [${part.free}].`);
    }
  }
  return new Expression({ kind: 'sum' }, parts);
}

function times(left: Expression, right: Expression): Expression {
  if (left === ZERO || right === ZERO) return ZERO;
  if (left.operation.kind === 'number' && right.operation.kind === 'number') {
    const [a, b] = [left.operation, right.operation];
    if (!a.conjugate && !b.conjugate) return constant(a.value.mul(b.value));
    const conjugate = (a.conjugate ?? a.value.conj()).mul(b.conjugate ?? b.value.conj());
    return new Expression({ kind: 'number', value: a.value.mul(b.value), conjugate });
  }
  if (left.isSpinor && right.isSpinor) throw new InputError('Two spinors are multiplied: join them with bilinear().');
  return new Expression({ kind: 'product' }, [left, right]);
}

export function product(first: Factor, ...others: readonly Factor[]): Expression {
  return others.reduce<Expression>((left, right) => times(left, expressionOf(right)), expressionOf(first));
}

export function difference(minuend: Factor, subtrahend: Factor): Expression {
  return sum(minuend, product(-1, subtrahend));
}

/** ∂_μ of any expression. */
export function derivative(mu: Index, of: Expression): Expression {
  return of.mostFields === 0 ? ZERO : new Expression({ kind: 'derivative', index: mu }, [of], [mu]);
}

/** A power of a coupling order, as a factor: `product(gs, order('QCD'))`. */
export function order(name: string, power: number = 1): Expression {
  if (!Number.isInteger(power) || power < 1 || power > MAX_POWER) {
    throw new InputError(`The power of the order ${name} must be a whole number from 1 to ${MAX_POWER}, not ${power}.`);
  }
  const once = new Expression({ kind: 'order', name });
  return product(once, ...Array<Expression>(power - 1).fill(once));
}
