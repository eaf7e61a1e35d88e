import type { GraphSelection } from '../contracts/card.js';
import type { FeynmanGraph, GraphSet } from '../contracts/graphs.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { ClosedError, InputError } from '../support/errors/index.js';
import { distinctXi, hasWardIdentity } from './gauge/gauge-dependence.js';
import { checkPoints, PointValues } from './gauge/point-values.js';
import { findGraphs, listGraphs, pickGraphs, selectGraphs } from '../graphs/index.js';
import { randomStream } from '../support/numeric/random.js';
import { externalParticles, isMassiveVector } from '../process/legs.js';
import { resolveParticle } from '../process/resolve.js';

/** A selection looks at each graph in turn. */
const MAX_GRAPHS = 1_000_000;

/** Far above rounding errors, and far below what a missing graph does. */
const GAUGE_TOLERANCE = 1e-7;

type Filter = (graph: FeynmanGraph) => boolean;

export interface Selection {
  readonly graphs: GraphSet;
  readonly numbers: readonly number[];
  /** Says whether the selection breaks gauge invariance. */
  remark(): Remark;
}

/** A particle stands for its antiparticle too, and a vector for its Goldstone boson. */
function exchangeFilter(selection: GraphSelection, model: Model): Filter {
  const exchanges = (key: 'with' | 'without'): Filter => {
    const named = (selection[key] ?? []).map((word, position) =>
      resolveParticle(word, model, ['graphs', key, position]),
    );
    const particles = new Set<Particle | undefined>(named.flatMap((particle) => [particle, particle.anti]));
    return ({ lines }) => lines.some(({ particle }) => particles.has(particle) || particles.has(particle.goldstoneOf));
  };
  const [wanted, unwanted] = [exchanges('with'), exchanges('without')];
  return (graph) => (!selection.with || wanted(graph)) && !unwanted(graph);
}

/** What a graph has in common with its counterparts in another gauge. */
function outline({ lines }: FeynmanGraph): string {
  return lines
    .map(({ legs, particle }) => `${legs}:${(particle.goldstoneOf ?? particle).id}`)
    .sort()
    .join();
}

/** Whether, at one point, the graphs obey their Ward identities and equal their counterparts in another gauge. */
function isGaugeInvariant(selected: GraphSet, model: Model, inOtherGauge: Filter): boolean {
  const process = { ...selected.process, spins: undefined };
  const particles = externalParticles(process);
  const sqrtS =
    process.initial.length === 1 ? particles[0].mass.hi : 2 * particles.reduce((sum, { mass }) => sum + mass.hi, 100);
  const points = checkPoints(process, sqrtS, 1, randomStream(0, 'selection'));
  const valueOf = (graphs: GraphSet, wardLeg?: number): number => {
    const spins = particles.map((_, leg) => (leg === wardLeg ? [{ momentum: true, weight: 1 } as const] : undefined));
    return new PointValues({ ...graphs, process: { ...process, spins } }, points).at(0, 'double').hi;
  };
  const value = valueOf(selected);
  const other = selectGraphs(findGraphs(model, process, { kind: 'covariant', xi: distinctXi(model) }), inOtherGauge);
  const obeysWard = (particle: Particle, leg: number): boolean =>
    !hasWardIdentity(particle) || valueOf(selected, leg) <= GAUGE_TOLERANCE ** 2 * value;
  return Math.abs(valueOf(other) - value) <= GAUGE_TOLERANCE * value && particles.every(obeysWard);
}

export function resolveSelection(selection: GraphSelection, all: GraphSet, model: Model): Selection {
  if (all.count > MAX_GRAPHS)
    throw new InputError(`Graphs can be selected among ${MAX_GRAPHS} at most, not ${all.count}.`, ['graphs']);
  const stray =
    selection.only?.findIndex((number) => !Number.isInteger(number) || number < 1 || number > all.count) ?? -1;
  if (stray >= 0) {
    const range = `in ${all.gauge.kind} gauge they run from 1 to ${all.count}`;
    throw new InputError(`There is no graph ${selection.only![stray]}: ${range}.`, ['graphs', 'only', stray]);
  }
  const [only, byExchange] = [selection.only && new Set(selection.only), exchangeFilter(selection, model)];
  const numbers: number[] = [];
  for (const graph of listGraphs(all))
    if ((only?.has(graph.number) ?? true) && byExchange(graph)) numbers.push(graph.number);
  if (numbers.length === 0) throw new ClosedError(`The selection leaves no graphs of the ${all.count}.`, ['graphs']);
  const graphs = numbers.length === all.count ? all : pickGraphs(all, numbers);

  const remark = (): Remark => {
    const kept = `${numbers.length} of the ${all.count} graphs are selected`;
    if (graphs === all) return { level: 'note', text: `All ${kept}.` };
    const outlines = new Set([...listGraphs(graphs)].map(outline));
    if (!isGaugeInvariant(graphs, model, only ? (graph): boolean => outlines.has(outline(graph)) : byExchange)) {
      return { level: 'warning', text: `${kept}, which breaks gauge invariance: the result is not physical.` };
    }
    if (externalParticles(all.process).some(isMassiveVector)) {
      return {
        level: 'warning',
        text: `${kept}, which may undo the gauge cancellations of the external massive vector bosons.`,
      };
    }
    return { level: 'note', text: `${kept}. They are gauge invariant by themselves.` };
  };
  return { graphs, numbers, remark };
}
