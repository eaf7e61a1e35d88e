import type { Spin } from '../../contracts/particle.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { blockOf, type Shape } from '../kernels/blocks.js';
import { literalFormula } from '../kernels/formulas.js';
import type { Assembler } from '../routine/assembler.js';
import type { Reference } from '../routine/link.js';
import { applyFormula } from '../routine/wavefunction.js';
import type { Field } from './external-legs.js';

/** A unit wavefunction, and the source that gives 1 with it and 0 with the others. Entries are [re, im]. */
interface Component {
  readonly shape: Shape;
  readonly unit: readonly (readonly [number, number])[];
  readonly dual: readonly (readonly [number, number])[];
}

const reals = (...entries: number[]): [number, number][] => entries.map((entry) => [entry, 0]);

const spatial = (unit: Component['unit']): Component => ({
  shape: 'vector',
  unit,
  dual: unit.map(([re, im]) => [0 - re, 0 - im]),
});

/** A spin that is left out has only its physical states. */
export const COMPONENTS: Partial<Record<Spin, readonly Component[]>> = {
  fermion: [
    { shape: 'left', unit: reals(1, 0), dual: reals(0, 1) },
    { shape: 'left', unit: reals(0, 1), dual: reals(-1, 0) },
    { shape: 'right', unit: reals(1, 0), dual: reals(0, -1) },
    { shape: 'right', unit: reals(0, 1), dual: reals(1, 0) },
  ],
  vector: [
    { shape: 'vector', unit: reals(1, 1, 0, 0), dual: reals(1, 1, 0, 0) },
    spatial(reals(0, 0, 1, 1)),
    spatial([...reals(0, 0), [0, 1], [0, -1]]),
    spatial(reals(1, -1, 0, 0)),
  ],
};

/** The field of a leg whose states are its components, or their duals. */
export function componentField(assembler: Assembler, spin: Spin, stride: number, isDual: boolean): Field {
  const values = new Map<Shape, Map<number, Reference>>();
  COMPONENTS[spin]!.forEach(({ shape, unit, dual }, position) => {
    const literal = applyFormula(assembler, shape, literalFormula(isDual ? dual : unit));
    values.set(shape, (values.get(shape) ?? new Map()).set(position * stride, literal.values.get(0)!));
  });
  return new Map(
    [...values].map(([shape, own]) => [shape, { block: blockOf(shape, true), scale: QuadComplex.ONE, values: own }]),
  );
}
