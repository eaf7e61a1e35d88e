import type { QuadComplex, Scalar } from '../support/numeric/quad-complex.js';
import type { Particle } from './particle.js';

/** What a Lorentz index is contracted with. Legs count from 0; a dummy occurs twice in a product. */
export interface VectorSlot {
  readonly kind: 'polarisation' | 'momentum' | 'dummy';
  /** The leg, or the dummy's label. */
  readonly index: number;
}

/**
 * The metric is (+, −, −, −), ε^{0123} = −1, and γ5 = iγ⁰γ¹γ²γ³ = P_R − P_L. Momenta flow into the vertex.
 *
 * Every fermion leg carries a column spinor w: u(p) if it really comes in, v(p) if it really goes out. A bilinear is
 * w̄_bar γ(slots[0]) γ(slots[1]) … P_chirality w_ket, with w̄ = wᵀC, which turns u into v̄ and v into ū. So Dirac,
 * Majorana and clashing lines need no separate rules.
 */
export type LorentzFactor =
  | { readonly kind: 'metric'; readonly slots: readonly VectorSlot[] }
  | { readonly kind: 'epsilon'; readonly slots: readonly VectorSlot[] }
  | {
      readonly kind: 'bilinear';
      readonly bar: number;
      readonly ket: number;
      readonly slots: readonly VectorSlot[];
      readonly chirality: 'left' | 'right';
    };

/**
 * Indices are legs, from 0, or dummies, which are negative and occur twice.
 * - `T` is [a, i, j] for (T^a)_ij with tr T^a T^b = ½ δ^ab: leg i is an incoming antitriplet and j an incoming triplet.
 * - `delta` is [i, j] in the same order, or two octets.
 * - `f` and `d` follow [T^a, T^b] = i f^abc T^c and {T^a, T^b} = δ^ab/3 + d^abc T^c.
 * - `epsilon` joins three incoming triplets, and `epsilonBar` three incoming antitriplets.
 */
export interface ColourFactor {
  readonly kind: 'delta' | 'T' | 'f' | 'd' | 'epsilon' | 'epsilonBar';
  readonly indices: readonly number[];
}

/** coupling × product of Lorentz factors × product of colour factors. An empty product is 1. */
export interface VertexTerm {
  readonly coupling: QuadComplex;
  readonly lorentz: readonly LorentzFactor[];
  readonly colour: readonly ColourFactor[];
}

/** Powers of the couplings, by name. A name that is left out has power zero in a vertex, and is free in a process. */
export type Orders = Readonly<Record<string, number>>;

/**
 * A Feynman rule without its factor i. Put Σ θ_k w_k exp(−i p_k x) for the fields of the Lagrangian, with θ_k
 * anticommuting on fermion legs: the sum of the terms is the coefficient of θ_0 θ_1 … in that order. The terms
 * therefore hold every permutation of identical legs and every sign.
 */
export interface Vertex {
  /** All incoming: ψ̄ Γ ψ has the antiparticle as `bar` and the particle as `ket`. */
  readonly fields: readonly Particle[];
  readonly orders: Orders;
  /** Never empty, and no coupling is zero. */
  readonly terms: readonly VertexTerm[];
}

export interface BareTerm {
  readonly coupling: Scalar;
  readonly lorentz?: readonly LorentzFactor[];
  readonly colour?: readonly ColourFactor[];
}

/** A `Vertex` as a plugin writes it, with names for the incoming particles. */
export interface BareVertex {
  readonly fields: readonly string[];
  readonly orders?: Orders;
  readonly terms: readonly BareTerm[];
}
