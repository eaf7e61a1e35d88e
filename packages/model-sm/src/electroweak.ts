import {
  product,
  quadComplex,
  unconjugated,
  type Expression,
  type LagrangianContext,
  type QuadComplex,
} from '@grace-susy/core';

/** The couplings of the electroweak gauge bosons. They are real but in the complex-mass scheme, where only e is. */
export interface ElectroweakCouplings {
  readonly sin: QuadComplex;
  readonly cos: QuadComplex;
  readonly g: QuadComplex;
  readonly gPrime: QuadComplex;
  /**
   * κ = v/v_c, the real vacuum value over the complex one. The Higgs doublets that models see are κ times the canonical
   * ones, so their vacuum values stay real, and every mass that they give to another field stays what it was.
   */
  readonly higgsScale: QuadComplex;
}

/** cos θ_W = μ_W/μ_Z, and v_c = 2 μ_W/g. */
export function electroweakCouplings({ value, complexMass }: LagrangianContext): ElectroweakCouplings {
  const [w, z] = [complexMass('W-plus'), complexMass('Z')];
  if (w.im.hi === 0 && z.im.hi === 0) {
    const [sin, cos, g, gPrime] = ['sinThetaW', 'cosThetaW', 'g', 'gPrime'].map((name) => quadComplex(value(name)));
    return { sin, cos, g, gPrime, higgsScale: quadComplex(1) };
  }
  const [sin, cos, e] = [z.sub(w).mul(z.add(w)).sqrt().div(z), w.div(z), quadComplex(value('e'))];
  const g = e.div(sin);
  return { sin, cos, g, gPrime: e.div(cos), higgsScale: g.mul(value('vev')).div(w.mul(2)) };
}

/** The fields of Higgs and Goldstone bosons, times `higgsScale`. */
export function scaledHiggsFields(context: LagrangianContext): (name: string) => Expression {
  const { higgsScale } = electroweakCouplings(context);
  if (higgsScale.sub(1).size() === 0) return context.field;
  return (name) => product(unconjugated(higgsScale), context.field(name));
}
