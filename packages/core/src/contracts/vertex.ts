import type { QuadComplex, Scalar } from '../support/numeric/quad-complex.js';
import type { Particle } from './particle.js';

/**
 * What a Lorentz index is contracted with. Legs count from 0; a dummy occurs twice in a product. So does the
 * polarisation of a leg of spin 2, a symmetric tensor. A leg of spin 3/2 has one polarisation, and ends one bilinear.
 */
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
 * Majorana and clashing lines need no separate rules. A product may hold several bilinears. It has no sign of its own:
 * (ψ̄_a ψ_b)(ψ̄_c ψ_d) in a Lagrangian gives its coupling the sign of the permutation that sorts the legs a, b, c, d.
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
 * - `delta` is [i, j] in the same order, or an antisextet and a sextet, or two octets.
 * - `f` and `d` follow [T^a, T^b] = i f^abc T^c and {T^a, T^b} = δ^ab/3 + d^abc T^c.
 * - `epsilon` joins three incoming triplets, and `epsilonBar` three incoming antitriplets.
 * - `K6` is [m, i, j] for an incoming antisextet and two incoming triplets, and `K6Bar` is its conjugate. Summed over m,
 *   K6[m, i, j] K6Bar[m, k, l] = ½ (δ_ik δ_jl + δ_il δ_jk).
 * - `T6` is [a, m, n] = 2 K6[m, i, j] T[a, j, k] K6Bar[n, k, i]: leg m is an incoming antisextet and n a sextet.
 */
export interface ColourFactor {
  readonly kind: 'delta' | 'T' | 'f' | 'd' | 'epsilon' | 'epsilonBar' | 'K6' | 'K6Bar' | 'T6';
  readonly indices: readonly number[];
}

/** Of a complex number, on the principal branch. `step` is 1 where the real part is zero or more, and else 0. */
export type ElementaryFunction = 'sqrt' | 'exp' | 'log' | 'abs' | 're' | 'im' | 'conjugate' | 'step';

/**
 * A complex function of the momenta that flow into a vertex. `dot` is the product of those of two legs, in GeV², and
 * `width`, for a propagator alone, is the width in GeV that the run gives to the line. A quotient is a power of −1.
 */
export type FormFactor =
  | { readonly kind: 'number'; readonly value: Scalar }
  | { readonly kind: 'dot'; readonly legs: readonly [number, number] }
  | { readonly kind: 'width' }
  | { readonly kind: 'sum' | 'product'; readonly parts: readonly FormFactor[] }
  | { readonly kind: 'power'; readonly base: FormFactor; readonly exponent: number }
  | { readonly kind: 'function'; readonly name: ElementaryFunction; readonly argument: FormFactor };

/** coupling × product of Lorentz factors × product of colour factors × form factor. An empty product is 1. */
export interface VertexTerm {
  readonly coupling: QuadComplex;
  readonly lorentz: readonly LorentzFactor[];
  readonly colour: readonly ColourFactor[];
  readonly formFactor?: FormFactor;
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
  readonly formFactor?: FormFactor;
}

/** A `Vertex` as a plugin writes it, with names for the incoming particles. */
export interface BareVertex {
  readonly fields: readonly string[];
  readonly orders?: Orders;
  readonly terms: readonly BareTerm[];
}

/** A `Vertex` of three to eight legs that is taken as it stands. Rules with the same fields and orders add. */
export interface FeynmanRule {
  /** The names of the incoming particles. */
  readonly fields: readonly string[];
  /** Any powers: nothing is added to make them n − 2. */
  readonly orders: Orders;
  /** Called once, when a process first meets these fields. No terms, or couplings of zero, make no vertex. */
  terms(): readonly BareTerm[];
}
