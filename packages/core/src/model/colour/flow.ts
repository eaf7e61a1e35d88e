import { signOf } from '../../support/numeric/permutation.js';

export const COLOURS = 3;

/**
 * A product of δ and ε tensors in fundamental indices, called wires. Colour runs from a source wire to a sink wire.
 * A wire that occurs both as a source and as a sink is summed over.
 */
export interface Flow {
  /** δ tensors, as [source, sink]. */
  readonly lines: readonly (readonly [number, number])[];
  /** ε tensors of three sources. */
  readonly epsilons: readonly (readonly number[])[];
  /** ε tensors of three sinks. */
  readonly epsilonBars: readonly (readonly number[])[];
}

/**
 * An incoming triplet has a source, an incoming antitriplet a sink, and an octet both. A sextet, a symmetric pair of
 * triplets, uses both its wires as sources, and an antisextet both as sinks.
 */
export const sourceWire = (index: number): number => 2 * index;
export const sinkWire = (index: number): number => 2 * index + 1;
export const wiresOf = (index: number): [number, number] => [sourceWire(index), sinkWire(index)];
export const indexOfWire = (wire: number): number => wire >> 1;

export function flowOfLines(...lines: (readonly [number, number])[]): Flow {
  return { lines, epsilons: [], epsilonBars: [] };
}

export function flowKey({ lines, epsilons, epsilonBars }: Flow): string {
  return `${lines.join(' ')}|${epsilons.join(' ')}|${epsilonBars.join(' ')}`;
}

export function rewired(flow: Flow, rename: (wire: number) => number): Flow {
  return {
    lines: flow.lines.map(([source, sink]) => [rename(source), rename(sink)]),
    epsilons: flow.epsilons.map((wires) => wires.map(rename)),
    epsilonBars: flow.epsilonBars.map((wires) => wires.map(rename)),
  };
}

const PERMUTATIONS = [
  [0, 1, 2],
  [1, 2, 0],
  [2, 0, 1],
  [0, 2, 1],
  [2, 1, 0],
  [1, 0, 2],
];

function sortedTriples(triples: Flow['epsilons']): number[][] {
  return triples.map((wires) => wires.toSorted((a, b) => a - b)).sort((a, b) => a[0] - b[0]);
}

/** The ε and the ε̄ to multiply out next. Where junctions are kept, those must share a summed wire. */
function pairToExpand(flow: Flow, keepJunctions: boolean): (readonly number[])[] | undefined {
  const origin = (wire: number): number => {
    const line = flow.lines.find(([, sink]) => sink === wire);
    return line ? origin(line[0]) : wire;
  };
  return flow.epsilons
    .flatMap((sources) => flow.epsilonBars.map((sinks) => [sources, sinks]))
    .find(([sources, sinks]) => !keepJunctions || sources.some((wire) => sinks.includes(origin(wire))));
}

/** Sums over the repeated wires, and gives flows in canonical form with their integer weights. */
function reduce(flow: Flow, keepJunctions: boolean): [Flow, number][] {
  const pair = flow.epsilons.length > 0 && pairToExpand(flow, keepJunctions);
  if (pair) {
    // ε ε̄ is the determinant of δ tensors.
    const [sources, sinks] = pair;
    const epsilons = flow.epsilons.filter((wires) => wires !== sources);
    const epsilonBars = flow.epsilonBars.filter((wires) => wires !== sinks);
    return PERMUTATIONS.flatMap((order) => {
      const lines = [...flow.lines, ...order.map((k, position): [number, number] => [sources[position], sinks[k]])];
      return reduce({ lines, epsilons, epsilonBars }, keepJunctions).map(([reduced, weight]): [Flow, number] => [
        reduced,
        weight * signOf(order),
      ]);
    });
  }
  const forward = new Map(flow.lines);
  const backward = new Map(flow.lines.map(([source, sink]) => [sink, source]));
  const follow = (wire: number, steps: Map<number, number>): number => {
    for (let next = steps.get(wire); next !== undefined; next = steps.get(wire)) {
      forward.delete(steps === forward ? wire : next);
      wire = next;
    }
    return wire;
  };
  const epsilons = flow.epsilons.map((wires) => wires.map((wire) => follow(wire, backward)));
  const epsilonBars = flow.epsilonBars.map((wires) => wires.map((wire) => follow(wire, forward)));
  const starts = [...forward.keys()].filter((source) => !backward.has(source)).sort((a, b) => a - b);
  const lines = starts.map((source): [number, number] => [source, follow(source, forward)]);
  let weight = [...epsilons, ...epsilonBars].reduce((sign, wires) => sign * signOf(wires), 1);
  for (const wire of forward.keys()) {
    follow(wire, forward);
    weight *= COLOURS;
  }
  return [[{ lines, epsilons: sortedTriples(epsilons), epsilonBars: sortedTriples(epsilonBars) }, weight]];
}

/** @param keepJunctions Whether an ε and an ε̄ that share no wire stay as they are. Flows are then not independent. */
export function flowProduct(a: Flow, b: Flow, keepJunctions = false): [Flow, number][] {
  return reduce(
    {
      lines: [...a.lines, ...b.lines],
      epsilons: [...a.epsilons, ...b.epsilons],
      epsilonBars: [...a.epsilonBars, ...b.epsilonBars],
    },
    keepJunctions,
  );
}

const hasEpsilon = ({ epsilons, epsilonBars }: Flow): boolean => epsilons.length + epsilonBars.length > 0;

/** Σ a* b over all colours of U(3), for two canonical flows of the same legs. */
export function flowOverlap(a: Flow, b: Flow): number {
  if (hasEpsilon(a) || hasEpsilon(b)) {
    const lines = a.lines.map(([source, sink]): [number, number] => [sink, source]);
    return flowProduct({ lines, epsilons: a.epsilonBars, epsilonBars: a.epsilons }, b).reduce(
      (sum, [, weight]) => sum + weight,
      0,
    );
  }
  // Both list their lines by source, so a loop alternates between equal sinks and equal positions.
  let overlap = 1;
  for (let start = 0, seen = 0; start < a.lines.length; start++) {
    if ((seen >> start) & 1) continue;
    overlap *= COLOURS;
    for (let line = start; !((seen >> line) & 1);) {
      seen |= 1 << line;
      const sink = a.lines[line][1];
      for (line = 0; b.lines[line][1] !== sink;) line++;
    }
  }
  return overlap;
}
