import {
  plusConjugate,
  product,
  Quad,
  quad,
  QuadComplex,
  spinorProduct,
  sum,
  unconjugated,
  type Expression,
  type LagrangianContext,
} from '@grace-susy/core';
import { electroweakCouplings, GENERATIONS } from '@grace-susy/model-sm';
import { potentialOfSquares } from '../spectrum/higgs-sector.js';
import type { MssmPoint } from '../spectrum/point.js';
import type { MssmSpectrum } from '../spectrum/spectrum.js';
import { higgsPotential } from './higgs-potential.js';
import { type Superfields, upDoublets } from './superfields.js';

const NO_FREE_COUPLINGS = { c4: Quad.ZERO, c9: Quad.ZERO, c10: Quad.ZERO };

/** What turns the squared masses of the Higgs bosons, κ²M² with scaled doublets, into μ². Their mixing stays real. */
function higgsWidths(context: LagrangianContext, spectrum: MssmSpectrum, superfields: Superfields): Expression {
  const { higgsScale } = electroweakCouplings(context);
  const shifts = ['Higgs1', 'Higgs2', 'Higgs3', 'Higgs-plus'].map((name) => {
    const scaled = context.complexMass(name).div(higgsScale);
    return scaled.mul(scaled).sub(context.mass(name).square());
  });
  const vacuum = {
    vev: context.value('vev'),
    alpha: { cos: spectrum.higgs.cosAlpha, sin: spectrum.higgs.sinAlpha },
    beta: { cos: spectrum.cosBeta, sin: spectrum.sinBeta },
  };
  const potential = (part: 're' | 'im'): Expression =>
    higgsPotential(
      superfields,
      potentialOfSquares(
        shifts.map((shift) => shift[part]),
        NO_FREE_COUPLINGS,
        vacuum,
      ),
    );
  return product(-1, sum(potential('re'), product(QuadComplex.I, potential('im'))));
}

/** Yukawa couplings for μ − m. They are no part of the superpotential, whose F-terms would change the sfermions' masses. */
function fermionWidths(context: LagrangianContext, point: MssmPoint, superfields: Superfields): Expression {
  const { cosBeta, sinBeta } = point.spectrum;
  const [h1, h2] = [superfields.H1, superfields.H2].map(({ scalars }) => scalars.components('i'));
  const dot = (a: readonly Expression[], b: readonly Expression[]): Expression =>
    sum(product(a[0], b[1]), product(-1, a[1], b[0]));
  const terms = superfields.generations.flatMap((generation, k) => {
    const [Q, U, D, L, E] = (['Q', 'U', 'D', 'L', 'E'] as const).map((name) =>
      generation[name].fermions.components('i'),
    );
    const yukawa = (name: string, share: Quad, singlet: Expression, doublets: Expression): Expression => {
      const shift = context.complexMass(name).sub(context.mass(name));
      const coupling = shift.mul(quad(2).sqrt()).div(context.value('vev').mul(share));
      return product(unconjugated(coupling.neg()), spinorProduct(singlet, doublets));
    };
    const { up, down, lepton } = GENERATIONS[k];
    return [
      yukawa(
        up,
        sinBeta,
        U[0],
        sum(
          ...upDoublets(point, superfields, k).map(([V, { fermions }]) =>
            product(V, dot(fermions.components('i'), h2)),
          ),
        ),
      ),
      yukawa(down, cosBeta, D[0], dot(h1, Q)),
      yukawa(lepton, cosBeta, E[0], dot(h1, L)),
    ];
  });
  return plusConjugate(...terms);
}

/** The gauge-invariant terms that give Higgs bosons, quarks and leptons their complex masses. None where all are real. */
export function complexMassTerms(
  context: LagrangianContext,
  point: MssmPoint,
  superfields: Superfields,
): Record<string, Expression> {
  const fermions = GENERATIONS.flatMap(({ up, down, lepton }) => [up, down, lepton]);
  const names = ['W-plus', 'Z', 'Higgs1', 'Higgs2', 'Higgs3', 'Higgs-plus', ...fermions];
  if (names.every((name) => context.complexMass(name).im.hi === 0)) return {};
  return {
    'complex masses': sum(
      higgsWidths(context, point.spectrum, superfields),
      fermionWidths(context, point, superfields),
    ),
  };
}
