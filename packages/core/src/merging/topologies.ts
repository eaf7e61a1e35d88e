import type { GraphSet } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet } from '../contracts/process.js';
import { listGraphs } from '../graphs/index.js';
import { allLegs, timelikeLegs } from '../process/legs.js';
import { InputError } from '../support/errors/index.js';

const MAX_GRAPHS = 500_000;

/** In widths: how near its mass a line counts as a resonance. A broad line never does. */
const [WINDOW, BROADEST] = [15, 0.1];
/** For a particle whose width is yet to be computed, as a share of its mass. */
const USUAL_WIDTH = 0.01;

export const widthOf = ({ width, mass }: Particle): number => width ?? USUAL_WIDTH * mass.hi;

/** The particle in each line of a graph, by the side of the line that has no leg 1. */
export type Topology = ReadonlyMap<LegSet, Particle>;

export interface Resonance {
  readonly legs: LegSet;
  readonly particle: Particle;
  /** In GeV, either side of the mass. */
  readonly window: number;
}

/** The graphs that have all the lines of a clustering so far. What it has been asked is kept. */
export class Topologies {
  private readonly withLines = new Map<LegSet | Resonance, Topologies | undefined>();
  private readonly singles = new Map<Topology, Topologies>();

  constructor(
    readonly graphs: readonly Topology[],
    private readonly all: LegSet,
  ) {}

  /** Those that also have this line, if any has. */
  with(line: LegSet | Resonance): Topologies | undefined {
    if (!this.withLines.has(line)) {
      const left = this.graphs.filter((graph) =>
        typeof line === 'number' ? graph.has(this.side(line)) : graph.get(line.legs) === line.particle,
      );
      this.withLines.set(line, left.length > 0 ? new Topologies(left, this.all) : undefined);
    }
    return this.withLines.get(line);
  }

  only(graph: Topology): Topologies {
    return this.singles.get(graph) ?? this.singles.set(graph, new Topologies([graph], this.all)).get(graph)!;
  }

  /** Up to its sign, in the graph with the most coloured lines. */
  particleIn(legs: LegSet): Particle | undefined {
    return this.graphs[0].get(this.side(legs));
  }

  private side(legs: LegSet): LegSet {
    return legs & 1 ? this.all ^ legs : legs;
  }
}

/** The graphs along which a process is clustered: those with the most vertices at which all lines have colour. */
export function topologiesOf(graphs: GraphSet): { topologies: Topologies; resonances: Resonance[] } {
  if (graphs.count > MAX_GRAPHS) {
    throw new InputError(`Events are clustered along at most ${MAX_GRAPHS} graphs, not ${graphs.count}.`, ['scale']);
  }
  const all = allLegs(graphs.process);
  const listed = Array.from(listGraphs(graphs), ({ lines, vertices }) => ({
    strong: vertices.reduce(
      (sum, { fields }) => sum + (fields.every(({ colour }) => colour !== 1) ? fields.length - 2 : 0),
      0,
    ),
    lines: new Map(
      lines.map(({ legs, particle }) => [legs & 1 ? all ^ legs : legs, legs & 1 ? particle : particle.anti] as const),
    ),
  }));
  const most = listed.reduce((max, { strong }) => Math.max(max, strong), 0);
  const coloured = (lines: Topology): number => [...lines.values()].filter(({ colour }) => colour !== 1).length;
  const kept = listed
    .filter(({ strong }) => strong === most)
    .map(({ lines }) => ({ lines, rank: coloured(lines) }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ lines }) => lines);
  const resonances = new Map<string, Resonance>();
  for (const [side, particle] of kept.flatMap((lines) => [...lines])) {
    const width = widthOf(particle);
    if (timelikeLegs(graphs.process, side) !== side || !(width > 0 && width < BROADEST * particle.mass.hi)) continue;
    resonances.set(`${side} ${particle.id}`, { legs: side, particle, window: WINDOW * width });
  }
  return { topologies: new Topologies(kept, all), resonances: [...resonances.values()] };
}
