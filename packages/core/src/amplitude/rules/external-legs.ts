import type { Helicity } from '../../contracts/particle.js';
import type { Process, SpinState } from '../../contracts/process.js';
import { append } from '../../support/numeric/lists.js';
import { Quad, quad } from '../../support/numeric/quad.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { externalParticles } from '../../process/legs.js';
import { COMPLEX, REAL_VECTOR, VECTOR, WEYL, type Block, type Shape } from '../kernels/blocks.js';
import { COPY, OUTER_PRODUCT, SCALE, UNITY } from '../kernels/formulas.js';
import { INVERSE_ENERGY, polarisations, spinorPhase, spinors, type LegFormula } from '../kernels/wavefunctions.js';
import type { Assembler } from '../routine/assembler.js';
import type { Reference } from '../routine/link.js';
import { applyFormula, scaled, spinless, sumTerms, type Term, type Wavefunction } from '../routine/wavefunction.js';
import { componentField } from './components.js';
import { clebschGordan } from './higher-spins.js';
import type { Invariants } from './invariants.js';
import type { Propagators } from './propagators.js';

/** The blocks of a current that do not vanish: one for a boson, and up to two for a fermion. */
export type Field = ReadonlyMap<Shape, Wavefunction>;

/**
 * A resonance off its shell also has the `component`s of its field as states: unit vectors where it is made, and the
 * numerator of its propagator on their duals where it decays.
 */
export type LegState = SpinState | { readonly component: number; readonly weight: number };

/** The states of all legs. A choice of spins is Σ (position of the leg's state) × (the leg's stride). */
export class SpinChoices {
  readonly strides: readonly number[];

  constructor(readonly states: readonly (readonly LegState[])[]) {
    this.strides = states.map((_, leg) => states.slice(0, leg).reduce((product, { length }) => product * length, 1));
  }

  positionsOf(choice: number): number[] {
    return this.states.map((states, leg) => Math.floor(choice / this.strides[leg]) % states.length);
  }

  statesOf(choice: number): LegState[] {
    return this.positionsOf(choice).map((position, leg) => this.states[leg][position]);
  }

  weightOf(choice: number): number {
    return this.statesOf(choice).reduce((product, { weight }) => product * weight, 1);
  }
}

/** The states to sum over. Where any basis will do, a vector's are linear, which makes bosonic currents real. */
export function spinStates(process: Process, basis: 'helicity' | 'any'): (readonly SpinState[])[] {
  return externalParticles(process).map(({ spin, helicities }, leg) => {
    const weight = leg < process.initial.length ? 1 / helicities.length : 1;
    const stateOf = (helicity: Helicity): SpinState =>
      basis === 'any' && spin === 'vector' && helicity !== 0 && helicities.length > 1
        ? { linear: helicity < 0 ? 0 : Math.PI / 2, weight }
        : { helicity, weight };
    return process.spins?.[leg] ?? helicities.map(stateOf);
  });
}

/** The wavefunctions of the external legs. */
export class ExternalLegs {
  constructor(
    private readonly assembler: Assembler,
    private readonly invariants: Invariants,
    private readonly process: Process,
    private readonly spins: SpinChoices,
    private readonly propagators: Propagators,
  ) {}

  field(leg: number): Field {
    const particle = externalParticles(this.process)[leg];
    const { spin } = particle;
    if ('component' in this.spins.states[leg][0]) {
      const isInitial = leg < this.process.initial.length;
      const field = componentField(this.assembler, spin, this.spins.strides[leg], isInitial);
      return isInitial ? this.propagators.propagate({ legs: 1 << leg, particle }, field) : field;
    }
    const [states, stride] = [this.spins.states[leg], this.spins.strides[leg]];
    if (spin === 'scalar') return new Map([[spin, applyFormula(this.assembler, 'scalar', UNITY)]]);
    if (spin === 'vector') return new Map([[spin, this.vector(leg, states, stride)]]);
    return spin === 'fermion' ? this.fermion(leg, states, stride) : this.higherSpin(leg, spin, states, stride);
  }

  /** u(h) is mostly of chirality h, and v(h) mostly of the other; see `spinors` for the order of the blocks. */
  private fermion(leg: number, states: readonly LegState[], stride: number): Field {
    const [kind, incoming] = [this.invariants.massKind(leg), leg < this.process.initial.length];
    const first = this.evaluate(leg, spinors(kind, incoming));
    const blocks = { left: new Map<number, Reference>(), right: new Map<number, Reference>() };
    states.forEach((state, position) => {
      const isRight = 'helicity' in state && state.helicity > 0 === incoming;
      const large = first + (isRight ? WEYL.size : 0);
      blocks[isRight ? 'right' : 'left'].set(position * stride, large);
      if (kind !== 'massless') blocks[isRight ? 'left' : 'right'].set(position * stride, large + 2 * WEYL.size);
    });
    const present = (['left', 'right'] as const).filter((chirality) => blocks[chirality].size > 0);
    return new Map(
      present.map((chirality) => [chirality, { block: WEYL, scale: QuadComplex.ONE, values: blocks[chirality] }]),
    );
  }

  private vector(leg: number, states: readonly LegState[], stride: number): Wavefunction {
    const first = this.evaluate(leg, polarisations(this.invariants.massKind(leg)));
    const basis = [0, 1, 2].map((k) => spinless(REAL_VECTOR, first + k * REAL_VECTOR.size));
    const block: Block = states.some((state) => 'helicity' in state && state.helicity !== 0) ? VECTOR : REAL_VECTOR;
    const values = states.map((state, position): [number, Reference] => [
      position * stride,
      sumTerms(this.assembler, block, this.vectorTerms(leg, state, basis), {
        scale: QuadComplex.ONE,
        together: true,
      }).values.get(0)!,
    ]);
    return { block, scale: QuadComplex.ONE, values: new Map(values) };
  }

  /** Σ Clebsch–Gordan coefficient × vector × (vector or spinor). */
  private higherSpin(leg: number, spin: 'tensor' | 'vectorSpinor', states: readonly LegState[], stride: number): Field {
    const field = new Map<Shape, Wavefunction & { values: Map<number, Reference> }>();
    states.forEach((state, position) => {
      const sums = new Map<Shape, Term[]>();
      for (const lambda of [-1, 0, 1] as const) {
        const rest = (('helicity' in state ? state.helicity : 0) - (spin === 'tensor' ? 1 : 2) * lambda) as Helicity;
        if (Math.abs(rest) > 1) continue;
        const vector = this.sphericalVector(leg, lambda);
        const rows: Field =
          spin === 'tensor'
            ? new Map([['vector', this.sphericalVector(leg, rest)]])
            : this.fermion(leg, [{ helicity: rest, weight: 1 }], 0);
        const coefficient = clebschGordan(spin, lambda, rest);
        for (const [shape, row] of rows) {
          const whole: Shape = shape === 'left' || shape === 'right' ? `${shape}Vector` : 'tensor';
          append(sums, whole, { formula: OUTER_PRODUCT, inputs: [vector, row], coefficient });
        }
      }
      for (const [shape, terms] of sums) {
        const sum = sumTerms(this.assembler, shape, terms, { scale: QuadComplex.ONE, together: true });
        if (!field.has(shape)) field.set(shape, { ...sum, values: new Map() });
        field.get(shape)!.values.set(position * stride, sum.values.get(0)!);
      }
    });
    return field;
  }

  /** With the phase of two spinors of the leg that are coupled to spin 1, which includes Condon and Shortley's sign. */
  private sphericalVector(leg: number, helicity: Helicity): Wavefunction {
    return this.invariants.once(`spherical vector ${leg} ${helicity}`, () => {
      const vector = this.vector(leg, [{ helicity, weight: 1 }], 0);
      if (helicity === 0) return vector;
      const formula = spinorPhase(this.invariants.massKind(leg), helicity > 0 !== leg < this.process.initial.length);
      const phase = spinless(COMPLEX, this.evaluate(leg, { formula, block: COMPLEX }));
      return scaled(applyFormula(this.assembler, VECTOR, SCALE, vector, phase), -helicity);
    });
  }

  private vectorTerms(leg: number, state: LegState, basis: readonly Wavefunction[]): Term[] {
    const combination = (...coefficients: Term['coefficient'][]): Term[] =>
      coefficients.flatMap((coefficient, k) =>
        coefficient ? [{ formula: COPY, inputs: [basis[k]], coefficient }] : [],
      );
    if ('momentum' in state) {
      const inverseEnergy = applyFormula(this.assembler, 'scalar', INVERSE_ENERGY, this.invariants.given(leg));
      return [{ formula: SCALE, inputs: [this.invariants.ownMomentum(leg), inverseEnergy] }];
    }
    if ('linear' in state) {
      if (state.linear === 0 || state.linear === Math.PI / 2) return state.linear ? combination(0, 1) : combination(1);
      return combination(quad(state.linear).cos(), quad(state.linear).sin());
    }
    if ('component' in state || state.helicity === 0) return combination(0, 0, 1);
    const root = quad(0.5).sqrt();
    const turn = leg < this.process.initial.length ? state.helicity : -state.helicity;
    return combination(root, { re: Quad.ZERO, im: root.mul(turn) });
  }

  private evaluate(leg: number, { formula, block }: LegFormula): Reference {
    const term = { formula, inputs: [this.invariants.given(leg)], constants: this.invariants.massOf(leg) };
    return this.invariants.once(`${formula.name} ${leg}`, () => sumTerms(this.assembler, block, [term])).values.get(0)!;
  }
}
