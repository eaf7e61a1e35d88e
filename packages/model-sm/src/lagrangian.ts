import {
  difference,
  fermionKinetic,
  gaugeKinetic,
  innerProduct,
  plusConjugate,
  product,
  quad,
  QuadComplex,
  scalarKinetic,
  spinorProduct,
  sum,
  unconjugated,
  type Expression,
  type LagrangianContext,
  type Multiplet,
} from '@grace-susy/core';
import { electroweakCouplings, scaledHiggsFields } from './electroweak.js';
import { fermionGenerations, GENERATIONS, type Generation } from './fermions.js';
import { gaugeGroups } from './gauge-fields.js';

/** H = (G⁺, (v + h + i G⁰)/√2), with `higgsScale` before each field. */
export function higgsDoublet(context: LagrangianContext): Multiplet {
  const scaled = scaledHiggsFields(context);
  const neutral = sum(context.value('vev'), scaled('Higgs'), product(QuadComplex.I, scaled('Goldstone')));
  const components = [scaled('Goldstone-plus'), product(quad(0.5).sqrt(), neutral)];
  return { charges: { hypercharge: 0.5 }, components: () => components };
}

/** −√2 m/v ψ ψ̄ + h.c., where ψ is a fermion doublet contracted with the Higgs doublet. */
function yukawa(
  { complexMass, value }: LagrangianContext,
  name: string,
  psi: Expression,
  singlet: Multiplet,
): Expression {
  const coupling = complexMass(name).mul(quad(2).sqrt()).div(value('vev'));
  return plusConjugate(product(unconjugated(coupling.neg()), spinorProduct(singlet.components('i')[0], psi)));
}

/** The gauge and Yukawa interactions of the leptons, in terms of the given gauge eigenstates. */
export function leptonTerms(context: LagrangianContext, generations: readonly Generation[]): Expression {
  const [groups, H] = [gaugeGroups(context), higgsDoublet(context).components('i')];
  const terms = generations.flatMap(({ L, E }, k) => [
    fermionKinetic(groups, L),
    fermionKinetic(groups, E),
    yukawa(context, GENERATIONS[k].lepton, innerProduct(H, L.components('i')), E),
  ]);
  return sum(...terms);
}

function quarkTerms(context: LagrangianContext, generations: readonly Generation[]): Expression {
  const [groups, H] = [gaugeGroups(context), higgsDoublet(context).components('i')];
  const terms = generations.flatMap(({ Q, U, D }, k) => {
    const [u, d] = Q.components('i');
    return [
      ...[Q, U, D].map((psi) => fermionKinetic(groups, psi)),
      yukawa(context, GENERATIONS[k].up, difference(product(u, H[1]), product(d, H[0])), U),
      yukawa(context, GENERATIONS[k].down, innerProduct(H, [u, d]), D),
    ];
  });
  return sum(...terms);
}

export function standardLagrangian(context: LagrangianContext): Record<string, Expression> {
  const [groups, generations, H] = [gaugeGroups(context), fermionGenerations(context), higgsDoublet(context)];
  const vev = context.value('vev');
  const { higgsScale } = electroweakCouplings(context);
  const massOverVev = context.complexMass('Higgs').div(higgsScale.mul(vev));
  const lambda = massOverVev.mul(massOverVev).div(2);
  const excess = difference(innerProduct(H.components('i'), H.components('i')), vev.square().div(2));
  return {
    'gauge bosons': sum(...groups.map(gaugeKinetic)),
    leptons: leptonTerms(context, generations),
    quarks: quarkTerms(context, generations),
    'Higgs kinetic term': product(QuadComplex.ONE.div(higgsScale.mul(higgsScale)), scalarKinetic(groups, H)),
    'Higgs potential': product(lambda.neg(), excess, excess),
  };
}
