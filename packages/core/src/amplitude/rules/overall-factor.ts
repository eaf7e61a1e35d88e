import type { GraphSet } from '../../contracts/graphs.js';
import { propagatorsOf } from '../../graphs/graph-set.js';
import { Quad } from '../../support/numeric/quad.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { SCALE } from '../kernels/formulas.js';
import { applyFormula, type Wavefunction } from '../routine/wavefunction.js';
import type { LineWidths } from './line-widths.js';
import type { PartialAmplitudes } from './partial-amplitudes.js';
import { complexMassSquared } from './propagators.js';

/** (q² − M²)/(q² − M² + iMΓ) of each line whose width stands in the overall factor. */
export function overallFactors(
  graphs: GraphSet,
  widths: LineWidths,
  { assembler, invariants }: PartialAmplitudes,
): Wavefunction[] {
  return propagatorsOf(graphs).flatMap((line) => {
    const width = widths.factored(line);
    if (width === 0) return [];
    const massSquared = complexMassSquared(line.particle, width);
    const denominator = invariants.denominator(line.legs, new QuadComplex(massSquared.re, Quad.ZERO));
    // The scales of a denominator and its pole are both 1 or both −1.
    return [applyFormula(assembler, 'scalar', SCALE, denominator, invariants.pole(line.legs, massSquared))];
  });
}
