import type { TermOptions } from '../contracts/amplitude.js';
import type { GraphSet, Propagator } from '../contracts/graphs.js';
import { propagatorsOf } from '../graphs/graph-set.js';
import { REAL } from './kernels/blocks.js';
import { SCALE, SQUARED_MODULUS } from './kernels/formulas.js';
import type { Routine } from './routine/routine.js';
import { applyFormula, spinless } from './routine/wavefunction.js';
import { ColourSum } from './rules/colour-sum.js';
import { SpinChoices, spinStates } from './rules/external-legs.js';
import { lineWidths, type LineWidths } from './rules/line-widths.js';
import { splitByOrders } from './rules/order-split.js';
import { overallFactors } from './rules/overall-factor.js';
import { halvedByParity } from './rules/parity.js';
import { partialAmplitudes } from './rules/partial-amplitudes.js';

/** The trial of whether some widths matter builds, as a rule, the very routine that the run then needs. */
const latest = new WeakMap<GraphSet, { readonly key: string; readonly routine: SquaredRoutine }>();

/** Its outputs are the terms of |M|², summed and averaged, and then ±q² of each watched line. */
export interface SquaredRoutine extends Routine {
  /** Of g_s in each term. */
  readonly powers: readonly number[];
}

export function squaredAmplitudeRoutine(
  graphs: GraphSet,
  options: TermOptions,
  watched: readonly Propagator[] = [],
  lightConeBelow?: number,
): SquaredRoutine {
  const widths = lineWidths(graphs, options);
  const ofLines = propagatorsOf(graphs).map((line) => [
    widths.of(line),
    widths.hasComplexMass(line),
    widths.factored(line),
  ]);
  const key = JSON.stringify([ofLines, watched.length, options.runningOrder, options.squaredOrders, lightConeBelow]);
  if (latest.get(graphs)?.key !== key)
    latest.set(graphs, { key, routine: newRoutine(graphs, options, widths, watched, lightConeBelow) });
  return latest.get(graphs)!.routine;
}

function newRoutine(
  graphs: GraphSet,
  options: TermOptions,
  widths: LineWidths,
  watched: readonly Propagator[],
  lightConeBelow?: number,
): SquaredRoutine {
  const split = splitByOrders(graphs, options);
  const spins = new SpinChoices(halvedByParity(split.graphs, spinStates(graphs.process, 'any'), widths));
  const amplitudes = partialAmplitudes(split, { spins, widths, lightConeBelow });
  const { assembler, lightCone } = amplitudes;
  const colourSum = new ColourSum(amplitudes, graphs.process, true);
  const factors = overallFactors(graphs, widths, amplitudes).map((factor) =>
    applyFormula(assembler, REAL, SQUARED_MODULUS, factor),
  );
  const terms = split.terms.map((term) =>
    factors.reduce(
      (product, factor) => applyFormula(assembler, REAL, SCALE, product, factor),
      spinless(
        REAL,
        colourSum.sum(term, colourSum.choices, (choice) => spins.weightOf(choice)),
      ),
    ),
  );
  return {
    ...assembler.routine([
      ...terms.map(({ values }) => values.get(0)!),
      ...watched.map((line) => lightCone.virtuality(line)),
    ]),
    powers: split.terms.map(({ power }) => power),
  };
}
