import type { ColourFactor } from '../../contracts/vertex.js';
import { Expression, opposite, sum, ZERO } from './expression.js';

type ColourKind = ColourFactor['kind'];

const CONJUGATE_KINDS: Partial<Record<ColourKind, ColourKind>> = {
  epsilon: 'epsilonBar',
  epsilonBar: 'epsilon',
  K6: 'K6Bar',
  K6Bar: 'K6',
};

/** Generators are hermitian, and the tensors of triplets and of antitriplets change places. */
export function conjugateColour<Label>(
  kind: ColourKind,
  indices: readonly Label[],
): { kind: ColourKind; indices: readonly Label[] } {
  if (kind === 'T' || kind === 'T6') return { kind, indices: [indices[0], indices[2], indices[1]] };
  return { kind: CONJUGATE_KINDS[kind] ?? kind, indices };
}

function mirrored(expression: Expression): Expression {
  const { operation } = expression;
  const parts = expression.parts.map(conjugate);
  switch (operation.kind) {
    case 'order':
    case 'lorentz':
      return expression;
    case 'number':
      if (operation.conjugate)
        return new Expression({ kind: 'number', value: operation.conjugate, conjugate: operation.value });
      return operation.value.im.hi === 0 ? expression : new Expression({ ...operation, value: operation.value.conj() });
    case 'colour': {
      const { kind, indices } = conjugateColour(operation.tensor, operation.indices);
      return new Expression({ kind: 'colour', tensor: kind, indices }, [], indices);
    }
    case 'field':
      return new Expression({ ...operation, particle: operation.particle.anti }, [], expression.free);
    case 'derivative':
      return new Expression(operation, parts, [operation.index]);
    case 'projection':
      return new Expression({ ...operation, chirality: opposite(operation.chirality) }, parts);
    case 'bilinear':
      // (χ̄ γ^μ … γ^ν ψ)† = ψ̄ γ^ν … γ^μ χ, and the first part is stored as χ^c.
      return new Expression({ ...operation, gammas: operation.gammas.toReversed() }, parts.reverse(), operation.gammas);
    default:
      return new Expression(operation, parts);
  }
}

/** The hermitian conjugate; of a spinor, the charge conjugate ψ^c. */
export function conjugate(expression: Expression): Expression {
  if (expression === ZERO) return ZERO;
  if (!expression.conjugate) {
    expression.conjugate = mirrored(expression);
    expression.conjugate.conjugate = expression;
  }
  return expression.conjugate;
}

/** The sum of the terms, + h.c. */
export function plusConjugate(...terms: readonly Expression[]): Expression {
  const total = sum(...terms);
  return sum(total, conjugate(total));
}
