import type { EventState, StateSampler } from '../../contracts/amplitude.js';
import type { GraphSet } from '../../contracts/graphs.js';
import type { Momenta } from '../../contracts/process.js';
import { colourTags, junctionTags } from '../../model/colour/tags.js';
import type { Random } from '../../support/numeric/random.js';
import { GuardedEvaluator } from '../guarded-evaluator.js';
import { legSetOf, type OffShellOptions } from '../helicity-amplitudes.js';
import { ColourSum } from '../rules/colour-sum.js';
import { SpinChoices, spinStates } from '../rules/external-legs.js';
import { lineWidths } from '../rules/line-widths.js';
import { splitByOrders } from '../rules/order-split.js';
import { halvedByParity } from '../rules/parity.js';
import { partialAmplitudes, type PartialAmplitudes } from '../rules/partial-amplitudes.js';
import { draw } from './draw.js';
import { FlowSampler, isLeadingColour } from './flow-sampler.js';
import { HelicitySampler } from './helicity-sampler.js';
import { Outputs } from './partial-table.js';
import { TransverseLegs } from './transverse-legs.js';

/** Points are evaluated so many at a time, since each has an output for every choice of spins and colours. */
const BATCH = 16;

/** The outputs of one point after another, from the first on. */
type PointReader = (momenta: Momenta, point: number, count: number) => Float64Array;

function pointReader(
  graphs: GraphSet,
  { assembler }: PartialAmplitudes,
  { references }: Outputs,
  options: OffShellOptions,
): PointReader {
  const routine = assembler.routine(references);
  const evaluator = new GuardedEvaluator(routine, graphs, {
    offShell: legSetOf(options.offShell),
    native: options.native,
  });
  const size = references.length;
  const values = new Float64Array(BATCH * size);
  return (momenta, point, count) => {
    const place = point % BATCH;
    if (place === 0) evaluator.run(momenta.subarray(point * routine.inputs), Math.min(BATCH, count - point), values);
    return values.subarray(place * size, (place + 1) * size);
  };
}

/** Where `squaredOrders` leave terms of either sign, spins are drawn by the size of their sum. */
export function compileStateSampler(graphs: GraphSet, options: OffShellOptions = {}): StateSampler {
  const { process } = graphs;
  const split = splitByOrders(graphs, options);
  const { terms, powers } = split;
  const widths = lineWidths(graphs, options);
  // Only a whole square can be carried from linear states to helicities.
  const states = spinStates(process, options.squaredOrders?.length ? 'helicity' : 'any');
  const spins = new SpinChoices(halvedByParity(split.graphs, states, widths));
  const isHalved = spins.states !== states;
  const recursion = { spins, widths, offShell: legSetOf(options.offShell) };

  const [amplitudes, outputs] = [partialAmplitudes(split, recursion), new Outputs()];
  const colourSum = new ColourSum(amplitudes, process, true);
  const { choices } = colourSum;
  // The terms of each choice are the first outputs.
  for (const choice of choices) {
    for (const term of terms) outputs.positionOf(colourSum.sum(term, [choice], () => spins.weightOf(choice)));
  }
  const cubes = choices.map((choice) => new TransverseLegs(choice, spins, process));
  const corners = cubes.reduce((most, cube) => Math.max(most, cube.choices.length), 1);
  const helicities = corners > 1 ? new HelicitySampler(colourSum, outputs, corners) : undefined;

  const leading = isLeadingColour(split.graphs)
    ? amplitudes
    : partialAmplitudes(split, { ...recursion, leadingColour: true });
  const leadingOutputs = leading === amplitudes ? outputs : new Outputs();
  const flows = new FlowSampler(leading, leadingOutputs, corners);
  const tags = flows.flows.map((flow) => ({
    colours: colourTags(flow, states.length, process.initial.length),
    junctions: junctionTags(flow),
  }));

  const read = pointReader(graphs, amplitudes, outputs, options);
  const readLeading =
    leading !== amplitudes && tags.length > 1 ? pointReader(graphs, leading, leadingOutputs, options) : undefined;
  const [weights, ofParts, ofTerms] = [choices, powers, terms].map(({ length }) => new Float64Array(length));

  function drawCube(values: Float64Array, random: Random): TransverseLegs {
    for (let choice = 0, at = 0; choice < choices.length; choice++) {
      let sum = 0;
      for (let term = 0; term < ofTerms.length; term++) sum += ofTerms[term] * values[at++];
      weights[choice] = Math.abs(sum);
    }
    return cubes[draw(weights, choices.length, random)];
  }

  return {
    sample: (momenta, count, random, couplings) =>
      Array.from({ length: count }, (_, point): EventState => {
        const coupling = couplings?.[point] ?? 1;
        powers.forEach((power, k) => (ofParts[k] = coupling ** power));
        terms.forEach(({ power }, k) => (ofTerms[k] = coupling ** power));
        const values = read(momenta, point, count);
        const cube = drawCube(values, random);
        const corner = helicities?.draw(values, ofParts, cube, random) ?? 0;
        const flow = flows.draw(readLeading?.(momenta, point, count) ?? values, ofParts, cube, corner, random);
        return { helicities: cube.helicitiesAt(corner, isHalved && random() < 0.5), ...tags[flow] };
      }),
  };
}
