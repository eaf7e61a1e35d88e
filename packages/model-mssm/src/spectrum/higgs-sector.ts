import { Quad } from '@grace-susy/core';
import { cosTwice, type Electroweak } from './electroweak.js';
import { direction, type Rotation } from './linear-algebra.js';
import type { HiggsPotential, HiggsSector } from './spectrum.js';

/** What a spectrum shows of the Higgs sector. */
export type HiggsStates = Omit<HiggsSector, 'mode' | 'potential'>;

/** The couplings of mode 2 that no mass fixes. */
export type FreeCouplings = Pick<HiggsPotential, 'c4' | 'c9' | 'c10'>;

/** Equations (2.17) and (2.37), with −π/2 ≤ α ≤ 0. */
export function treeLevelHiggses(pseudoscalarMass: Quad, { sm, beta }: Electroweak): HiggsStates {
  const [a2, z2] = [pseudoscalarMass.square(), sm.zMass.square()];
  // D (cos 2α, sin 2α), where D = M_H² − M_h².
  const x = z2.sub(a2).mul(cosTwice(beta));
  const y = a2.add(z2).mul(beta.sin).mul(beta.cos).mul(-2);
  const splitting = x.square().add(y.square()).sqrt();
  const alpha = x.hi >= 0 ? direction(splitting.add(x), y) : direction(y.neg(), x.sub(splitting));
  const heavyMass = a2.add(z2).add(splitting).mul(0.5).sqrt();
  return {
    lightMass: pseudoscalarMass.mul(sm.zMass).mul(cosTwice(beta).abs()).div(heavyMass),
    heavyMass,
    pseudoscalarMass,
    chargedMass: a2.add(sm.wMass.square()).sqrt(),
    cosAlpha: alpha.cos,
    sinAlpha: alpha.sin,
  };
}

/** Equations (2.19) to (2.24). */
export function mssmPotential(pseudoscalarMass: Quad, { sm, beta }: Electroweak): HiggsPotential {
  const a2 = pseudoscalarMass.square();
  const dTerm = sm.zMass.square().mul(cosTwice(beta)).mul(0.5);
  return {
    c1: a2.mul(beta.sin.square()).sub(dTerm),
    c2: a2.mul(beta.cos.square()).add(dTerm),
    c3: a2.mul(beta.sin).mul(beta.cos).neg(),
    c4: Quad.ZERO,
    c5: sm.g.square().add(sm.gPrime.square()).div(8),
    c6: sm.g.square().div(2),
    c7: Quad.ZERO,
    c8: Quad.ZERO,
    c9: Quad.ZERO,
    c10: Quad.ZERO,
  };
}

/** Equations (2.27) to (2.33): the potential that has these states at its minimum. */
export function effectivePotential(
  states: HiggsStates,
  free: FreeCouplings,
  { sm, beta }: Electroweak,
): HiggsPotential {
  const squares = [states.lightMass, states.heavyMass, states.pseudoscalarMass, states.chargedMass].map((mass) =>
    mass.square(),
  );
  return potentialOfSquares(squares, free, {
    vev: sm.vev,
    alpha: { cos: states.cosAlpha, sin: states.sinAlpha },
    beta,
  });
}

/** The same from the squared masses of h, H, A and H⁺. It is linear in them and the free couplings together. */
export function potentialOfSquares(
  [light2, heavy2, a2, charged2]: readonly Quad[],
  { c4, c9, c10 }: FreeCouplings,
  { vev, alpha, beta }: { readonly vev: Quad; readonly alpha: Rotation; readonly beta: Rotation },
): HiggsPotential {
  const [v1, v2] = [vev.mul(beta.cos), vev.mul(beta.sin)];
  const [v11, v12, v22, vv] = [v1.square(), v1.mul(v2), v2.square(), vev.square()];
  const tan = v2.div(v1);
  const [sum, splitting] = [heavy2.add(light2), heavy2.sub(light2)];
  const dCos = splitting.mul(cosTwice(alpha));
  const dSin = splitting.mul(alpha.sin).mul(alpha.cos).mul(2);

  const c3 = v12
    .mul(c4.sub(a2.div(vv)))
    .sub(v11.mul(c9))
    .sub(v22.mul(c10));
  // C1 + C3 tan β and C2 + C3 cot β, which (2.32) and (2.33) need as well.
  const first = sum.add(dCos).add(dSin.mul(tan)).div(-4);
  const second = sum.sub(dCos).add(dSin.div(tan)).div(-4);
  const c5 = c4.sub(a2.div(vv)).mul(1.5).sub(dSin.div(4).add(c3).div(v12));
  const c6 = charged2.sub(a2).div(vv).add(c4).mul(2);
  const c7 = first.add(v11.sub(v22).mul(c5)).add(v12.mul(3).mul(c9)).add(v22.mul(tan).mul(c10)).div(v11).neg();
  const c8 = second.add(v22.sub(v11).mul(c5)).add(v11.div(tan).mul(c9)).add(v12.mul(3).mul(c10)).div(v22).neg();
  return { c1: first.sub(c3.mul(tan)), c2: second.sub(c3.div(tan)), c3, c4, c5, c6, c7, c8, c9, c10 };
}
