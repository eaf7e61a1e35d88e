import { Quad } from '../../support/numeric/quad.js';

/** A tensor that equals Σ coefficient × (tensor at that position), all of which are independent. */
export type Expansion = ReadonlyMap<number, Quad>;

/** A pivot or a coefficient below this, relative to its scale, is a rounded zero. */
const VANISHING = 1e-9;

/** L with L Lᵀ = matrix, in double precision. Both are given up to their diagonals. */
export function choleskyFactor(matrix: readonly (readonly Quad[])[]): Float64Array[] {
  const factor = matrix.map((row) => Float64Array.from(row, ({ hi }) => hi));
  factor.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      for (let k = 0; k < j; k++) row[j] -= row[k] * factor[j][k];
      row[j] = j < i ? row[j] / factor[j][j] : Math.sqrt(row[j]);
    }
  });
  return factor;
}

/** Whether that decomposition meets a vanishing pivot. It spares most matrices the slow one. */
function isSingular(matrix: readonly (readonly Quad[])[]): boolean {
  return choleskyFactor(matrix).some((row, i) => !(row[i] ** 2 > VANISHING * matrix[i][i].hi));
}

/**
 * The relations that hold for three colours only, such as Schouten's for an ε tensor, from the lower triangle of the
 * colour matrix: each dependent tensor, by its position, in terms of earlier ones. Left in, they would make a vanishing
 * amplitude cancel only in its square, which loses half the digits and can come out negative.
 */
export function colourRelations(matrix: readonly (readonly Quad[])[]): Map<number, Expansion> {
  const relations = new Map<number, Expansion>();
  if (!isSingular(matrix)) return relations;
  // Gram–Schmidt: each orthogonal vector as a combination of the tensors, with its squared norm.
  const orthogonal: { readonly vector: Expansion; readonly norm: Quad }[] = [];
  matrix.forEach((row, position) => {
    const projection = new Map<number, Quad>();
    let norm = row[position];
    for (const earlier of orthogonal) {
      const overlap = [...earlier.vector].reduce((sum, [k, weight]) => sum.add(weight.mul(row[k])), Quad.ZERO);
      const share = overlap.div(earlier.norm);
      norm = norm.sub(share.mul(overlap));
      for (const [k, weight] of earlier.vector) projection.set(k, weight.mul(share).add(projection.get(k) ?? 0));
    }
    const terms = [...projection];
    if (norm.hi <= VANISHING * row[position].hi) {
      relations.set(position, new Map(terms.filter(([, { hi }]) => Math.abs(hi) > VANISHING)));
    } else {
      orthogonal.push({ vector: new Map(terms.map(([k, weight]) => [k, weight.neg()])).set(position, Quad.ONE), norm });
    }
  });
  return relations;
}
