import { Quad, type QuadComplex, quad } from '@grace-susy/core';
import { cosTwice, type Electroweak } from './electroweak.js';
import type { Flavour } from './flavours.js';
import { eigensystem, isLess, type Rotation } from './linear-algebra.js';
import { polar, type Polar, withPhase } from './phases.js';
import type { SfermionPair } from './spectrum.js';

/** Weak isospin, and the charge in thirds. */
const CHARGES = { up: [0.5, 2], down: [-0.5, -1], lepton: [-0.5, -3] };

/** The mass matrix of f̃_L and f̃_R, in GeV². */
export interface ChiralMatrix {
  readonly left: Quad;
  readonly right: Quad;
  readonly mixed: Quad;
}

/** Two squared masses, the lesser first, and their mixing. */
export interface MixedStates extends Rotation {
  readonly squares: readonly Quad[];
}

/** The mass that its Yukawa coupling stands for. */
export const fermionMass = ({ family, generation }: Flavour, { sm }: Electroweak): Quad =>
  sm.yukawaMasses[family][generation];

/** The F- and D-terms of the mass matrix. Soft masses squared and m A are the rest of it, as in (2.15). */
export function supersymmetricTerms(flavour: Flavour, mu: Quad, electroweak: Electroweak): ChiralMatrix {
  const { sm, beta } = electroweak;
  const [isospin, thirds] = CHARGES[flavour.family];
  const mass = fermionMass(flavour, electroweak);
  const dTerm = sm.zMass.square().mul(cosTwice(beta));
  const electric = quad(thirds).div(3).mul(sm.sinThetaW.square());
  const vevRatio = flavour.family === 'up' ? beta.cos.div(beta.sin) : beta.sin.div(beta.cos);
  return {
    left: mass.square().add(dTerm.mul(quad(isospin).sub(electric))),
    right: mass.square().add(dTerm.mul(electric)),
    mixed: mass.mul(mu).mul(vevRatio).neg(),
  };
}

export const sneutrinoDTerm = ({ sm, beta }: Electroweak): Quad => sm.zMass.square().mul(cosTwice(beta)).mul(0.5);

export function chiralMatrix({ squares, cos, sin }: MixedStates): ChiralMatrix {
  return {
    left: cos.square().mul(squares[0]).add(sin.square().mul(squares[1])),
    right: sin.square().mul(squares[0]).add(cos.square().mul(squares[1])),
    mixed: sin.mul(cos).mul(squares[0].sub(squares[1])),
  };
}

/** The same states, with the sign that puts θ in (−π/2, π/2]. */
export function principal({ cos, sin }: Rotation): Rotation {
  return (cos.hi || sin.hi) < 0 ? { cos: cos.neg(), sin: sin.neg() } : { cos, sin };
}

export function diagonalised({ left, right, mixed }: ChiralMatrix): MixedStates {
  const { values, vectors } = eigensystem([
    [left, mixed],
    [mixed, right],
  ]);
  const lighter = isLess(values[1], values[0]) ? 1 : 0;
  const [cos, sin] = vectors[lighter];
  return { squares: [values[lighter], values[1 - lighter]], ...principal({ cos, sin }) };
}

export function statesOf({ masses, cos, sin }: SfermionPair): MixedStates {
  return { squares: masses.map((mass) => mass.square()), cos, sin };
}

/** The PDG codes of f̃₁ and f̃₂. */
export function codesOf({ generation, codes }: Flavour, { cos, sin }: Rotation): readonly [number, number] {
  return generation < 2 && isLess(cos.abs(), sin.abs()) ? [codes[1], codes[0]] : codes;
}

/** The term f̃_R* f̃_L of the mass matrix: m A, and the part of `terms`, which goes with μ*. */
export function mixedTerm({ size, phase }: Polar, terms: ChiralMatrix, muPhase?: QuadComplex): Polar {
  return polar(withPhase(size, phase).add(withPhase(terms.mixed, muPhase?.conj())));
}

/** The m A that gives these states their mixing. */
export function impliedTrilinear(
  states: MixedStates & { readonly phase?: QuadComplex },
  terms: ChiralMatrix,
  muPhase?: QuadComplex,
): Polar {
  return polar(withPhase(chiralMatrix(states).mixed, states.phase).sub(withPhase(terms.mixed, muPhase?.conj())));
}

/** A soft mass as SLHA writes it: the root of its square, with the square's sign. */
export const signedRoot = (square: Quad): Quad => square.abs().sqrt().mul(Math.sign(square.hi));
export const signedSquare = (mass: number): Quad => quad(mass).mul(Math.abs(mass));
