import type { Complex } from 'complex.js';
import type { Particle, Vertex, VertexTerm } from '../../../contracts/index.js';
import { type Quad, quad, QuadComplex } from '../../../support/numeric/index.js';
import {
  choices,
  type Column,
  contract,
  factorTensor,
  identity,
  range,
  sourceOf,
  termValue,
  unit,
} from '../../plain/index.js';

/** What a table needs to know of a leg. */
export type Shape = Pick<Particle, 'spin' | 'colour'>;

export type Structure = Pick<VertexTerm, 'lorentz' | 'colour'>;

/**
 * The source on leg 0 of one structure, as a sparse sum of products. Its operands are the fields on the other legs, then
 * the momenta of `momentumLegs`. Row k of `positions` has a position in the source and one in each operand.
 */
export interface Table {
  readonly momentumLegs: readonly number[];
  readonly operands: number;
  readonly positions: Int32Array;
  readonly values: readonly QuadComplex[];
  /** The values in double precision: real part, imaginary part, and so on. */
  readonly rounded: Float64Array;
}

interface Entry {
  readonly at: readonly number[];
  readonly value: Complex;
}

const componentsOf = ({ spin }: Shape): number => (spin === 'scalar' ? 1 : 4);

/** A field is stored by colour, and within one colour by component. */
export const sizeOf = (shape: Shape): number => Math.abs(shape.colour) * componentsOf(shape);

/** With Gell-Mann's matrices every entry is the root of a fraction of 2s and 3s, so its further digits are known. */
function exactly(entry: number): Quad {
  const denominator = 6 ** 10;
  return quad(Math.round(entry * entry * denominator))
    .div(denominator)
    .sqrt()
    .mul(Math.sign(entry));
}

function colourEntries(legs: readonly Shape[], { colour }: Structure): Entry[] {
  const tensors = colour.map(({ kind, indices }) => factorTensor(kind, indices.map(String)));
  const { indices, entries } = tensors.reduce(contract, identity(1, []));
  return entries
    .map(({ at, value }) => ({ at: legs.map((_, leg) => at[indices.indexOf(String(leg))] ?? 0), value }))
    .filter(({ at }) => legs.every((shape, leg) => at[leg] < Math.abs(shape.colour)));
}

/** Each momentum in the structure is an operand of its own, so that the structure is linear in all of them. */
function lorentzEntries(legs: readonly Shape[], structure: Structure): { entries: Entry[]; momentumLegs: number[] } {
  const momentumLegs: number[] = [];
  const lorentz = structure.lorentz.map((factor) => ({
    ...factor,
    slots: factor.slots.map((slot) =>
      slot.kind === 'momentum' ? { ...slot, index: momentumLegs.push(slot.index) - 1 } : slot,
    ),
  }));
  const term = { coupling: QuadComplex.ONE, lorentz, colour: [] };
  const sizes = [...legs.slice(1).map(componentsOf), ...momentumLegs.map(() => 4)];
  const entries = choices(sizes.map(range)).flatMap((at) => {
    const operands = at.map((component, k) => unit(sizes[k], component));
    const [waves, momenta] = [operands.slice(0, legs.length - 1), operands.slice(legs.length - 1)];
    const source = sourceOf(legs[0].spin, (open: Column) => termValue(term, [open, ...waves], momenta));
    return source.map((value, component) => ({ at: [component, ...at], value }));
  });
  return { entries: entries.filter(({ value }) => !value.isZero()), momentumLegs };
}

function tabulate(legs: readonly Shape[], structure: Structure): Table {
  const { entries, momentumLegs } = lorentzEntries(legs, structure);
  const rows = colourEntries(legs, structure).flatMap((colour) => {
    const factor = new QuadComplex(exactly(colour.value.re), exactly(colour.value.im));
    return entries.map(({ at, value }) => ({
      positions: at.map((component, k) => component + (k < legs.length ? colour.at[k] * componentsOf(legs[k]) : 0)),
      value: factor.mul(value),
    }));
  });
  return {
    momentumLegs,
    operands: legs.length - 1 + momentumLegs.length,
    positions: Int32Array.from(rows.flatMap(({ positions }) => positions)),
    values: rows.map(({ value }) => value),
    rounded: Float64Array.from(rows.flatMap(({ value }) => [value.re.hi, value.im.hi])),
  };
}

/** Bounds on the components of a vertex, summed over its terms. Four gluons stay within them, and five do not. */
const MOST_COMPONENTS = { lorentz: 1e6, withColour: 5e7 };

/** Whether the tables of a vertex can be made within seconds. There are none for spins above 1 or form factors. */
export function fitsInTables({ fields, terms }: Vertex): boolean {
  const isUnusual = ({ spin, propagator }: Particle): boolean =>
    spin === 'tensor' || spin === 'vectorSpinor' || !!propagator;
  if (fields.some(isUnusual) || terms.some(({ formFactor }) => formFactor)) return false;
  const ofFields = fields.reduce((product, field) => product * componentsOf(field), 1);
  const colours = fields.reduce((product, { colour }) => product * Math.abs(colour), 1);
  const lorentz = terms.reduce((sum, term) => {
    const momenta = term.lorentz.flatMap(({ slots }) => slots).filter(({ kind }) => kind === 'momentum');
    return sum + ofFields * 4 ** momenta.length;
  }, 0);
  return lorentz <= MOST_COMPONENTS.lorentz && lorentz * colours <= MOST_COMPONENTS.withColour;
}

/** Tables made by the plain evaluator, once for each structure. */
export class Tables {
  private readonly known = new Map<string, Table>();

  of(legs: readonly Shape[], structure: Structure): Table {
    const key = JSON.stringify([legs.map(({ spin, colour }) => spin + colour), structure.lorentz, structure.colour]);
    if (!this.known.has(key)) this.known.set(key, tabulate(legs, structure));
    return this.known.get(key)!;
  }
}
