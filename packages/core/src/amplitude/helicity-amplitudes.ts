import type { TermOptions } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { LegSet, Momenta } from '../contracts/process.js';
import { choleskyFactor } from '../model/colour/relations.js';
import { externalParticles } from '../process/legs.js';
import { QuadComplex } from '../support/numeric/quad-complex.js';
import { GuardedEvaluator } from './guarded-evaluator.js';
import { exchangedVectors } from './guarded.js';
import { COMPLEX } from './kernels/blocks.js';
import { COPY, NOTHING, SCALE } from './kernels/formulas.js';
import { applyFormula, sumTerms } from './routine/wavefunction.js';
import { ColourSum, initialColours } from './rules/colour-sum.js';
import { COMPONENTS } from './rules/components.js';
import { SpinChoices, spinStates, type LegState } from './rules/external-legs.js';
import { lineWidths } from './rules/line-widths.js';
import { splitByOrders, type SquaredTerm } from './rules/order-split.js';
import { overallFactors } from './rules/overall-factor.js';
import { partialAmplitudes } from './rules/partial-amplitudes.js';

export interface OffShellOptions extends TermOptions {
  /** The legs that take their masses from their momenta, point by point. */
  readonly offShell?: readonly number[];
}

export interface HelicityOptions extends OffShellOptions {
  /**
   * Whether the states of a leg of spin ½ or 1 that is off its shell are four components in place of its helicities.
   * Their sum gives the numerator of its propagator exactly. They have the weights that its helicities would have.
   */
  readonly numerators?: boolean;
  /** The legs whose states matter. Where given, other vectors get linear states, which are faster. */
  readonly resolved?: readonly number[];
  /** Whether the colours are the `tensors` themselves, in place of an orthonormal basis. */
  readonly partials?: boolean;
}

/**
 * M for each choice of states, in an orthonormal basis of colours: |M|² = factor Σ weights Σ_colours |Σ_parts M|².
 * A particle that one process makes and another decays, with the same momentum in any one frame, has states such that
 * Σ M(made) M(decayed) is the amplitude with the numerator of its propagator, up to a phase that is the same for all.
 */
export interface HelicityAmplitudes extends Pick<ColourSum, 'tensors' | 'matrix'> {
  /** By leg. */
  readonly states: readonly (readonly LegState[])[];
  /** Those whose amplitude does not vanish identically, each with the position of every leg's state. */
  readonly choices: readonly (readonly number[])[];
  readonly colours: number;
  /** The average over initial colours. */
  readonly factor: number;
  /** Of g_s, in each part of the amplitude. */
  readonly powers: readonly number[];
  /** The products of parts that pass `squaredOrders`. */
  readonly terms: readonly SquaredTerm[];
  /** Writes re and im at [point][choice][colour][part]. */
  evaluate(momenta: Momenta, count: number, values: Float64Array): void;
}

export const legSetOf = (legs: readonly number[] = []): LegSet => legs.reduce((set, leg) => set | (1 << leg), 0);

function statesOf({ process }: GraphSet, { offShell = [], numerators, resolved }: HelicityOptions): LegState[][] {
  const [helicities, any] = [spinStates(process, 'helicity'), spinStates(process, 'any')];
  return externalParticles(process).map(({ spin }, leg) => {
    const components = numerators && offShell.includes(leg) ? COMPONENTS[spin] : undefined;
    const own = (resolved && !resolved.includes(leg) ? any : helicities)[leg];
    return components?.map((_, component) => ({ component, weight: own[0].weight })) ?? [...own];
  });
}

export function compileHelicityAmplitudes(graphs: GraphSet, options: HelicityOptions = {}): HelicityAmplitudes {
  const split = splitByOrders(graphs, options);
  const [spins, widths] = [new SpinChoices(statesOf(graphs, options)), lineWidths(graphs, options)];
  const offShell = legSetOf(options.offShell);
  const amplitudes = partialAmplitudes(split, { spins, widths, offShell });
  const { assembler, lightCone } = amplitudes;
  const { choices, tensors, matrix, partials } = new ColourSum(amplitudes, graphs.process);
  const factors = overallFactors(graphs, widths, amplitudes);
  const root = options.partials ? matrix.map((row, i) => row.map((_, j) => Number(i === j))) : choleskyFactor(matrix);
  const byColour = root.flatMap((_, colour) =>
    partials.map((part) => {
      const terms = part
        .map((partial, k) => ({ formula: COPY, inputs: [partial], coefficient: root[k][colour] ?? 0 }))
        .filter(({ coefficient }) => Math.abs(coefficient) > 1e-14);
      return factors.reduce(
        (product, factor) => applyFormula(assembler, COMPLEX, SCALE, product, factor),
        sumTerms(assembler, COMPLEX, terms, { scale: QuadComplex.ONE }),
      );
    }),
  );
  const zero = applyFormula(assembler, COMPLEX, NOTHING).values.get(0)!;
  const outputs = choices
    .flatMap((choice) => byColour.map(({ values }) => values.get(choice) ?? zero))
    .flatMap((first) => [first, first + 1]);
  const watched = exchangedVectors(graphs).map((line) => lightCone.virtuality(line));
  const evaluator = new GuardedEvaluator(assembler.routine([...outputs, ...watched]), graphs, {
    results: outputs.length,
    offShell,
    native: options.native,
  });
  return {
    states: spins.states,
    choices: choices.map((choice) => spins.positionsOf(choice)),
    colours: matrix.length,
    tensors,
    matrix,
    factor: 1 / initialColours(graphs.process),
    powers: split.powers,
    terms: split.terms,
    evaluate: (momenta, count, values) => evaluator.run(momenta, count, values),
  };
}
