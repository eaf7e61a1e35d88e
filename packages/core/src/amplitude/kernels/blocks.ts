import type { Value } from './arithmetic.js';
import { conjugate, negative, real, type ComplexArithmetic, type ComplexValue, type Components } from './complex.js';

/** How some components are stored. A real block takes half the room and a quarter of the multiplications. */
export interface Block {
  readonly name: string;
  /** In real numbers. */
  readonly size: number;
  readonly isReal: boolean;
  unpack(stored: readonly Value[]): Components;
  pack(components: Components): Value[];
}

export function realBlock(name: string, size: number): Block {
  return {
    name,
    size,
    isReal: true,
    unpack: (stored) => stored.map(real),
    pack: (values) => values.map(({ re }) => re),
  };
}

export function complexBlock(name: string, components: number): Block {
  return {
    name,
    size: 2 * components,
    isReal: false,
    unpack: (stored) => Array.from({ length: components }, (_, k) => ({ re: stored[2 * k], im: stored[2 * k + 1] })),
    pack: (values) => values.flatMap(({ re, im }) => [re, im]),
  };
}

export const REAL = realBlock('real', 1);
export const COMPLEX = complexBlock('complex', 1);
/** One chirality of a Dirac spinor. */
export const WEYL = complexBlock('weyl', 2);
/** Vectors have the light-cone components (t + z, t − z, x + iy, x − iy), which are the entries of σ·v. */
export const VECTOR = complexBlock('vector', 4);
export const REAL_VECTOR: Block = {
  name: 'realVector',
  size: 4,
  isReal: true,
  unpack: ([plus, minus, re, im]) => [real(plus), real(minus), { re, im }, conjugate({ re, im })],
  pack: ([plus, minus, transverse]) => [plus.re, minus.re, transverse.re, transverse.im],
};

/** Four Weyl spinors, one for each component of a vector. */
const VECTOR_SPINOR = complexBlock('vectorSpinor', 8);

const UPPER_TRIANGLE = [0, 1, 2, 3, 5, 6, 7, 10, 11, 15];
const TRIANGLE = complexBlock('tensor', UPPER_TRIANGLE.length);
/** A symmetric tensor has sixteen components, row after row, of which ten are stored. */
const TENSOR: Block = {
  ...TRIANGLE,
  unpack(stored) {
    const triangle = TRIANGLE.unpack(stored);
    return Array.from({ length: 16 }, (_, k) => triangle[UPPER_TRIANGLE.indexOf(Math.min(k, 4 * (k % 4) + (k >> 2)))]);
  },
  pack: (components) => TRIANGLE.pack(UPPER_TRIANGLE.map((k) => components[k])),
};

export type Chirality = 'left' | 'right';

/** What a leg of a vertex takes. Spin 3/2 has a `leftVector` and a `rightVector`. */
export type Shape = 'scalar' | 'vector' | 'tensor' | Chirality | `${Chirality}Vector`;

/** A tensor is a vector of vectors, and a vector spinor one of spinors. */
export const ROW_SHAPES: Partial<Record<Shape, Shape>> = { tensor: 'vector', leftVector: 'left', rightVector: 'right' };

export const lorentzIndices = (shape: Shape): number =>
  ROW_SHAPES[shape] ? 1 + lorentzIndices(ROW_SHAPES[shape]) : Number(shape === 'vector');

export const rowOf = (components: Components, row: number): Components =>
  components.slice((row * components.length) / 4, ((row + 1) * components.length) / 4);

/** g^μν is twice the sum of sign × unit(first) × unit(second). */
export const METRIC = [
  [0, 1, 1],
  [1, 0, 1],
  [2, 3, -1],
  [3, 2, -1],
];

export const signed = (value: ComplexValue, sign: number): ComplexValue => (sign < 0 ? negative(value) : value);

export const opposite = (chirality: Chirality): Chirality => (chirality === 'left' ? 'right' : 'left');

export function blockOf(shape: Shape, isReal: boolean): Block {
  if (shape === 'scalar') return isReal ? REAL : COMPLEX;
  if (shape === 'vector') return isReal ? REAL_VECTOR : VECTOR;
  return shape === 'tensor' ? TENSOR : ROW_SHAPES[shape] ? VECTOR_SPINOR : WEYL;
}

/** 2 a·b. The ½ is left to the coupling. */
export function twiceDot(math: ComplexArithmetic, a: Components, b: Components): ComplexValue {
  const longitudinal = math.plus(math.times(a[0], b[1]), math.times(a[1], b[0]));
  return math.minus(longitudinal, math.plus(math.times(a[2], b[3]), math.times(a[3], b[2])));
}

/** v̸ on a Weyl spinor of the given chirality, which gives one of the other: v·σ̄ on left and v·σ on right. */
export function slash(
  math: ComplexArithmetic,
  v: Components,
  [up, down]: Components,
  chirality: Chirality,
): Components {
  const rows =
    chirality === 'left'
      ? [
          [v[0], v[3]],
          [v[2], v[1]],
        ]
      : [
          [v[1], negative(v[3])],
          [negative(v[2]), v[0]],
        ];
  return rows.map(([first, second]) => math.plus(math.times(first, up), math.times(second, down)));
}

/** w̄ w' = wᵀ C w' for two Weyl spinors of one chirality, with C = diag(iσ², −iσ²). */
export function spinorProduct(
  math: ComplexArithmetic,
  bar: Components,
  ket: Components,
  chirality: Chirality,
): ComplexValue {
  const product = math.minus(math.times(bar[0], ket[1]), math.times(bar[1], ket[0]));
  return chirality === 'left' ? product : negative(product);
}
