import type { FeynmanGraph, Gauge, GraphSet, Model, Process, Propagator } from '../../contracts/index.js';
import { findGraphs, listGraphs, propagatorsOf, selectGraphs } from '../../graphs/index.js';

const lineKey = ({ legs, particle }: Propagator): string => `${legs}:${(particle.goldstoneOf ?? particle).id}`;

/** What a graph has in common with its counterparts in another gauge. */
const outline = ({ lines }: FeynmanGraph): string => lines.map(lineKey).sort().join();

/**
 * For some graphs, those that belong to them in another gauge, or with a Goldstone boson for a leg. One that has no
 * counterpart among all graphs belongs to them if its lines do.
 */
export function counterparts(
  model: Model,
  selected: GraphSet,
  all: GraphSet,
): (process: Process, gauge: Gauge) => GraphSet {
  if (selected.count === all.count) return (process, gauge) => findGraphs(model, process, gauge);
  const [kept, known] = [selected, all].map((graphs) => new Set([...listGraphs(graphs)].map(outline)));
  const lines = new Set(propagatorsOf(selected).map(lineKey));
  const belongs = (graph: FeynmanGraph): boolean =>
    known.has(outline(graph)) ? kept.has(outline(graph)) : graph.lines.every((line) => lines.has(lineKey(line)));
  return (process, gauge) => selectGraphs(findGraphs(model, process, gauge), belongs);
}
