import type { FeynmanGraph, GraphSet } from '../contracts/graphs.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { SubprocessGroup } from '../contracts/subprocess.js';
import { distinctXi, hasWardIdentity } from './gauge/gauge-dependence.js';
import { checkPoints, PointValues } from './gauge/point-values.js';
import { findGraphs, listGraphs, pickGraphs, selectGraphs } from '../graphs/index.js';
import { MAX_NUMBERED, selectedNumbers } from '../graphs/selection.js';
import { randomStream } from '../support/numeric/random.js';
import { describeProcess, externalParticles, isMassiveVector } from '../process/legs.js';

/** Of a sum, the gauge invariance of this many different amplitudes is tried. */
const MOST_TRIED = 6;

/** Far above rounding errors, and far below what a missing graph does. */
const GAUGE_TOLERANCE = 1e-7;

type Filter = (graph: FeynmanGraph) => boolean;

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

/** The numbers of a group's graphs among all those of its gauge, if it selects some. */
export function numbersOf({ graphs, selection }: SubprocessGroup, model: Model): number[] | undefined {
  return selection && selectedNumbers(findGraphs(model, graphs.process, graphs.gauge), selection);
}

/** @param all Of the same orders. */
function remarkOn({ selection }: SubprocessGroup, all: GraphSet, model: Model): Remark & { dropsSome: boolean } {
  if (all.count > MAX_NUMBERED) {
    const text = `The selection among ${all.count} graphs is not checked for gauge invariance.`;
    return { level: 'warning', text, dropsSome: true };
  }
  const numbers = selectedNumbers(all, selection!);
  const kept = `${numbers.length} of the ${all.count} graphs are selected`;
  if (numbers.length === all.count) return { level: 'note', text: `All ${kept}.`, dropsSome: false };
  const graphs = pickGraphs(all, numbers);
  const outlines = new Set(selection!.only && [...listGraphs(graphs)].map(outline));
  const inOtherGauge = selection!.only
    ? (graph: FeynmanGraph): boolean => outlines.has(outline(graph))
    : selection!.keeps;
  const [level, text]: [Remark['level'], string] = !isGaugeInvariant(graphs, model, inOtherGauge)
    ? ['warning', `${kept}, which breaks gauge invariance: the result is not physical.`]
    : externalParticles(all.process).some(isMassiveVector)
      ? ['warning', `${kept}, which may undo the gauge cancellations of the external massive vector bosons.`]
      : ['note', `${kept}. They are gauge invariant by themselves.`];
  return { level, text, dropsSome: true };
}

/** Says whether the selection of graphs breaks gauge invariance. Of a sum, it gives the first warning or else a note. */
export function selectionRemarks(groups: readonly SubprocessGroup[], model: Model): Remark[] {
  const tried: Remark[] = [];
  for (const group of groups.filter(({ selection }) => selection)) {
    const { process, gauge, count } = group.graphs;
    const all = findGraphs(model, process, gauge);
    if (groups.length > 1 && all.count === count) continue;
    const { level, text, dropsSome } = remarkOn(group, all, model);
    if (groups.length === 1) return [{ level, text }];
    if (dropsSome)
      tried.push({ level, text: `In ${describeProcess(process)}, ${text[0].toLowerCase()}${text.slice(1)}` });
    if (level === 'warning') return tried.slice(-1);
    if (tried.length === MOST_TRIED) break;
  }
  return tried.slice(0, 1);
}
