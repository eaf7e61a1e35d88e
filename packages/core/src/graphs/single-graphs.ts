import type { Closing, Current, FeynmanGraph, Fusion, GraphSet } from '../contracts/graphs.js';
import type { Vertex } from '../contracts/vertex.js';
import { append } from '../support/numeric/lists.js';
import { legsOf } from '../process/legs.js';
import { countClosing, countFusion, graphSet } from './graph-set.js';

/** The item that holds the `rank`-th graph of a list, and that graph's rank within it. */
function locate<Item>(items: readonly Item[], count: (item: Item) => number, rank: number): [Item, number] {
  for (const item of items) {
    if (rank < count(item)) return [item, rank];
    rank -= count(item);
  }
  throw new RangeError('There is no graph of this number.');
}

/** Takes single graphs out of a set. Equal subgraphs come out as one object, so that they stay shared. */
class GraphPicker {
  private readonly subgraphs = new Map<Current, Map<number, Current>>();

  closing({ current, fusions }: Closing, rank: number): Closing {
    return {
      current: this.current(current, rank % current.count),
      fusions: [this.fusion(fusions, Math.floor(rank / current.count))],
    };
  }

  private current(current: Current, rank: number): Current {
    if (current.count === 1) return current;
    const known = this.subgraphs.get(current) ?? new Map<number, Current>();
    this.subgraphs.set(current, known);
    if (!known.has(rank)) known.set(rank, { ...current, count: 1, fusions: [this.fusion(current.fusions, rank)] });
    return known.get(rank)!;
  }

  private fusion(fusions: readonly Fusion[], rank: number): Fusion {
    const [{ vertex, parts }, within] = locate(fusions, countFusion, rank);
    let rest = within;
    const picked = parts.map((part) => {
      const subgraph = this.current(part, rest % part.count);
      rest = Math.floor(rest / part.count);
      return subgraph;
    });
    return { vertex, parts: picked };
  }
}

function flatten({ current, fusions: [centre] }: Closing, number: number): FeynmanGraph {
  const vertices: Vertex[] = [];
  const external: number[] = [];
  const lines: FeynmanGraph['lines'][number][] = [];
  const place = ({ vertex, parts }: Fusion): void => {
    const to = vertices.push(vertex) - 1;
    for (const { legs, particle, fusions } of parts) {
      if (fusions.length === 0) {
        external[legsOf(legs)[0]] = to;
      } else {
        lines.push({ legs, particle, from: vertices.length, to });
        place(fusions[0]);
      }
    }
  };
  place({ vertex: centre.vertex, parts: [current, ...centre.parts] });
  return { number, vertices, external, lines };
}

export function* listGraphs(graphs: GraphSet): Iterable<FeynmanGraph> {
  const picker = new GraphPicker();
  let number = 0;
  for (const closing of graphs.closings) {
    const count = countClosing(closing);
    for (let rank = 0; rank < count; rank++) yield flatten(picker.closing(closing, rank), ++number);
  }
}

/** The graphs with these numbers, as a set of their own. */
export function pickGraphs(graphs: GraphSet, numbers: Iterable<number>): GraphSet {
  const picker = new GraphPicker();
  const counted = graphs.closings.map((closing) => ({ closing, count: countClosing(closing) }));
  const fusionsByCurrent = new Map<Current, Fusion[]>();
  for (const number of new Set(numbers)) {
    const [{ closing }, rank] = locate(counted, ({ count }) => count, number - 1);
    const { current, fusions } = picker.closing(closing, rank);
    append(fusionsByCurrent, current, fusions[0]);
  }
  const external = graphs.currents.filter(({ fusions }) => fusions.length === 0);
  const closings = [...fusionsByCurrent].map(([current, fusions]) => ({ current, fusions }));
  return graphSet(graphs.process, graphs.gauge, external, closings);
}

/** The graphs with the most lines, each as a closing of its own and in the order of `listGraphs`. MadEvent's channels. */
export function channelGraphs(graphs: GraphSet): GraphSet {
  const picker = new GraphPicker();
  const all = graphs.closings.flatMap((closing) =>
    Array.from({ length: countClosing(closing) }, (_, rank) => picker.closing(closing, rank)),
  );
  const linesIn = ({ fusions }: Current | Closing): number =>
    fusions.length && fusions[0].parts.reduce((sum, part) => sum + linesIn(part), 1);
  const sizes = all.map((closing) => linesIn(closing) + linesIn(closing.current));
  const most = sizes.reduce((max, size) => Math.max(max, size), 0);
  const external = graphs.currents.filter(({ fusions }) => fusions.length === 0);
  const closings = all.filter((_, k) => sizes[k] === most);
  return graphSet(graphs.process, graphs.gauge, external, closings);
}

export function selectGraphs(graphs: GraphSet, keep: (graph: FeynmanGraph) => boolean): GraphSet {
  const numbers: number[] = [];
  for (const graph of listGraphs(graphs)) if (keep(graph)) numbers.push(graph.number);
  return numbers.length === graphs.count ? graphs : pickGraphs(graphs, numbers);
}
