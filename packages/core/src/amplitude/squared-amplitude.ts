import type { AmplitudeOptions } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { LegSet } from '../contracts/process.js';
import { propagatorsOf } from '../graphs/graph-set.js';
import { Quad } from '../support/numeric/quad.js';
import { QuadComplex } from '../support/numeric/quad-complex.js';
import { REAL } from './kernels/blocks.js';
import { NOTHING, SCALE, SQUARED_MODULUS } from './kernels/formulas.js';
import type { Routine } from './routine/routine.js';
import { applyFormula, spinless, type Wavefunction } from './routine/wavefunction.js';
import { ColourSum } from './rules/colour-sum.js';
import { SpinChoices, spinStates } from './rules/external-legs.js';
import { lineWidths, type LineWidths } from './rules/line-widths.js';
import { halvedByParity } from './rules/parity.js';
import { partialAmplitudes, type PartialAmplitudes } from './rules/partial-amplitudes.js';
import { complexMassSquared } from './rules/propagators.js';

/** |q² − M²|²/|q² − M² + iMΓ|² of each line whose width stands in the overall factor. */
function overallFactors(
  graphs: GraphSet,
  widths: LineWidths,
  { assembler, invariants }: PartialAmplitudes,
): Wavefunction[] {
  return propagatorsOf(graphs).flatMap((line) => {
    const width = widths.factored(line);
    if (width === 0) return [];
    const massSquared = complexMassSquared(line.particle, width);
    const parts = [
      invariants.denominator(line.legs, new QuadComplex(massSquared.re, Quad.ZERO)),
      invariants.pole(line.legs, massSquared),
    ];
    // The scales of a denominator and its pole are both 1 or both −1.
    return [applyFormula(assembler, REAL, SQUARED_MODULUS, applyFormula(assembler, 'scalar', SCALE, ...parts))];
  });
}

/** The trial of whether some widths matter builds, as a rule, the very routine that the run then needs. */
const latest = new WeakMap<GraphSet, { readonly key: string; readonly routine: Routine }>();

/** The routine whose outputs are |M|², summed and averaged, and then ±q² of each `watched` set of legs. */
export function squaredAmplitudeRoutine(
  graphs: GraphSet,
  options: AmplitudeOptions,
  watched: readonly LegSet[] = [],
): Routine {
  const widths = lineWidths(graphs, options);
  const ofLines = propagatorsOf(graphs).map((line) => [
    widths.of(line),
    widths.hasComplexMass(line),
    widths.factored(line),
  ]);
  const key = JSON.stringify([ofLines, watched]);
  if (latest.get(graphs)?.key !== key) latest.set(graphs, { key, routine: newRoutine(graphs, widths, watched) });
  return latest.get(graphs)!.routine;
}

function newRoutine(graphs: GraphSet, widths: LineWidths, watched: readonly LegSet[]): Routine {
  const spins = new SpinChoices(halvedByParity(graphs, spinStates(graphs.process, 'any'), widths));
  const amplitudes = partialAmplitudes(graphs, spins, widths);
  const { assembler } = amplitudes;
  const colourSum = new ColourSum(amplitudes, graphs.process);
  const sum =
    colourSum.choices.length > 0
      ? spinless(
          REAL,
          colourSum.sum(colourSum.choices, (choice) => spins.weightOf(choice)),
        )
      : applyFormula(assembler, REAL, NOTHING);
  const total = overallFactors(graphs, widths, amplitudes).reduce(
    (product, factor) => applyFormula(assembler, REAL, SCALE, product, factor),
    sum,
  );
  const virtualities = watched.map((legs) => amplitudes.invariants.denominator(legs, QuadComplex.ZERO));
  return assembler.routine([total, ...virtualities].map(({ values }) => values.get(0)!));
}
