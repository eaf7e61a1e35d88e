import type { Particle } from '../../contracts/particle.js';
import type { Vertex, VertexTerm } from '../../contracts/vertex.js';
import type { Quad } from '../../support/numeric/quad.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';

/** Σ |colour factor|² over all colours, where it is one of the usual three. */
function colourSum({ colour }: VertexTerm, fields: readonly Particle[]): number | undefined {
  if (colour.length === 0) return 1;
  const [{ kind, indices }] = colour;
  if (colour.length > 1) return undefined;
  return kind === 'T' ? 4 : kind === 'delta' ? Math.abs(fields[indices[0]].colour) : undefined;
}

/**
 * |M|² of the decay at a vertex of two fermions and a scalar or a massive vector, summed over all spins and colours.
 * Most decays are of this kind, and a closed form spares each of them a compilation. Undefined for any other vertex.
 *
 * @param decaying The leg that comes in.
 */
export function fermionPairSum({ fields, terms }: Vertex, decaying: number): number | undefined {
  const boson = fields.findIndex(({ spin }) => spin !== 'fermion');
  const [a, b, ...more] = [0, 1, 2].filter((leg) => fields[leg].spin === 'fermion');
  if (b === undefined || more.length > 0) return undefined;
  const isVector = fields[boson].spin === 'vector' && fields[boson].mass.hi > 0;
  if (!isVector && fields[boson].spin !== 'scalar') return undefined;

  const couplings = { left: QuadComplex.ZERO, right: QuadComplex.ZERO };
  const structureOf = ({ lorentz, colour }: VertexTerm): string =>
    JSON.stringify([lorentz.map((factor) => ({ ...factor, chirality: undefined })), colour]);
  for (const term of terms) {
    const [factor, ...others] = term.lorentz;
    if (term.formFactor || others.length > 0 || factor.kind !== 'bilinear') return undefined;
    if (factor.slots.length !== Number(isVector) || structureOf(term) !== structureOf(terms[0])) return undefined;
    couplings[factor.chirality] = couplings[factor.chirality].add(term.coupling);
  }
  const colours = colourSum(terms[0], fields);
  // A neutrino lacks one helicity, which a coupling of both chiralities would reach.
  const isComplete = terms.length === 1 || [a, b].every((leg) => fields[leg].helicities.length === 2);
  if (colours === undefined || !isComplete) return undefined;

  const { left, right } = couplings;
  const squares = left.mul(left.conj()).add(right.mul(right.conj())).re;
  const mixed = left.mul(right.conj()).re.mul(fields[a].mass).mul(fields[b].mass);
  const [a2, b2, q2] = [a, b, boson].map((leg) => fields[leg].mass.square());
  const half = (x: Quad, y: Quad, z: Quad): Quad => x.sub(y).sub(z).mul(0.5);
  const ab = half(q2, a2, b2);
  const sum = isVector
    ? squares
        .mul(
          ab.add(
            half(b2, a2, q2)
              .mul(half(a2, b2, q2))
              .mul(2)
              .div(q2),
          ),
        )
        .mul(2)
        .add(mixed.mul(12))
    : squares.mul(ab).mul(2).sub(mixed.mul(4));
  // Crossing one fermion gives a sign.
  return colours * (decaying === boson ? sum.hi : -sum.hi);
}
