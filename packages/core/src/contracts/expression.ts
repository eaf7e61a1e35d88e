import { InputError } from '../support/errors/index.js';
import type { QuadComplex } from '../support/numeric/quad-complex.js';
import type { Particle } from './particle.js';
import type { ColourFactor } from './vertex.js';

/** Any name. An index that occurs twice in a product is summed over; Lorentz indices through the metric. */
export type Index = string;

export type Chirality = 'left' | 'right';

export const opposite = (chirality: Chirality): Chirality => (chirality === 'left' ? 'right' : 'left');

export type Operation =
  // `conjugate` is what stands in the hermitian conjugate, where that is not the complex conjugate.
  | { readonly kind: 'number'; readonly value: QuadComplex; readonly conjugate?: QuadComplex }
  | { readonly kind: 'order'; readonly name: string }
  | { readonly kind: 'lorentz'; readonly tensor: 'metric' | 'epsilon'; readonly indices: readonly Index[] }
  | { readonly kind: 'colour'; readonly tensor: ColourFactor['kind']; readonly indices: readonly Index[] }
  | { readonly kind: 'field'; readonly particle: Particle; readonly lorentz?: Index; readonly colour?: Index }
  | { readonly kind: 'sum' }
  | { readonly kind: 'product' }
  | { readonly kind: 'derivative'; readonly index: Index }
  | { readonly kind: 'projection'; readonly chirality: Chirality }
  | { readonly kind: 'bilinear'; readonly gammas: readonly Index[] };

const NO_INDICES: readonly Index[] = [];

/**
 * A piece of a Lagrangian, as it was written: products of sums are never multiplied out, so a model costs little
 * to build, and only the vertices that a process asks for are derived.
 */
export class Expression {
  /** Bit k is set if the particle with id k occurs. */
  readonly particles: bigint = 0n;
  readonly fewestFields: number = 0;
  readonly mostFields: number = 0;
  readonly isSpinor: boolean;
  readonly free: readonly Index[] = NO_INDICES;
  readonly summed: readonly Index[] = NO_INDICES;
  /** Kept once it is known, so that shared parts stay shared. */
  conjugate?: Expression;

  constructor(
    readonly operation: Operation,
    readonly parts: readonly Expression[] = [],
    ownIndices: readonly Index[] = NO_INDICES,
  ) {
    if (operation.kind === 'field') {
      this.particles = 1n << BigInt(operation.particle.id);
      this.fewestFields = this.mostFields = 1;
    }
    for (const { particles } of parts) {
      if (particles !== 0n) this.particles = this.particles === 0n ? particles : this.particles | particles;
    }
    this.isSpinor =
      operation.kind === 'field'
        ? operation.particle.spin === 'fermion'
        : operation.kind !== 'bilinear' && parts.some((part) => part.isSpinor);
    if (operation.kind === 'sum') {
      this.free = parts[0]?.free ?? NO_INDICES;
      this.fewestFields = Infinity;
      for (const part of parts) {
        this.fewestFields = Math.min(this.fewestFields, part.fewestFields);
        this.mostFields = Math.max(this.mostFields, part.mostFields);
      }
      return;
    }
    this.free = ownIndices;
    for (const part of parts) {
      this.fewestFields += part.fewestFields;
      this.mostFields += part.mostFields;
      if (part.free.length > 0) this.free = this.free.length > 0 ? this.free.concat(part.free) : part.free;
    }
    if (this.free.length < 2) return;
    this.summed = this.free.filter((index, k, all) => all.indexOf(index) !== k);
    if (this.summed.length === 0) return;
    const thrice = this.summed.find((index, k, all) => all.indexOf(index) !== k);
    if (thrice) throw new InputError(`The index ${thrice} occurs more than twice in a product.`);
    this.free = this.free.filter((index) => !this.summed.includes(index));
  }
}
