import type { Particle } from '../../contracts/particle.js';
import type { ColourFactor } from '../../contracts/vertex.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { flowOfLines, sinkWire, sourceWire, wiresOf, type Flow } from './flow.js';
import { contract, fierz, SINGLET, tensorOf, type ColourTensor, type OctetWires } from './tensor.js';

/** Indices from here on are the legs of a vertex; those below are the legs of the process. */
export const FIRST_VERTEX_INDEX = 16;
const FIRST_DUMMY_INDEX = 100;

export const octetWires = (index: number): OctetWires => ({ source: sourceWire(index), sink: sinkWire(index) });

/** tr(T^a T^b …): colour runs through the matrices from right to left. */
function trace(octets: readonly OctetWires[]): Flow {
  return flowOfLines(...octets.map(({ sink }, k): [number, number] => [octets[(k + 1) % octets.length].source, sink]));
}

const bothOrders = ([first, second]: readonly number[]): number[][] => [
  [first, second],
  [second, first],
];

/** ½ (δδ + δδ) */
function symmetricLines(sources: readonly number[], sinks: readonly number[]): ColourTensor {
  return tensorOf(
    ...bothOrders(sinks).map(
      ([first, second]) => [flowOfLines([sources[0], first], [sources[1], second]), 0.5] as const,
    ),
  );
}

/** The phase that `vertexColour` leaves out, since f = −2i tr(T^a [T^b, T^c]) and tensors are real. */
export function colourPhase(factors: readonly ColourFactor[]): QuadComplex {
  return factors.reduce((phase, { kind }) => (kind === 'f' ? phase.mul(QuadComplex.I.neg()) : phase), QuadComplex.ONE);
}

/** The colour factors of a vertex term as flows, with leg k at index FIRST_VERTEX_INDEX + k. */
export function vertexColour(
  factors: readonly ColourFactor[],
  fields: readonly Particle[],
  leadingColour: boolean,
): ColourTensor {
  const dummyOctets = new Map<number, OctetWires[]>();
  const octet = (index: number): OctetWires => {
    if (index >= 0) return octetWires(FIRST_VERTEX_INDEX + index);
    const earlier = dummyOctets.get(index) ?? [];
    const wires = octetWires(FIRST_DUMMY_INDEX - 2 * index + earlier.length);
    dummyOctets.set(index, [...earlier, wires]);
    return wires;
  };
  const dummyWire = (index: number): number => sourceWire(FIRST_DUMMY_INDEX - 2 * index);
  const source = (index: number): number => (index < 0 ? dummyWire(index) : sourceWire(FIRST_VERTEX_INDEX + index));
  const sink = (index: number): number => (index < 0 ? dummyWire(index) : sinkWire(FIRST_VERTEX_INDEX + index));
  const isOctet = (index: number): boolean =>
    index >= 0
      ? fields[index].colour === 8
      : factors.some(({ kind, indices }) =>
          kind === 'T' || kind === 'T6'
            ? indices[0] === index
            : (kind === 'f' || kind === 'd') && indices.includes(index),
        );
  const sextet = (index: number): number[] =>
    wiresOf(index < 0 ? FIRST_DUMMY_INDEX - 2 * index : FIRST_VERTEX_INDEX + index);
  const isSextet = (index: number): boolean => index >= 0 && Math.abs(fields[index].colour) === 6;

  const tensorOfFactor = ({ kind, indices }: ColourFactor): ColourTensor => {
    switch (kind) {
      case 'delta':
        if (indices.some(isOctet)) return tensorOf([trace(indices.map(octet)), 2]);
        if (indices.some(isSextet)) return symmetricLines(sextet(indices[1]), sextet(indices[0]));
        return tensorOf([flowOfLines([source(indices[1]), sink(indices[0])]), 1]);
      case 'T': {
        const a = octet(indices[0]);
        return tensorOf([flowOfLines([source(indices[2]), a.sink], [a.source, sink(indices[1])]), 1]);
      }
      case 'f':
      case 'd': {
        const [a, b, c] = indices.map(octet);
        return tensorOf([trace([a, b, c]), 2], [trace([a, c, b]), kind === 'f' ? -2 : 2]);
      }
      case 'epsilon':
        return tensorOf([{ ...flowOfLines(), epsilons: [indices.map(source)] }, 1]);
      case 'epsilonBar':
        return tensorOf([{ ...flowOfLines(), epsilonBars: [indices.map(sink)] }, 1]);
      case 'K6':
        return symmetricLines(indices.slice(1).map(source), sextet(indices[0]));
      case 'K6Bar':
        return symmetricLines(sextet(indices[0]), indices.slice(1).map(sink));
      case 'T6': {
        const a = octet(indices[0]);
        const flows = bothOrders(sextet(indices[2])).flatMap(([from, spectator]) =>
          bothOrders(sextet(indices[1])).map(([to, end]) =>
            flowOfLines([from, a.sink], [a.source, to], [spectator, end]),
          ),
        );
        return tensorOf(...flows.map((flow) => [flow, 0.5] as const));
      }
    }
  };

  const product = factors.map(tensorOfFactor).reduce(contract, SINGLET);
  return [...dummyOctets.values()].map(([a, b]) => fierz(a, b, leadingColour)).reduce(contract, product);
}
