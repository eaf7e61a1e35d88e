// How MadEvent shares a point among its channels, which are its graphs. The clustering depends on the channel.
import { compileGraphSquares, type GraphSquares } from '../amplitude/index.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Momenta } from '../contracts/process.js';
import { externalParticles, legsOf } from '../process/legs.js';
import { type Topology, widthOf } from './topologies.js';

/** In GeV: under a chain, a heavier final leg may be off its shell. */
const LIGHTEST_RESONANCE = 1;

/** Writes at [point][graph], for points in any frame that moves along the beams. */
export type Odds = GraphSquares;

/** Each point in its own rest frame, with leg 1 along +z. */
function atRest(p: Momenta, count: number, size: number): Momenta {
  const moved = p.slice(0, size * count);
  for (let at = 0; at < moved.length; at += size) {
    const [energy, pz] = [p[at] + p[at + 4], p[at + 3] + p[at + 7]];
    const [factor, side] = [Math.sqrt((energy - pz) / (energy + pz)), p[at + 3] > p[at + 7] ? 1 : -1];
    for (let k = at; k < at + size; k += 4) {
      const [plus, minus] = [(p[k] + p[k + 3]) * factor, (p[k] - p[k + 3]) / factor];
      moved[k] = (plus + minus) / 2;
      moved[k + 2] *= side;
      moved[k + 3] = (side * (plus - minus)) / 2;
    }
  }
  return moved;
}

/** MadEvent's `sde_strategy` 1. */
export function oddsBySquares(graphs: GraphSet, channels: GraphSet, hasChains: boolean): Odds {
  const external = externalParticles(channels.process);
  const offShell = [...external.keys()].filter(
    (leg) => hasChains && leg >= 2 && external[leg].mass.hi > LIGHTEST_RESONANCE,
  );
  const squares = compileGraphSquares(graphs, channels, { offShell, widths: widthOf });
  return (momenta, count, values) => squares(atRest(momenta, count, 4 * external.length), count, values);
}

/** Its `sde_strategy` 2. All graphs have as many lines. */
export function oddsByPropagators(graphs: readonly Topology[], legs: number): Odds {
  const lines: { legs: readonly number[]; massSquared: number; damping: number }[] = [];
  const positions = new Map<string, number>();
  const linesOfGraphs = Int32Array.from(
    graphs.flatMap((graph) => [...graph]),
    ([side, particle]) => {
      const [key, mass] = [`${side} ${particle.id}`, particle.mass.hi];
      if (!positions.has(key)) {
        positions.set(key, lines.length);
        lines.push({ legs: legsOf(side), massSquared: mass ** 2, damping: (mass * widthOf(particle)) ** 2 });
      }
      return positions.get(key)!;
    },
  );
  const [factors, { size }] = [new Float64Array(lines.length), graphs[0]];
  return (p, count, values) => {
    for (let point = 0; point < count; point++) {
      for (let k = 0; k < lines.length; k++) {
        let [e, x, y, z] = [0, 0, 0, 0];
        for (const leg of lines[k].legs) {
          const [from, sign] = [4 * (legs * point + leg), leg < 2 ? -1 : 1];
          e += sign * p[from];
          x += sign * p[from + 1];
          y += sign * p[from + 2];
          z += sign * p[from + 3];
        }
        factors[k] = 1 / ((e * e - x * x - y * y - z * z - lines[k].massSquared) ** 2 + lines[k].damping);
      }
      for (let graph = 0, next = 0; graph < graphs.length; graph++) {
        let odds = 1;
        for (let line = 0; line < size; line++) odds *= factors[linesOfGraphs[next++]];
        values[graphs.length * point + graph] = odds;
      }
    }
  };
}
