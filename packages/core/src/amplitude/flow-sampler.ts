import type { Momenta } from '../contracts/process.js';
import { flowOverlap, type Flow } from '../model/colour/flow.js';
import type { Random } from '../support/numeric/random.js';
import { GuardedEvaluator } from './guarded-evaluator.js';
import type { Reference } from './routine/link.js';
import type { OrderSplit } from './rules/order-split.js';
import { partialAmplitudes, type RecursionOptions } from './rules/partial-amplitudes.js';

/** Points are evaluated so many at a time, since each has an output for every choice of spins and colours. */
const BATCH = 8;

/** One flow for each point, given its choice of spins and its g_s over the model's. */
export type FlowSampler = (
  momenta: Momenta,
  choices: readonly number[],
  random: Random,
  couplings?: Float64Array,
) => Flow[];

/** A position, drawn in proportion to its weight. */
export function draw(weights: Float64Array, random: Random): number {
  let rest = random() * weights.reduce((sum, weight) => sum + weight, 0);
  return Math.max(
    0,
    weights.findIndex((weight) => (rest -= weight) < 0),
  );
}

/** Draws flows by their squared amplitudes at leading colour. */
export function flowSampler(split: OrderSplit, options: RecursionOptions, native?: boolean): FlowSampler {
  const { assembler, colours, partials } = partialAmplitudes(split, { ...options, leadingColour: true });
  const byKey = new Map(colours.flatMap((tensor) => [...tensor].map(([key, { flow }]) => [key, flow] as const)));
  const flows = [...byKey.values()];
  if (flows.length === 1) return (_, choices) => choices.map(() => flows[0]);

  // The sum over colours is the same for all flows of δ tensors, but not for those with junctions.
  const norms = flows.map((flow) => flowOverlap(flow, flow));
  const positions = new Map([...byKey.keys()].map((key, position) => [key, position]));
  const outputs: Reference[] = [];
  const amplitudes = partials.flatMap((part, k) =>
    part.map(({ block, values }, position) => ({
      block,
      power: split.powers[k],
      shares: [...colours[position]].map(([key, { weight }]) => ({ flow: positions.get(key)!, weight: weight.hi })),
      outputOf: new Map(
        [...values].map(([choice, first]) => [
          choice,
          outputs.push(...[first, first + 1].slice(0, block.size)) - block.size,
        ]),
      ),
    })),
  );
  const routine = assembler.routine(outputs);
  const evaluator = new GuardedEvaluator(routine, split.graphs, { offShell: options.offShell, native });
  const [re, im] = [new Float64Array(flows.length), new Float64Array(flows.length)];

  function weightsOf(computed: Float64Array, choice: number, coupling: number): Float64Array {
    re.fill(0);
    im.fill(0);
    for (const { block, power, shares, outputOf } of amplitudes) {
      const at = outputOf.get(choice);
      if (at === undefined) continue;
      const factor = coupling === 1 ? 1 : coupling ** power;
      for (const { flow, weight } of shares) {
        re[flow] += factor * weight * computed[at];
        if (!block.isReal) im[flow] += factor * weight * computed[at + 1];
      }
    }
    for (let flow = 0; flow < flows.length; flow++) re[flow] = norms[flow] * (re[flow] ** 2 + im[flow] ** 2);
    return re;
  }

  return (momenta, choices, random, couplings) => {
    const computed = new Float64Array(Math.min(BATCH, choices.length) * outputs.length);
    return choices.map((choice, point) => {
      if (point % BATCH === 0)
        evaluator.run(momenta.subarray(point * routine.inputs), Math.min(BATCH, choices.length - point), computed);
      const own = computed.subarray((point % BATCH) * outputs.length);
      return flows[draw(weightsOf(own, choice, couplings?.[point] ?? 1), random)];
    });
  };
}
