import { isFermion } from '../../contracts/particle.js';
import type { Vertex, VertexTerm } from '../../contracts/vertex.js';

/** The mass dimension of the fields and derivatives in a term of a vertex: 4 for a gauge coupling, 5 for a dipole. */
export function operatorDimension({ fields }: Vertex, { lorentz }: VertexTerm): number {
  const derivatives = lorentz.flatMap(({ slots }) => slots).filter(({ kind }) => kind === 'momentum').length;
  return fields.reduce((sum, field) => sum + (isFermion(field) ? 1.5 : 1), derivatives);
}
