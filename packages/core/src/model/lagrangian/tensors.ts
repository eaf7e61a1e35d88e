import type { ColourFactor } from '../../contracts/vertex.js';
import { InputError } from '../../support/errors/index.js';
import { colourIndex, Expression, type Index } from './expression.js';

const COLOUR_RANKS = { delta: 2, T: 3, f: 3, d: 3, epsilon: 3, epsilonBar: 3, K6: 3, K6Bar: 3, T6: 3 };

export function lorentzTensor(tensor: 'metric' | 'epsilon', indices: readonly Index[]): Expression {
  return new Expression({ kind: 'lorentz', tensor, indices }, [], indices);
}

/** g^{μν}, with signature (+, −, −, −). */
export function metric(mu: Index, nu: Index): Expression {
  return lorentzTensor('metric', [mu, nu]);
}

/** ε^{μνρσ}, with ε^{0123} = −1. */
export function leviCivita(mu: Index, nu: Index, rho: Index, sigma: Index): Expression {
  return lorentzTensor('epsilon', [mu, nu, rho, sigma]);
}

/**
 * δ_ij, (T^a)_ij, f^abc, d^abc or ε_ijk, with the indices in this order. In T, i belongs to a conjugated triplet
 * field, as in ψ̄_i T^a_ij ψ_j. `epsilon` joins three triplet fields and `epsilonBar` three conjugated ones. `K6`, `K6Bar`
 * and `T6` are for sextets, as `ColourFactor` defines them.
 */
export function colourTensor(tensor: ColourFactor['kind'], ...names: readonly Index[]): Expression {
  if (names.length !== COLOUR_RANKS[tensor]) {
    throw new InputError(`There is no colour tensor "${tensor}" with ${names.length} indices.`);
  }
  const indices = names.map(colourIndex);
  return new Expression({ kind: 'colour', tensor, indices }, [], indices);
}
