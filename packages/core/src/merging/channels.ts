import type { Momenta } from '../contracts/process.js';
import { legsOf } from '../process/legs.js';
import { type Topology, widthOf } from './topologies.js';

/** Picks a graph for a point, as MadEvent does by its integration channel. The odds are those of the propagators. */
export class Channels {
  private readonly graphs: readonly Topology[];
  /** Each distinct line, and those of each graph one after another. */
  private readonly lines: { legs: readonly number[]; massSquared: number; damping: number }[] = [];
  private readonly linesOfGraphs: Int32Array;
  private readonly factors: Float64Array;
  private readonly sums: Float64Array;

  constructor(
    graphs: readonly Topology[],
    private readonly legs: number,
  ) {
    const most = graphs.reduce((max, { size }) => Math.max(max, size), 0);
    this.graphs = graphs.filter(({ size }) => size === most);
    const positions = new Map<string, number>();
    const all = this.graphs.flatMap((graph) => [...graph]);
    this.linesOfGraphs = Int32Array.from(all, ([side, particle]) => {
      const [key, mass] = [`${side} ${particle.id}`, particle.mass.hi];
      if (!positions.has(key)) {
        positions.set(key, this.lines.length);
        this.lines.push({ legs: legsOf(side), massSquared: mass ** 2, damping: (mass * widthOf(particle)) ** 2 });
      }
      return positions.get(key)!;
    });
    this.factors = new Float64Array(this.lines.length);
    this.sums = new Float64Array(this.graphs.length);
  }

  /** The late digits of a pT stand for a random number, so that a point has the same graph whenever it is asked. */
  pick(p: Momenta, at: number): Topology {
    const { graphs, lines, linesOfGraphs, factors, sums } = this;
    for (let k = 0; k < lines.length; k++) {
      let [e, x, y, z] = [0, 0, 0, 0];
      for (const leg of lines[k].legs) {
        const [from, sign] = [at + 4 * leg, leg < 2 ? -1 : 1];
        e += sign * p[from];
        x += sign * p[from + 1];
        y += sign * p[from + 2];
        z += sign * p[from + 3];
      }
      factors[k] = 1 / ((e * e - x * x - y * y - z * z - lines[k].massSquared) ** 2 + lines[k].damping);
    }
    let total = 0;
    for (let graph = 0, next = 0, { size } = graphs[0]; graph < graphs.length; graph++) {
      let odds = 1;
      for (let line = 0; line < size; line++) odds *= factors[linesOfGraphs[next++]];
      sums[graph] = total += odds;
    }
    const last = at + 4 * (this.legs - 1);
    const drawn = total * (Math.abs(1e9 * Math.log(p[last + 1] ** 2 + p[last + 2] ** 2)) % 1);
    return graphs[
      Math.max(
        0,
        sums.findIndex((sum) => sum > drawn),
      )
    ];
  }
}
