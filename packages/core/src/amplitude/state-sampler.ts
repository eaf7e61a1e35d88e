import { colourTags, junctionTags } from '../model/colour/tags.js';
import type { EventState, StateSampler } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import { externalParticles } from '../process/legs.js';
import { draw, flowSampler } from './flow-sampler.js';
import { GuardedEvaluator } from './guarded-evaluator.js';
import { legSetOf, type OffShellOptions } from './helicity-amplitudes.js';
import { ColourSum } from './rules/colour-sum.js';
import { SpinChoices, spinStates } from './rules/external-legs.js';
import { lineWidths } from './rules/line-widths.js';
import { splitByOrders } from './rules/order-split.js';
import { partialAmplitudes } from './rules/partial-amplitudes.js';

/** Where `squaredOrders` leave terms of either sign, spins are drawn by the size of their sum. */
export function compileStateSampler(graphs: GraphSet, options: OffShellOptions = {}): StateSampler {
  const { process } = graphs;
  const particles = externalParticles(process);
  const split = splitByOrders(graphs, options);
  const { terms } = split;
  const spins = new SpinChoices(spinStates(process, 'helicity'));
  const recursion = { spins, widths: lineWidths(graphs, options), offShell: legSetOf(options.offShell) };
  const amplitudes = partialAmplitudes(split, recursion);
  const colourSum = new ColourSum(amplitudes, process);
  const { choices } = colourSum;
  const outputs = choices.flatMap((choice) =>
    terms.map((term) => colourSum.sum(term, [choice], () => spins.weightOf(choice))),
  );
  const routine = amplitudes.assembler.routine(outputs);
  const evaluator = new GuardedEvaluator(routine, graphs, { offShell: recursion.offShell, native: options.native });
  const helicities = choices.map((choice) =>
    spins.statesOf(choice).map((state) => ('helicity' in state ? state.helicity : undefined)),
  );
  const drawFlows = particles.some(({ colour }) => colour !== 1)
    ? flowSampler(split, recursion, options.native)
    : undefined;
  const colourless = particles.map(() => [0, 0] as const);
  const weights = new Float64Array(choices.length);
  return {
    sample(momenta, count, random, couplings) {
      const values = new Float64Array(count * outputs.length);
      evaluator.run(momenta, count, values);
      const drawn = Array.from({ length: count }, (_, point) => {
        const factors = terms.map(({ power }) => (couplings?.[point] ?? 1) ** power);
        for (let choice = 0, at = point * outputs.length; choice < choices.length; choice++) {
          let sum = 0;
          for (const factor of factors) sum += factor * values[at++];
          weights[choice] = Math.abs(sum);
        }
        return draw(weights, random);
      });
      const flows = drawFlows?.(
        momenta,
        drawn.map((position) => choices[position]),
        random,
        couplings,
      );
      return drawn.map((position, point): EventState => ({
        helicities: helicities[position],
        colours: flows ? colourTags(flows[point], particles.length, process.initial.length) : colourless,
        junctions: flows ? junctionTags(flows[point]) : [],
      }));
    },
  };
}
