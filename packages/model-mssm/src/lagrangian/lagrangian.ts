import {
  dFields,
  doubletTerms,
  fermionKinetic,
  gaugeKinetic,
  gauginoTerms,
  product,
  quad,
  quadComplex,
  scalarKinetic,
  softTerms,
  sum,
  superpotentialTerms,
  type ChiralMultiplet,
  type Expression,
  type GaugeGroup,
  type LagrangianContext,
  type QuadComplex,
  type SuperpotentialTerm,
} from '@grace-susy/core';
import { electroweakCouplings, gaugeGroups } from '@grace-susy/model-sm';
import type { Family } from '../spectrum/flavours.js';
import { withPhase } from '../spectrum/phases.js';
import type { MssmPoint } from '../spectrum/point.js';
import { complexMassTerms } from './complex-masses.js';
import { higgsPotential } from './higgs-potential.js';
import { superfieldsOf, type Superfields, upDoublets } from './superfields.js';

/** √2 (x_u Q·H₂ Ū / v₂ + x_d H₁·Q D̄ / v₁ + x_e H₁·L Ē / v₁). x is m in the superpotential and m A in the soft terms. */
function trilinears(
  { value }: LagrangianContext,
  point: MssmPoint,
  superfields: Superfields,
  x: (family: Family, generation: number) => QuadComplex,
): SuperpotentialTerm[] {
  const [{ cosBeta, sinBeta }, { H1, H2, generations }] = [point.spectrum, superfields];
  const [perV1, perV2] = [cosBeta, sinBeta].map((share) => quad(2).sqrt().div(value('vev').mul(share)));
  return generations.flatMap(({ Q, U, D, L, E }, k) => [
    ...upDoublets(point, superfields, k).flatMap(([V, doublet]) =>
      doubletTerms(x('up', k).mul(perV2).mul(V), doublet, H2, U),
    ),
    ...doubletTerms(x('down', k).mul(perV1), H1, Q, D),
    ...doubletTerms(x('lepton', k).mul(perV1), H1, L, E),
  ]);
}

export function superpotentialOf(
  context: LagrangianContext,
  point: MssmPoint,
  superfields: Superfields,
): SuperpotentialTerm[] {
  return [
    ...trilinears(context, point, superfields, (family, k) => quadComplex(point.yukawaMasses[family][k])),
    ...doubletTerms(withPhase(point.spectrum.mu.neg(), point.spectrum.muPhase), superfields.H1, superfields.H2),
  ];
}

/** −½ (D_matter + D_Higgs)², less the square of D_Higgs, which is part of the Higgs potential. */
function dTerms(group: GaugeGroup, matter: readonly ChiralMultiplet[], higgs: readonly ChiralMultiplet[]): Expression {
  const [ofMatter, ofHiggs] = [matter, higgs].map((multiplets) => dFields(group, multiplets));
  return sum(...ofMatter.map((D, A) => product(-0.5, D, sum(D, product(2, ofHiggs[A])))));
}

/** The soft masses are left out: they are in the spectrum, and make no vertex. */
export function mssmLagrangian(context: LagrangianContext, point: MssmPoint): Record<string, Expression> {
  const { spectrum } = point;
  const groups = gaugeGroups(context);
  // Terms that give masses to superpartners keep the real g and g′, as the spectrum has them.
  const realGroups = gaugeGroups({ ...context, complexMass: (name) => quadComplex(context.mass(name)) });
  const { higgsScale } = electroweakCouplings(context);
  const superfields = superfieldsOf(context, point);
  const { H1, H2, generations, gauginos } = superfields;
  const matter = generations.flatMap((generation) => Object.values(generation));
  const chiral = [H1, H2, ...matter];
  const massTimesA = (family: Family, k: number): QuadComplex => {
    const pair = spectrum.generations[k][family];
    return withPhase(pair.massTimesA, pair.trilinearPhase);
  };
  return {
    'gauge bosons': sum(...groups.map(gaugeKinetic)),
    gauginos: sum(...gauginos.map((lambda) => fermionKinetic(groups, lambda))),
    fermions: sum(...chiral.map(({ fermions }) => fermionKinetic(groups, fermions))),
    scalars: sum(
      product(
        quadComplex(1).div(higgsScale.mul(higgsScale)),
        sum(...[H1, H2].map(({ scalars }) => scalarKinetic(groups, scalars))),
      ),
      ...matter.map(({ scalars }) => scalarKinetic(groups, scalars)),
    ),
    'gaugino couplings': sum(
      ...chiral.map((phi) => sum(...realGroups.map((g, k) => gauginoTerms(g, gauginos[k], phi)))),
    ),
    'D-terms': sum(...realGroups.map((group) => dTerms(group, matter, [H1, H2]))),
    superpotential: superpotentialTerms(superpotentialOf(context, point, superfields)),
    'A-terms': softTerms(trilinears(context, point, superfields, massTimesA)),
    'Higgs potential': product(-1, higgsPotential(superfields, spectrum.higgs.potential)),
    ...complexMassTerms(context, point, superfields),
  };
}
