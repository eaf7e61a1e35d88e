import {
  abelianGroup,
  colourGroup,
  difference,
  isospinGroup,
  order,
  product,
  quad,
  QuadComplex,
  sum,
  unconjugated,
  type Expression,
  type GaugeGroup,
  type Index,
  type LagrangianContext,
} from '@grace-susy/core';
import { electroweakCouplings } from './electroweak.js';

/** The first two components of an SU(2) triplet, from X^± = (X¹ ∓ i X²)/√2. */
export function chargedComponents(plus: Expression, minus: Expression): Expression[] {
  const rootHalf = quad(0.5).sqrt();
  return [product(rootHalf, sum(plus, minus)), product(QuadComplex.I.mul(rootHalf), difference(plus, minus))];
}

/** U(1) of the charge named `hypercharge`, with Q = T₃ + Y; SU(2); and SU(3). */
export function gaugeGroups(context: LagrangianContext): [GaugeGroup, GaugeGroup, GaugeGroup] {
  const [{ field, value }, couplings] = [context, electroweakCouplings(context)];
  const [sin, cos, g, gPrime] = [couplings.sin, couplings.cos, couplings.g, couplings.gPrime].map(unconjugated);
  const B = (mu: Index): Expression => difference(product(cos, field('photon', mu)), product(sin, field('Z', mu)));
  const W = (mu: Index): Expression[] => [
    ...chargedComponents(field('W-plus', mu), field('W-minus', mu)),
    sum(product(sin, field('photon', mu)), product(cos, field('Z', mu))),
  ];
  return [
    abelianGroup('hypercharge', gPrime, B),
    isospinGroup(g, W),
    colourGroup(product(value('gs'), order('QCD')), (mu, a) => field('gluon', mu, a)),
  ];
}
