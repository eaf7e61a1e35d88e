import type { LorentzFactor, VectorSlot } from '../../contracts/vertex.js';
import { combinations } from '../../support/numeric/lists.js';
import { ONE, ZERO } from './arithmetic.js';
import { METRIC, opposite, ROW_SHAPES, rowOf, signed, slash, spinorProduct, twiceDot, type Shape } from './blocks.js';
import { negative, real, type ComplexArithmetic, type ComplexValue, type Components } from './complex.js';
import type { Formula } from './sum-kernel.js';

/** A product of Lorentz factors, with a weight that is exact in binary. */
export interface WeightedProduct {
  readonly weight: number;
  readonly factors: readonly LorentzFactor[];
}

/** The formula of a source at leg 0. Its inputs are the other legs, then the momenta of `momentumLegs`. */
export interface LorentzFormula extends Formula {
  readonly momentumLegs: readonly number[];
}

type Vectors = (slot: VectorSlot) => Components;

const slotName = ({ kind, index }: VectorSlot): string =>
  `${{ polarisation: 'e', momentum: 'p', dummy: 'mu' }[kind]}${index}`;

export function productName(factors: readonly LorentzFactor[]): string {
  const names = factors.map((factor) => {
    const slots = factor.slots.map(slotName);
    if (factor.kind === 'bilinear') return `<${factor.bar}|${[...slots, factor.chirality].join(' ')}|${factor.ket}>`;
    return factor.kind === 'metric' ? `(${slots.join('.')})` : `eps(${slots.join(' ')})`;
  });
  return names.join('') || '1';
}

function indicesOf(factors: readonly LorentzFactor[], kind: VectorSlot['kind']): number[] {
  return [
    ...new Set(factors.flatMap(({ slots }) => slots.filter((slot) => slot.kind === kind).map(({ index }) => index))),
  ];
}

/** The true value of a product over the one that its formula computes, which leaves out powers of two. */
export function normalisation(factors: readonly LorentzFactor[], open: Shape): number {
  const ofFactors = factors.reduce(
    (product, { kind }) => product * { metric: 0.5, epsilon: 0.25, bilinear: 1 }[kind],
    1,
  );
  return ofFactors * 2 ** indicesOf(factors, 'dummy').length * (open === 'vector' || ROW_SHAPES[open] ? 2 : 1);
}

const unit = (size: number, position: number): Components =>
  Array.from({ length: size }, (_, k) => real(k === position ? ONE : ZERO));

function determinant(math: ComplexArithmetic, [first, ...rows]: readonly Components[]): ComplexValue {
  if (rows.length === 0) return first[0];
  const minor = (column: number): ComplexValue =>
    determinant(
      math,
      rows.map((row) => row.filter((_, k) => k !== column)),
    );
  return math.plus(...first.map((entry, column) => signed(math.times(entry, minor(column)), (-1) ** column)));
}

function factorValue(
  math: ComplexArithmetic,
  factor: LorentzFactor,
  legs: readonly Components[],
  vectorOf: Vectors,
): ComplexValue {
  const vectors = factor.slots.map(vectorOf);
  if (factor.kind === 'metric') return twiceDot(math, vectors[0], vectors[1]);
  if (factor.kind === 'epsilon') {
    // The change to light-cone components has determinant 4i.
    const { re, im } = determinant(math, vectors);
    return { re: im, im: -re };
  }
  // γ matrices act on the spinor that is known, so that the open leg only picks a component.
  let [ket, chirality] = [legs[factor.ket], factor.chirality];
  if (factor.ket === 0) {
    let bar = legs[factor.bar];
    chirality = vectors.length % 2 ? opposite(chirality) : chirality;
    for (const vector of vectors)
      [bar, chirality] = [slash(math, vector, bar, chirality).map(negative), opposite(chirality)];
    return spinorProduct(math, bar, ket, chirality);
  }
  for (const vector of vectors.reverse()) [ket, chirality] = [slash(math, vector, ket, chirality), opposite(chirality)];
  return spinorProduct(math, legs[factor.bar], ket, chirality);
}

/** What a leg gives to a product: a spinor or a vector, and for spins above 1 one more vector. */
interface LegValue {
  readonly value: Components;
  readonly vector?: Components;
}

/** The product of some factors, summed over their dummy indices. */
function productValue(
  math: ComplexArithmetic,
  factors: readonly LorentzFactor[],
  legs: readonly LegValue[],
  momentumOf: (leg: number) => Components,
): ComplexValue {
  const values = legs.map(({ value }) => value);
  const sum = (dummies: readonly number[], chosen: ReadonlyMap<number, readonly number[]>): ComplexValue => {
    if (dummies.length > 0) {
      const terms = METRIC.map((entry) =>
        signed(sum(dummies.slice(1), new Map([...chosen, [dummies[0], entry]])), entry[2]),
      );
      return math.plus(...terms);
    }
    const met = { dummy: new Set<number>(), polarisation: new Set<number>() };
    const vectorOf: Vectors = ({ kind, index }) => {
      if (kind === 'momentum') return momentumOf(index);
      const isFirst = !met[kind].has(index);
      met[kind].add(index);
      if (kind === 'dummy') return unit(4, chosen.get(index)![isFirst ? 0 : 1]);
      return (isFirst && legs[index].vector) || values[index];
    };
    return factors.reduce(
      (product, factor) => math.times(product, factorValue(math, factor, values, vectorOf)),
      real(ONE),
    );
  };
  return sum(indicesOf(factors, 'dummy'), new Map());
}

/** The source J with V = φ J, ε·J or w̄ J, and so on, from the values of V for unit wavefunctions at leg 0. */
function sourceOf(math: ComplexArithmetic, open: Shape, vertex: (leg: LegValue) => ComplexValue): Components {
  if (open === 'scalar') return [vertex({ value: unit(1, 0) })];
  if (open === 'vector') return METRIC.map(([, dual, sign]) => signed(vertex({ value: unit(4, dual) }), sign));
  if (open === 'left' || open === 'right') {
    const sign = open === 'left' ? 1 : -1;
    return [signed(vertex({ value: unit(2, 1) }), -sign), signed(vertex({ value: unit(2, 0) }), sign)];
  }
  const rows = METRIC.map(([, dual, sign]) =>
    sourceOf(math, ROW_SHAPES[open]!, ({ value }) => signed(vertex({ value, vector: unit(4, dual) }), sign)),
  );
  return rows.flatMap((row, a) => (open === 'tensor' ? row.map((entry, b) => math.plus(entry, rows[b][a])) : row));
}

/** A leg as a sum of what a product can take: above spin 1, Σ unit vector × row. */
function summandsOf(shape: Shape, components: Components): LegValue[] {
  if (!ROW_SHAPES[shape]) return [{ value: components }];
  return METRIC.map(([row]) => ({ value: rowOf(components, row), vector: unit(4, row) }));
}

/** A product in which the slot `momentum` stands for a sum of momenta, each with its weight. */
interface MergedProduct {
  readonly factors: readonly LorentzFactor[];
  readonly momenta: { readonly leg: number; readonly weight: number }[];
}

/** Joins products that differ only in their one momentum, as in (e1·e2)(p1 − p2)·e0. */
function mergeMomenta(products: readonly WeightedProduct[]): (MergedProduct | WeightedProduct)[] {
  const merged = new Map<string, MergedProduct>();
  const others = products.filter(({ factors, weight }) => {
    const slots = factors.flatMap((factor) => factor.slots).filter(({ kind }) => kind === 'momentum');
    if (slots.length !== 1) return true;
    const key = productName(factors).replace(/\bp\d+/, 'p');
    if (!merged.has(key)) merged.set(key, { factors, momenta: [] });
    merged.get(key)!.momenta.push({ leg: slots[0].index, weight });
    return false;
  });
  return [...merged.values(), ...others];
}

export function lorentzFormula(products: readonly WeightedProduct[], shapes: readonly Shape[]): LorentzFormula {
  const momentumLegs = indicesOf(
    products.flatMap(({ factors }) => factors),
    'momentum',
  ).sort();
  const terms = products.map(
    ({ weight, factors }) =>
      `${weight < 0 ? '-' : '+'}${Math.abs(weight) === 1 ? '' : Math.abs(weight)}${productName(factors)}`,
  );
  return {
    name: `vertex[${shapes.join(' ')}: ${terms.join(' ')}]`,
    momentumLegs,
    evaluate(math, inputs) {
      const parts = inputs.slice(0, shapes.length - 1);
      const momentumOf = (leg: number): Components => inputs[parts.length + momentumLegs.indexOf(leg)];
      const weighted = (components: Components, weight: number): Components =>
        math.scaled(components, real(math.literal(weight)));
      const scalars = parts
        .filter((_, k) => shapes[k + 1] === 'scalar')
        .reduce((product, [part]) => math.times(product, part), real(ONE));
      const merged = mergeMomenta(products);
      const choices = combinations(parts.map((part, k) => summandsOf(shapes[k + 1], part)));
      const source = sourceOf(math, shapes[0], (open) => {
        const values = merged.map((product) => {
          const sum =
            'momenta' in product
              ? product.momenta
                  .map(({ leg, weight }) => weighted(momentumOf(leg), weight))
                  .reduce((a, b) => math.added(a, b))
              : undefined;
          const value = math.plus(
            ...choices.map((legs) =>
              productValue(math, product.factors, [open, ...legs], (leg) => sum ?? momentumOf(leg)),
            ),
          );
          return 'weight' in product ? weighted([value], product.weight)[0] : value;
        });
        return math.plus(...values);
      });
      return math.scaled(source, scalars);
    },
  };
}
