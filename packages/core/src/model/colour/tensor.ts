import { Quad, quad, type Real } from '../../support/numeric/quad.js';
import { COLOURS, flowKey, flowOfLines, flowProduct, indexOfWire, rewired, type Flow } from './flow.js';

export interface WeightedFlow {
  readonly flow: Flow;
  readonly weight: Quad;
}

/** A sum of flows, by their keys. An octet index a stands for the matrix T^a between its two wires. */
export type ColourTensor = ReadonlyMap<string, WeightedFlow>;

/** Weights are simple fractions, so anything smaller is the rounding of a cancellation. */
const NEGLIGIBLE = 1e-20;

export function accumulate(tensor: Map<string, WeightedFlow>, key: string, flow: Flow, weight: Quad): void {
  const sum = tensor.get(key)?.weight.add(weight) ?? weight;
  if (Math.abs(sum.hi) < NEGLIGIBLE) tensor.delete(key);
  else tensor.set(key, { flow, weight: sum });
}

export function tensorOf(...terms: (readonly [Flow, Real])[]): ColourTensor {
  const tensor = new Map<string, WeightedFlow>();
  for (const [flow, weight] of terms) accumulate(tensor, flowKey(flow), flow, quad(weight));
  return tensor;
}

export const SINGLET: ColourTensor = tensorOf([flowOfLines(), 1]);

/** The product, summed over the wires that the two share, in canonical form. */
export function contract(a: ColourTensor, b: ColourTensor): ColourTensor {
  return multiply(a, b, false);
}

/** The same for events, whose showers need to know which three colours meet in each junction. */
export function contractKeepingJunctions(a: ColourTensor, b: ColourTensor): ColourTensor {
  return multiply(a, b, true);
}

function multiply(a: ColourTensor, b: ColourTensor, keepJunctions: boolean): ColourTensor {
  const product = new Map<string, WeightedFlow>();
  for (const first of a.values()) {
    for (const second of b.values()) {
      const weight = first.weight.mul(second.weight);
      for (const [flow, count] of flowProduct(first.flow, second.flow, keepJunctions))
        accumulate(product, flowKey(flow), flow, weight.mul(count));
    }
  }
  return product;
}

/** Gives an index, with both its wires, another number. */
export function moveIndex(tensor: ColourTensor, from: number, to: number): ColourTensor {
  const rename = (wire: number): number => (indexOfWire(wire) === from ? wire + 2 * (to - from) : wire);
  return tensorOf(...[...tensor.values()].map(({ flow, weight }) => [rewired(flow, rename), weight] as const));
}

/** tr T^a = 0: drops the flows in which an octet closes on itself. */
export function withoutTraces(tensor: ColourTensor): ColourTensor {
  const isTrace = ([source, sink]: readonly [number, number]): boolean => indexOfWire(source) === indexOfWire(sink);
  return new Map([...tensor].filter(([, { flow }]) => !flow.lines.some(isTrace)));
}

/** The wires of one octet index of a tensor. */
export interface OctetWires {
  readonly source: number;
  readonly sink: number;
}

/** Σ_a T^a ⊗ T^a = ½ (δδ − δδ/3), which joins two octet indices. At leading colour the second term is left out. */
export function fierz(a: OctetWires, b: OctetWires, leadingColour = false): ColourTensor {
  return tensorOf(
    [flowOfLines([a.sink, b.source], [b.sink, a.source]), 0.5],
    [flowOfLines([a.sink, a.source], [b.sink, b.source]), leadingColour ? 0 : Quad.ONE.div(-2 * COLOURS)],
  );
}
