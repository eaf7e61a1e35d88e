import { flowOverlap, type Flow } from '../model/colour/flow.js';
import { colourTags, junctionTags } from '../model/colour/tags.js';
import type { AmplitudeOptions, EventState, StateSampler } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Random } from '../support/numeric/random.js';
import { externalParticles } from '../process/legs.js';
import { GuardedEvaluator } from './guarded-evaluator.js';
import type { Reference } from './routine/link.js';
import { ColourSum } from './rules/colour-sum.js';
import { SpinChoices, spinStates } from './rules/external-legs.js';
import { lineWidths, type LineWidths } from './rules/line-widths.js';
import { partialAmplitudes } from './rules/partial-amplitudes.js';

/** A position, drawn in proportion to its weight. */
function draw(weights: Float64Array, random: Random): number {
  let rest = random() * weights.reduce((sum, weight) => sum + weight, 0);
  return Math.max(
    0,
    weights.findIndex((weight) => (rest -= weight) < 0),
  );
}

/** Draws a flow for one point and choice of spins, by its squared amplitude at leading colour. */
function flowSampler(
  graphs: GraphSet,
  spins: SpinChoices,
  widths: LineWidths,
): (point: Float64Array, choice: number, random: Random) => Flow {
  const { assembler, colours, partials: amplitudes } = partialAmplitudes(graphs, spins, widths, true);
  const flows = new Map(colours.flatMap((tensor) => [...tensor].map(([key, { flow }]) => [key, flow] as const)));
  const keys = [...flows.keys()];
  if (keys.length === 1) return () => flows.get(keys[0])!;

  // The sum over colours is the same for all flows of δ tensors, but not for those with junctions.
  const norms = [...flows.values()].map((flow) => flowOverlap(flow, flow));
  const outputs: Reference[] = [];
  const partials = amplitudes.map(({ block, values }, position) => ({
    block,
    shares: [...colours[position]].map(([key, { weight }]) => ({ flow: keys.indexOf(key), weight: weight.hi })),
    outputOf: new Map(
      [...values].map(([choice, first]) => [
        choice,
        outputs.push(...[first, first + 1].slice(0, block.size)) - block.size,
      ]),
    ),
  }));
  const evaluator = new GuardedEvaluator(assembler.routine(outputs), graphs);
  const computed = new Float64Array(outputs.length);
  return (point, choice, random) => {
    evaluator.run(point, 1, computed);
    const [re, im] = [new Float64Array(keys.length), new Float64Array(keys.length)];
    for (const { block, shares, outputOf } of partials) {
      const at = outputOf.get(choice);
      if (at === undefined) continue;
      for (const { flow, weight } of shares) {
        re[flow] += weight * computed[at];
        if (!block.isReal) im[flow] += weight * computed[at + 1];
      }
    }
    return flows.get(
      keys[
        draw(
          re.map((part, flow) => norms[flow] * (part ** 2 + im[flow] ** 2)),
          random,
        )
      ],
    )!;
  };
}

export function compileStateSampler(graphs: GraphSet, options: AmplitudeOptions = {}): StateSampler {
  const { process } = graphs;
  const particles = externalParticles(process);
  const widths = lineWidths(graphs, options);
  const spins = new SpinChoices(spinStates(process, 'helicity'));
  const amplitudes = partialAmplitudes(graphs, spins, widths);
  const colourSum = new ColourSum(amplitudes, process);
  const { choices } = colourSum;
  const outputs = choices.map((choice) => colourSum.sum([choice], () => spins.weightOf(choice)));
  const evaluator = new GuardedEvaluator(amplitudes.assembler.routine(outputs), graphs);
  const helicities = choices.map((choice) =>
    spins.statesOf(choice).map((state) => ('helicity' in state ? state.helicity : undefined)),
  );
  const drawFlow = particles.some(({ colour }) => colour !== 1) ? flowSampler(graphs, spins, widths) : undefined;
  const colourless = particles.map(() => [0, 0] as const);
  const stride = 4 * particles.length;
  return {
    sample(momenta, count, random) {
      const weights = new Float64Array(count * choices.length);
      evaluator.run(momenta, count, weights);
      return Array.from({ length: count }, (_, point): EventState => {
        const drawn = draw(weights.subarray(point * choices.length, (point + 1) * choices.length), random);
        const flow = drawFlow?.(momenta.subarray(point * stride), choices[drawn], random);
        return {
          helicities: helicities[drawn],
          colours: flow ? colourTags(flow, particles.length, process.initial.length) : colourless,
          junctions: flow ? junctionTags(flow) : [],
        };
      });
    },
  };
}
