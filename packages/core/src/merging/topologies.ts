import type { FeynmanGraph } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Process } from '../contracts/process.js';
import { allLegs } from '../process/legs.js';

/** For a particle whose width is yet to be computed, as a share of its mass. */
const USUAL_WIDTH = 0.01;

export const widthOf = ({ width, mass }: Particle): number => width ?? USUAL_WIDTH * mass.hi;

/** The particle in each line of a graph, by the side of the line that has no leg 1. */
export type Topology = ReadonlyMap<LegSet, Particle>;

export function topologyOf({ lines }: FeynmanGraph, process: Process): Topology {
  const all = allLegs(process);
  return new Map(lines.map(({ legs, particle }) => (legs & 1 ? [all ^ legs, particle] : [legs, particle.anti])));
}

/** The graphs that have all the lines of a clustering so far. What it has been asked is kept. */
export class Topologies {
  /** By the legs of the line, or by their negative where it has to have a width. */
  private readonly withLines = new Map<number, Topologies | undefined>();

  constructor(
    readonly graphs: readonly Topology[],
    private readonly all: LegSet,
  ) {}

  /** Those that also have this line, if any has. */
  with(legs: LegSet): Topologies | undefined {
    return this.withLines.has(legs) ? this.withLines.get(legs) : this.keep(legs, (graph) => graph.has(this.side(legs)));
  }

  /** Those in which these final legs come from a particle with a width. */
  through(legs: LegSet): Topologies | undefined {
    if (this.withLines.has(-legs)) return this.withLines.get(-legs);
    return this.keep(-legs, (graph) => graph.has(legs) && widthOf(graph.get(legs)!) > 0);
  }

  /** Up to its sign, in the first graph. */
  particleIn(legs: LegSet): Particle | undefined {
    return this.graphs[0].get(this.side(legs));
  }

  private keep(key: number, holds: (graph: Topology) => boolean): Topologies | undefined {
    const left = this.graphs.filter(holds);
    return this.withLines.set(key, left.length > 0 ? new Topologies(left, this.all) : undefined).get(key);
  }

  private side(legs: LegSet): LegSet {
    return legs & 1 ? this.all ^ legs : legs;
  }
}
