import type { Complex } from 'complex.js';
import type { Amplitude, Current, Fusion, GraphSet, Process, SpinState, Widths } from '../../contracts/index.js';
import { isFermion } from '../../contracts/particle.js';
import { carriesWidth } from '../../graphs/index.js';
import { ColourAlgebra } from './colour-algebra.js';
import { externalWave } from './external-waves.js';
import { sourceOf, termValue } from './lorentz.js';
import { add, choices, column, type Column, range, scale, sortingSign, sum } from './matrices.js';
import { propagate } from './propagator.js';

/** A sum of colour tensor × wave function, by the tensor's number. */
type Field = Map<number, Column>;

/**
 * |M|² from explicit γ and SU(3) matrices, one state of the spins at a time, with widths in s-channel lines. It is slow,
 * and shares no arithmetic with the SIMD path, so that each checks the other.
 */
export function plainAmplitude(graphs: GraphSet, options: { readonly widths?: Widths } = {}): Amplitude {
  const { initial, final } = graphs.process;
  const legs = range(initial.length + final.length);
  const colours = new ColourAlgebra();
  const initialColours = initial.reduce((product, { colour }) => product * Math.abs(colour), 1);
  return {
    evaluate(momenta, count, values) {
      for (let n = 0; n < count; n++) {
        const point = legs.map((leg) => range(4).map((mu) => momenta[4 * (n * legs.length + leg) + mu]));
        const amplitudeOf = amplitudesAt(graphs, point, colours, options.widths);
        values[n] = 0;
        for (const states of choices(spinStates(graphs.process))) {
          const terms = [...amplitudeOf(states)];
          const squares = choices([terms, terms]).map(([[a, [x]], [b, [y]]]) =>
            x.mul(y.conjugate()).mul(colours.overlap(a, b)),
          );
          values[n] += states.reduce((product, { weight }) => product * weight, sum(squares).re / initialColours);
        }
      }
    },
  };
}

function spinStates({ initial, final, spins }: Process): (readonly SpinState[])[] {
  return [...initial, ...final].map(
    ({ helicities }, leg) =>
      spins?.[leg] ??
      helicities.map((helicity) => ({ helicity, weight: leg < initial.length ? 1 / helicities.length : 1 })),
  );
}

function amplitudesAt(
  graphs: GraphSet,
  point: number[][],
  colours: ColourAlgebra,
  widths?: Widths,
): (states: SpinState[]) => Field {
  const { process, gauge } = graphs;
  const particles = [...process.initial, ...process.final];
  const isFinal = (leg: number): boolean => leg >= process.initial.length;
  const legsIn = ({ legs }: Current): number[] => range(particles.length).filter((leg) => legs & (1 << leg));
  const momentumOf = (current: Current): Column =>
    legsIn(current)
      .map((leg) => scale(column(point[leg]), isFinal(leg) ? -1 : 1))
      .reduce(add);
  const known = new Map(graphs.currents.map((current) => [current, new Map<string, Field>()]));

  /** Adds a vertex to a field: its source where `parts` leave leg 0 open, and else its value. */
  function addVertex(total: Field, vertex: Fusion['vertex'], parts: readonly Current[], states: SpinState[]): void {
    const isOpen = parts.length < vertex.fields.length;
    const sign = sortingSign(parts.flatMap(legsIn).filter((leg) => isFermion(particles[leg])));
    const momenta = parts.map(momentumOf);
    if (isOpen) momenta.unshift(scale(momenta.reduce(add), -1));
    for (const choice of choices(parts.map((part) => [...fieldOf(part, states)]))) {
      const [tensors, waves] = [choice.map(([tensor]) => tensor), choice.map(([, wave]) => wave)];
      for (const term of vertex.terms) {
        const value = (...open: Column[]): Complex => termValue(term, [...open, ...waves], momenta).mul(sign);
        const result = isOpen ? sourceOf(vertex.fields[0].spin, (wave) => value(wave)) : [value()];
        const tensor = colours.join(term.colour, isOpen ? [undefined, ...tensors] : tensors);
        total.set(tensor, total.has(tensor) ? add(total.get(tensor)!, result) : result);
      }
    }
  }

  function computeField(current: Current, states: SpinState[]): Field {
    const { particle, fusions } = current;
    if (fusions.length === 0) {
      const [leg] = legsIn(current);
      return new Map([
        [colours.external(leg, particle), externalWave(particles[leg], point[leg], states[leg], isFinal(leg))],
      ]);
    }
    const sources: Field = new Map();
    for (const { vertex, parts } of fusions) addVertex(sources, vertex, parts, states);
    const width = widths && carriesWidth(process, current) ? widths(particle.goldstoneOf ?? particle) : 0;
    return new Map(
      [...sources].map(([tensor, source]) => [tensor, propagate(particle, source, momentumOf(current), gauge, width)]),
    );
  }

  function fieldOf(current: Current, states: SpinState[]): Field {
    const fields = known.get(current)!;
    const key = JSON.stringify(legsIn(current).map((leg) => states[leg]));
    if (!fields.has(key)) fields.set(key, computeField(current, states));
    return fields.get(key)!;
  }

  return (states) => {
    const amplitude: Field = new Map();
    for (const { current, fusions } of graphs.closings) {
      for (const { vertex, parts } of fusions) addVertex(amplitude, vertex, [current, ...parts], states);
    }
    return amplitude;
  };
}
