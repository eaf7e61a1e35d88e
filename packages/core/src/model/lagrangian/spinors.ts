import { InputError } from '../../support/errors/index.js';
import { conjugate } from './conjugate.js';
import { Expression, ZERO, type Chirality, type Index } from './expression.js';

function requireSpinor(expression: Expression, user: string): void {
  if (!expression?.isSpinor) throw new InputError(`${user}() was given something that is not a spinor.`);
}

export function projection(chirality: Chirality, spinor: Expression): Expression {
  if (spinor === ZERO) return ZERO;
  requireSpinor(spinor, chirality);
  return new Expression({ kind: 'projection', chirality }, [spinor]);
}

/** P_L ψ: a Weyl field. */
export function left(spinor: Expression): Expression {
  return projection('left', spinor);
}

/** P_R ψ. */
export function right(spinor: Expression): Expression {
  return projection('right', spinor);
}

/** χ̄ γ^μ γ^ν … ψ, with one γ matrix for each index. */
export function bilinear(chi: Expression, gammas: readonly Index[], psi: Expression): Expression {
  if (!Array.isArray(gammas)) throw new InputError("bilinear() takes a list of indices, such as [] or ['mu'].");
  if (chi === ZERO || psi === ZERO) return ZERO;
  for (const spinor of [chi, psi]) requireSpinor(spinor, 'bilinear');
  // χ̄ = (χ^c)ᵀ C, so both ends are column spinors, as the legs of a vertex are.
  return new Expression({ kind: 'bilinear', gammas }, [conjugate(chi), psi], gammas);
}

/** χψ = χᵀ C ψ: for two left-handed fields, the product of two-component notation. */
export function spinorProduct(chi: Expression, psi: Expression): Expression {
  return bilinear(conjugate(chi), [], psi);
}
