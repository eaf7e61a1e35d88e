import {
  bilinear,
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
import type { FlavourInputs } from './flavour.js';
import { gaugeGroups } from './gauge-fields.js';
import { ownYukawaMass } from './yukawa.js';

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

/** −(y − m)/v h ψ̄ψ for a Yukawa mass y. Goldstone bosons keep the mass, so the gauges agree where no Higgs boson is. */
function ownYukawa(context: LagrangianContext, name: string, ...colour: string[]): Expression {
  const excess = ownYukawaMass(context, name)?.sub(context.mass(name));
  if (!excess || excess.hi === 0) return sum();
  const psi = context.field(name, ...colour);
  return product(excess.div(context.value('vev')).neg(), scaledHiggsFields(context)('Higgs'), bilinear(psi, [], psi));
}

/** The gauge and Yukawa interactions of the leptons, in terms of the given gauge eigenstates. */
export function leptonTerms(context: LagrangianContext, generations: readonly Generation[]): Expression {
  const [groups, H] = [gaugeGroups(context), higgsDoublet(context).components('i')];
  const terms = generations.flatMap(({ L, E }, k) => [
    fermionKinetic(groups, L),
    fermionKinetic(groups, E),
    yukawa(context, GENERATIONS[k].lepton, innerProduct(H, L.components('i')), E),
    ownYukawa(context, GENERATIONS[k].lepton),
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
      ownYukawa(context, GENERATIONS[k].up, 'i'),
      ownYukawa(context, GENERATIONS[k].down, 'i'),
    ];
  });
  return sum(...terms);
}

/** What V − 1 adds to the couplings of the W and its Goldstone boson. No neutral current changes, whatever V is. */
function mixingTerms(
  context: LagrangianContext,
  generations: readonly Generation[],
  ckm: NonNullable<FlavourInputs['ckm']>,
): Expression {
  const [goldstone] = higgsDoublet(context).components('i');
  const boson = product(
    unconjugated(electroweakCouplings(context).g.div(quad(2).sqrt().neg())),
    context.field('W-plus', 'mu'),
  );
  const terms = ckm.flatMap((row, i) =>
    row.flatMap((entry, j) => {
      const excess = entry.sub(Number(i === j));
      if (excess.size() === 0) return [];
      const [u, d] = [generations[i].Q.components('i')[0], generations[j].Q.components('i')[1]];
      return [
        plusConjugate(product(excess, boson, bilinear(u, ['mu'], d))),
        yukawa(context, GENERATIONS[i].up, product(excess.neg(), d, goldstone), generations[i].U),
        yukawa(context, GENERATIONS[j].down, innerProduct([product(excess, goldstone)], [u]), generations[j].D),
      ];
    }),
  );
  return sum(...terms);
}

export function standardLagrangian(context: LagrangianContext, ckm?: FlavourInputs['ckm']): Record<string, Expression> {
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
    ...(ckm && { 'quark mixing': mixingTerms(context, generations, ckm) }),
    'Higgs kinetic term': product(QuadComplex.ONE.div(higgsScale.mul(higgsScale)), scalarKinetic(groups, H)),
    'Higgs potential': product(lambda.neg(), excess, excess),
  };
}
