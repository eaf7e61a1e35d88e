import type { Quad, QuadComplex } from '@grace-susy/core';

export type Matrix<T = Quad> = readonly (readonly T[])[];

/** f̃₁ = cos θ f̃_L + sin θ f̃_R and f̃₂ = −sin θ f̃_L + cos θ f̃_R, numbered by mass as in the paper's (2.5). */
export interface SfermionPair {
  readonly masses: readonly [Quad, Quad];
  readonly cos: Quad;
  readonly sin: Quad;
  /** Of f̃₁ and f̃₂: by handedness in the first two generations, by mass in the third. */
  readonly pdg: readonly [number, number];
  /**
   * m_f A_f, which need not vanish with m_f. It has SLHA's sign, opposite to the paper's: the left-right entry of the
   * mass matrix is m A − m μ cot β for up-type sfermions and m A − m μ tan β for the others, and
   * V = T_u Q·H₂ ũ_R* + T_d H₁·Q d̃_R* + T_e H₁·L ẽ_R* + h.c. with T = √2 m A / v.
   */
  readonly massTimesA: Quad;
  /** The phase that multiplies `massTimesA`. With phases, the term f̃_R* f̃_L has m A − m μ* cot β or tan β. */
  readonly trilinearPhase?: QuadComplex;
  /** The phase of that term: the f̃_R that `cos` and `sin` mix is the gauge eigenstate over it. */
  readonly phase?: QuadComplex;
}

export interface SfermionGeneration {
  readonly up: SfermionPair;
  readonly down: SfermionPair;
  readonly lepton: SfermionPair;
  readonly sneutrinoMass: Quad;
}

/** χ⁰_i = N_ij (B̃, W̃³, H̃₁⁰, H̃₂⁰)_j with N* M N† = diag(masses), as in SLHA. */
export interface Neutralinos {
  readonly masses: readonly Quad[];
  /** Without CP phases a row is real, or imaginary where the real matrix would leave a negative mass. */
  readonly mixing: Matrix<QuadComplex>;
}

/** χ⁺_i = V_ij (W̃⁺, H̃₂⁺)_j and χ⁻_i = U_ij (W̃⁻, H̃₁⁻)_j with U X Vᵀ = diag(masses), as in SLHA. */
export interface Charginos {
  readonly masses: readonly Quad[];
  readonly u: Matrix;
  readonly v: Matrix;
  /** With CP phases: U and V with U* X V† = diag(masses), of which `u` and `v` are then the moduli. */
  readonly complex?: { readonly u: Matrix<QuadComplex>; readonly v: Matrix<QuadComplex> };
}

/** C1 to C10 of the paper's potential (2.18), with H₁·H₂ = H₁⁰H₂⁰ − H₁⁻H₂⁺ and the fields of (2.2). */
export type HiggsPotential = Readonly<Record<`c${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10}`, Quad>>;

/** H = cos α φ₁ + sin α φ₂ and h = −sin α φ₁ + cos α φ₂. */
export interface HiggsSector {
  /** 1 for the MSSM's own potential, 2 for the effective one. */
  readonly mode: 1 | 2;
  readonly lightMass: Quad;
  readonly heavyMass: Quad;
  readonly pseudoscalarMass: Quad;
  readonly chargedMass: Quad;
  readonly cosAlpha: Quad;
  readonly sinAlpha: Quad;
  /** The whole potential of the Higgs doublets alone, in either mode: it replaces their D-, F- and soft terms. */
  readonly potential: HiggsPotential;
}

/**
 * The MSSM at one point, in GeV and in SLHA's conventions, with no mass negative. In the gaugino-higgsino mass
 * matrices M₁₃ = −M_Z sin θ_W cos β, M₃₄ = −μ, X₁₂ = √2 M_W sin β and X₂₂ = μ. The vevs are v cos β and v sin β.
 */
export interface MssmSpectrum {
  readonly cosBeta: Quad;
  readonly sinBeta: Quad;
  readonly mu: Quad;
  /** The bino and wino mass parameters. */
  readonly m1: Quad;
  readonly m2: Quad;
  /** The CP phases that multiply these three, in the convention in which the vevs are real. Left out where they are 1. */
  readonly muPhase?: QuadComplex;
  readonly m1Phase?: QuadComplex;
  readonly m2Phase?: QuadComplex;
  readonly higgs: HiggsSector;
  readonly neutralinos: Neutralinos;
  readonly charginos: Charginos;
  /** The mass eigenstate is `phase` times the gaugino, like a row of N: the root of M₃/|M₃|. */
  readonly gluino: { readonly mass: Quad; readonly phase: QuadComplex };
  readonly generations: readonly SfermionGeneration[];
}
