import {
  chiralMultiplet,
  conjugate,
  difference,
  left,
  product,
  quad,
  QuadComplex,
  quadComplex,
  sum,
  type ChiralMultiplet,
  type Expression,
  type Index,
  type LagrangianContext,
  type Multiplet,
  type Quad,
  type Scalar,
} from '@grace-susy/core';
import { chargedComponents, fermionGenerations, scaledHiggsFields, type Generation } from '@grace-susy/model-sm';
import { FLAVOURS, SNEUTRINOS, type Family } from '../spectrum/flavours.js';
import { charginoMixing } from '../spectrum/gauginos.js';
import type { MssmPoint } from '../spectrum/point.js';
import type { Matrix, MssmSpectrum } from '../spectrum/spectrum.js';

/** The gauge eigenstates of the MSSM, in terms of its mass eigenstates. */
export interface Superfields {
  /** (H₁⁰, H₁⁻), which gives mass to the down-type fermions. */
  readonly H1: ChiralMultiplet;
  /** (H₂⁺, H₂⁰). */
  readonly H2: ChiralMultiplet;
  /** With quark mixing, Q_j has the mass eigenstate d_j and Σ_i V*_ij u_i, as in SLHA2. */
  readonly generations: readonly Readonly<Record<keyof Generation, ChiralMultiplet>>[];
  /** Of U(1), SU(2) and SU(3). */
  readonly gauginos: readonly Multiplet[];
}

/** (cos a − sin b, sin a + cos b). */
function rotated(cos: Quad, sin: Quad, a: Expression, b: Expression): Expression[] {
  return [difference(product(cos, a), product(sin, b)), sum(product(sin, a), product(cos, b))];
}

/** The left-handed gauge eigenstates ψ_j = Σ_i M*_ij χ_i. */
function unmixed({ field }: LagrangianContext, stem: string, mixing: Matrix<Scalar>): Expression[] {
  const states = mixing.map((_, i) => left(field(`${stem}${i + 1}`)));
  return mixing.map((_, j) => sum(...states.map((chi, i) => product(quadComplex(mixing[i][j]).conj(), chi))));
}

/** The doublets of the paper's (2.2). */
function higgsScalars(context: LagrangianContext, spectrum: MssmSpectrum): Expression[][] {
  const [{ value }, field] = [context, scaledHiggsFields(context)];
  const { cosBeta, sinBeta, higgs } = spectrum;
  const phi = rotated(higgs.cosAlpha, higgs.sinAlpha, field('Higgs2'), field('Higgs1'));
  const chi = rotated(cosBeta, sinBeta, field('Goldstone'), field('Higgs3'));
  const plus = rotated(cosBeta, sinBeta, field('Goldstone-plus'), field('Higgs-plus'));
  const neutral = [cosBeta, sinBeta].map((share, k) =>
    product(quad(0.5).sqrt(), sum(value('vev').mul(share), phi[k], product(QuadComplex.I, chi[k]))),
  );
  return [
    [conjugate(neutral[0]), product(-1, conjugate(plus[0]))],
    [plus[1], neutral[1]],
  ];
}

function matterSuperfields(context: LagrangianContext, { spectrum, ckm }: MssmPoint): Superfields['generations'] {
  const { field } = context;
  const fermions = fermionGenerations(context);
  const leftAndRight = (family: Family, k: number, i: Index): Expression[] => {
    const [{ cos, sin, phase }, { particle }] = [spectrum.generations[k][family], FLAVOURS[family][k]];
    const [left, right] = rotated(cos, sin, field(`${particle}1`, i), field(`${particle}2`, i));
    return [left, phase ? product(phase, right) : right];
  };
  return fermions.map(({ Q, U, D, L, E }, k) => {
    const mixed = (up: (generation: number) => Expression): Expression =>
      ckm ? sum(...ckm.map((row, j) => product(row[k].conj(), up(j)))) : up(k);
    const quarks = {
      ...Q,
      components: (i: Index) => [mixed((j) => fermions[j].Q.components(i)[0]), Q.components(i)[1]],
    };
    return {
      Q: chiralMultiplet(quarks, (i) => [mixed((j) => leftAndRight('up', j, i)[0]), leftAndRight('down', k, i)[0]]),
      U: chiralMultiplet(U, (i) => [conjugate(leftAndRight('up', k, i)[1])]),
      D: chiralMultiplet(D, (i) => [conjugate(leftAndRight('down', k, i)[1])]),
      L: chiralMultiplet(L, (i) => [field(SNEUTRINOS[k].particle), leftAndRight('lepton', k, i)[0]]),
      E: chiralMultiplet(E, (i) => [conjugate(leftAndRight('lepton', k, i)[1])]),
    };
  });
}

/** The doublets Q_j that meet the singlet Ū of a generation, each with its V_kj. */
export function upDoublets(
  { ckm }: MssmPoint,
  { generations }: Superfields,
  k: number,
): [QuadComplex, ChiralMultiplet][] {
  return ckm ? ckm[k].map((entry, j) => [entry, generations[j].Q]) : [[QuadComplex.ONE, generations[k].Q]];
}

export function superfieldsOf(context: LagrangianContext, point: MssmPoint): Superfields {
  const { spectrum } = point;
  const { u, v } = charginoMixing(spectrum.charginos);
  const [bino, wino3, neutral1, neutral2] = unmixed(context, 'neutralino', spectrum.neutralinos.mixing);
  const [winoPlus, higgsinoPlus] = unmixed(context, 'chargino', v);
  const [winoMinus, higgsinoMinus] = unmixed(context, 'anti-chargino', u);
  const winos = [...chargedComponents(winoPlus, winoMinus), wino3];
  const [H1, H2] = higgsScalars(context, spectrum);
  return {
    H1: chiralMultiplet({ charges: { hypercharge: -0.5 }, components: () => [neutral1, higgsinoMinus] }, () => H1),
    H2: chiralMultiplet({ charges: { hypercharge: 0.5 }, components: () => [higgsinoPlus, neutral2] }, () => H2),
    generations: matterSuperfields(context, point),
    gauginos: [
      { components: () => [bino] },
      { components: () => winos },
      { colour: 8, components: (a) => [product(spectrum.gluino.phase.conj(), left(context.field('gluino', a)))] },
    ],
  };
}
