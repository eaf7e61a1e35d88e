import { readFileSync } from 'node:fs';
import { compileAmplitude, derivative, difference, findGraphs, product, resolveProcess } from '@grace-susy/core';
import type { AmplitudeOptions, GraphSet, Model, Particle, Process, Vertex } from '@grace-susy/core';
import fc from 'fast-check';
import { parse } from 'yaml';
import { vertexName } from '../../src/checks/gauge/sweep/coverage.js';
import { LegSets } from '../../src/checks/gauge/sweep/leg-sets.js';
import { extended, modelOf } from '../model/models.js';

/** The points at which every vertex is switched on. */
export function sweepModel(name: 'gauge-sweep' | 'gauge-sweep-rpv' | 'gauge-sweep-phases' = 'gauge-sweep') {
  return modelOf(parse(readFileSync(new URL(`../../../../examples/cards/${name}.yaml`, import.meta.url), 'utf8')));
}

/** From text such as `e- e+ > mu- mu+`. */
export function processOf(model: Model, text: string) {
  const [initial, final] = text.split(' > ').map((side) => side.split(' '));
  return resolveProcess({ initial, final }, model);
}

export const crossed = (legs: readonly Particle[]): Process => ({
  initial: legs.slice(0, 2),
  final: legs.slice(2).map(({ anti }) => anti),
});

export function comfortableEnergy({ initial, final }: Process) {
  const massOf = (side: readonly Particle[]) => side.reduce((sum, { mass }) => sum + mass.hi, 0);
  return initial.length === 1 ? massOf(initial) : Math.max(massOf(initial), massOf(final)) + 300;
}

/** Any process of four to six legs that has graphs, but not so many that a test would be slow. */
export function anyProcess(model: Model, mostGraphs: number) {
  const sets = new LegSets(model);
  return fc
    .noBias(fc.nat(sets.count - 1))
    .map((number) => sets.at(number))
    .chain((legs) => fc.shuffledSubarray(legs, { minLength: legs.length }))
    .map(crossed)
    .filter((process) => {
      const { count } = findGraphs(model, process);
      return count > 0 && count <= mostGraphs;
    });
}

export function valuesOf(
  graphs: GraphSet,
  momenta: Float64Array,
  options: AmplitudeOptions = {},
  compile = compileAmplitude,
) {
  const values = new Float64Array(momenta.length / (4 * (graphs.process.initial.length + graphs.process.final.length)));
  compile(graphs, options).evaluate(momenta, values.length, values);
  return [...values];
}

/** The model with the couplings of one vertex multiplied by a factor, in every order of its legs. */
export function withWrongVertex(model: Model, wrong: Vertex, factor: number): Model {
  const name = vertexName(wrong);
  const changed = new Map<Vertex, Vertex>();
  const change = (vertex: Vertex) => {
    if (!changed.has(vertex)) {
      const terms = () => vertex.terms.map((term) => ({ ...term, coupling: term.coupling.mul(factor) }));
      changed.set(vertex, vertexName(vertex) === name ? { ...vertex, terms: terms() } : vertex);
    }
    return changed.get(vertex)!;
  };
  return Object.assign(Object.create(model), {
    fusions: (incoming: Particle[]) => model.fusions(incoming).map(change),
  });
}

/** The SM with ∂_μF^μν ∂_νX h², which a real photon's field equation makes vanish. */
export function modelWithVanishingVertex() {
  const lagrangian = ({ field }) => {
    const strength = difference(derivative('mu', field('photon', 'nu')), derivative('nu', field('photon', 'mu')));
    return {
      vanishing: product(1e-6, derivative('mu', strength), derivative('nu', field('X')), field('h'), field('h')),
    };
  };
  const fields = [{ name: 'X', pdg: 99, spin: 'scalar', mass: 50 }] as const;
  return extended({ fields, lagrangian });
}
