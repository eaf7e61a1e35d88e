import { Quad } from '../../support/numeric/quad.js';
import { flowOverlap, sinkWire, sourceWire, type Flow } from './flow.js';
import { accumulate, contract, fierz, moveIndex, type ColourTensor, type WeightedFlow } from './tensor.js';
import { FIRST_VERTEX_INDEX, octetWires } from './vertex-colour.js';

function subtract(from: Map<string, WeightedFlow>, tensor: ColourTensor, times: Quad): void {
  for (const [key, { flow, weight }] of tensor) accumulate(from, key, flow, weight.mul(times).neg());
}

/**
 * A smallest basis of the span of some tensors, in reduced echelon form: a tensor's coordinates are its weights on the
 * pivot flows. The relations between colour-ordered amplitudes thus come out by themselves.
 */
export class ColourBasis {
  readonly tensors: readonly ColourTensor[];
  private readonly positions: ReadonlyMap<string, number>;

  constructor(spanning: Iterable<ColourTensor>) {
    const rows = new Map<string, Map<string, WeightedFlow>>();
    for (const tensor of spanning) {
      const rest = new Map(tensor);
      for (const [key, { weight }] of tensor) if (rows.has(key)) subtract(rest, rows.get(key)!, weight);
      if (rest.size === 0) continue;
      const pivot = [...rest.keys()].reduce((a, b) => (a < b ? a : b));
      const lead = rest.get(pivot)!.weight;
      const row = new Map([...rest].map(([key, { flow, weight }]) => [key, { flow, weight: weight.div(lead) }]));
      for (const other of rows.values()) if (other.has(pivot)) subtract(other, row, other.get(pivot)!.weight);
      rows.set(pivot, row);
    }
    const pivots = [...rows.keys()].sort();
    this.tensors = pivots.map((pivot) => rows.get(pivot)!);
    this.positions = new Map(pivots.map((pivot, position) => [pivot, position]));
  }

  /** [position in the basis, coordinate], for the coordinates that do not vanish. */
  coordinates(tensor: ColourTensor): [number, Quad][] {
    return [...tensor].flatMap(([key, { weight }]): [number, Quad][] =>
      this.positions.has(key) ? [[this.positions.get(key)!, weight]] : [],
    );
  }
}

/** Sums an external octet with the conjugate's, leaving flows of U(3). */
function project(tensor: ColourTensor, leg: number): ColourTensor {
  const inner = moveIndex(tensor, leg, FIRST_VERTEX_INDEX);
  return contract(inner, fierz(octetWires(FIRST_VERTEX_INDEX), { source: sinkWire(leg), sink: sourceWire(leg) }));
}

/** Gives Σ a* b over the colours of SU(3), for this tensor and any other. */
export function overlapsOf(tensor: ColourTensor, octetLegs: readonly number[]): (other: ColourTensor) => Quad {
  const projected = [...octetLegs.reduce(project, tensor).values()];
  const overlaps = new Map<string, Quad>();
  const overlapWith = (key: string, flow: Flow): Quad => {
    if (!overlaps.has(key)) {
      overlaps.set(
        key,
        projected.reduce((sum, term) => sum.add(term.weight.mul(flowOverlap(flow, term.flow))), Quad.ZERO),
      );
    }
    return overlaps.get(key)!;
  };
  return (other) =>
    [...other].reduce((sum, [key, { flow, weight }]) => sum.add(weight.mul(overlapWith(key, flow))), Quad.ZERO);
}

/** The real symmetric matrix of those sums. Row k has the entries up to the diagonal. */
export function colourMatrix(basis: readonly ColourTensor[], octetLegs: readonly number[]): Quad[][] {
  return basis.map((tensor, row) => basis.slice(0, row + 1).map(overlapsOf(tensor, octetLegs)));
}
