// MadEvent's channels: the graphs of a subprocess that have the most lines, and what each means for the clustering.
import type { GraphSet } from '../contracts/graphs.js';
import type { Momenta } from '../contracts/process.js';
import { channelGraphs, listGraphs } from '../graphs/index.js';
import { allLegs, externalParticles } from '../process/legs.js';
import { InputError } from '../support/errors/index.js';
import { append } from '../support/numeric/lists.js';
import { once } from '../support/once.js';
import { type Odds, oddsByPropagators, oddsBySquares } from './odds.js';
import { type Resonance, resonancesOf } from './resonances.js';
import type { ClusteringRules } from './rules.js';
import { Topologies, type Topology, topologyOf } from './topologies.js';

const MAX_GRAPHS = 500_000;
/** Graphs times choices of spins. Beyond it, the squares of the graphs would cost several times what their sum does. */
const MAX_SQUARES = 400_000;
/** How many odds are held at a time. */
const CHUNK = 65_536;

export interface Channel {
  readonly graph: Topology;
  /** This graph alone, and all that have as many strong vertices. */
  readonly own: Topologies;
  readonly family: Topologies;
  readonly resonances: readonly Resonance[];
}

/** The channel of a point, and the share of |M|² that it stands for. */
export interface Draw {
  readonly channel: Channel;
  readonly share: number;
}

function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum;
}

export function isTooLargeForSquares({ count, process }: GraphSet): boolean {
  return externalParticles(process).reduce((size, { helicities }) => size * helicities.length, count) > MAX_SQUARES;
}

export class Channels {
  readonly list: readonly Channel[];
  /** The positions of those that have the same family and the same resonances. */
  readonly kinds: readonly (readonly number[])[];
  /** The graphs with the most strong vertices, and the resonances of any of them. */
  readonly strongest: { readonly family: Topologies; readonly resonances: readonly Resonance[] };
  private readonly odds: () => Odds;
  private readonly size: number;

  constructor(graphs: GraphSet, rules: ClusteringRules) {
    if (graphs.count > MAX_GRAPHS)
      throw new InputError(`Events are clustered along at most ${MAX_GRAPHS} graphs, not ${graphs.count}.`, ['scale']);
    const [{ process }, set] = [graphs, channelGraphs(graphs)];
    const [all, legs] = [allLegs(process), externalParticles(process).length];
    const listed = Array.from(listGraphs(set), (graph) => ({
      graph: topologyOf(graph, process),
      strong: graph.vertices.reduce(
        (sum, { fields }) => sum + (fields.every(({ colour }) => colour !== 1) ? fields.length - 2 : 0),
        0,
      ),
    }));
    const members = new Map<number, Topology[]>();
    for (const { graph, strong } of listed) append(members, strong, graph);
    // Where graphs differ only in their particles, the one with the most coloured lines speaks for all.
    const coloured = (graph: Topology): number => [...graph.values()].filter(({ colour }) => colour !== 1).length;
    const families = new Map(
      [...members].map(([strong, own]) => [
        strong,
        new Topologies(
          own.sort((a, b) => coloured(b) - coloured(a)),
          all,
        ),
      ]),
    );
    this.list = listed.map(({ graph, strong }) => ({
      graph,
      own: new Topologies([graph], all),
      family: families.get(strong)!,
      resonances: resonancesOf(graph, process),
    }));
    const kinds = new Map<string, number[]>();
    this.list.forEach(({ resonances }, k) => {
      const peaks = resonances.map(({ legs, particle, daughter }) => `${legs} ${particle.id} ${daughter}`);
      append(kinds, `${listed[k].strong} ${peaks.sort()}`, k);
    });
    this.kinds = [...kinds.values()];
    const family = families.get(Math.max(...families.keys()))!;
    const resonances = this.list.flatMap((channel) => (channel.family === family ? channel.resonances : []));
    const distinct = new Map(resonances.map((each) => [`${each.legs} ${each.particle.id}`, each]));
    this.strongest = { family, resonances: [...distinct.values()] };
    this.size = 4 * legs;
    this.odds = once(() =>
      rules.odds === 'squares' && !isTooLargeForSquares(graphs)
        ? oddsBySquares(graphs, set, rules.hasChains)
        : oddsByPropagators(
            this.list.map(({ graph }) => graph),
            legs,
          ),
    );
  }

  /**
   * The late digits of a pT stand for a random number, so that a point has the same channel whenever it is asked.
   * @param ruledOut The positions of channels that would give a point no weight. It is drawn among the others.
   */
  pick(momenta: Momenta, count: number, ruledOut: (point: number) => readonly number[]): Draw[] {
    const { list, size } = this;
    const most = Math.min(count, Math.ceil(CHUNK / list.length));
    const [all, picks] = [new Float64Array(most * list.length), [] as Draw[]];
    for (let point = 0; point < count; point++) {
      const place = point % most;
      if (place === 0) this.odds()(momenta.subarray(size * point), Math.min(most, count - point), all);
      const odds = all.subarray(list.length * place, list.length * (place + 1));
      const [total, closed, last] = [sumOf(odds), ruledOut(point), size * (point + 1) - 4];
      for (const k of closed) odds[k] = 0;
      const open = closed.length > 0 ? sumOf(odds) : total;
      let left = open * (Math.abs(1e9 * Math.log(momenta[last + 1] ** 2 + momenta[last + 2] ** 2)) % 1);
      let k = 0;
      while (k < list.length - 1 && (left -= odds[k]) >= 0) k++;
      picks.push({ channel: list[k], share: closed.length > 0 ? open / total || 0 : 1 });
    }
    return picks;
  }
}
