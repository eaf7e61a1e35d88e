import { Quad, QuadComplex, quad, quadComplex } from '@grace-susy/core';
import { singularValues, takagi } from './complex-algebra.js';
import type { Electroweak } from './electroweak.js';
import { direction, dot, eigensystem, rotationMatrix, transpose, withoutRounding } from './linear-algebra.js';
import { modulus, withPhase } from './phases.js';
import type { Charginos, Matrix, MssmSpectrum, Neutralinos } from './spectrum.js';

/** The bino, wino and higgsino mass parameters. */
export type InoParameters = Pick<MssmSpectrum, 'm1' | 'm2' | 'mu' | 'm1Phase' | 'm2Phase' | 'muPhase'>;

/** The neutralinos of a real mixing matrix, whose masses have signs. */
export function signedNeutralinos(masses: readonly Quad[], rows: Matrix): Neutralinos {
  return {
    masses: masses.map((mass) => mass.abs()),
    mixing: rows.map((row, k) =>
      row.map((x) => (masses[k].hi < 0 ? new QuadComplex(Quad.ZERO, x) : new QuadComplex(x))),
    ),
  };
}

/** Whether each row is real or imaginary. */
export const areSigned = ({ mixing }: Neutralinos): boolean =>
  mixing.every((row) => row.every(({ im }) => im.hi === 0) || row.every(({ re }) => re.hi === 0));

/** The inverse of `signedNeutralinos`. */
export function realNeutralinos({ masses, mixing }: Neutralinos): { masses: Quad[]; rows: Matrix } {
  return {
    masses: masses.map((mass, k) => (mixing[k].some((x) => x.im.hi !== 0) ? mass.neg() : mass)),
    rows: mixing.map((row) => row.map((x) => x.re.add(x.im))),
  };
}

export function signedCharginos(masses: readonly Quad[], u: Matrix, v: Matrix): Charginos {
  return {
    masses: masses.map((mass) => mass.abs()),
    u,
    v: v.map((row, k) => (masses[k].hi < 0 ? row.map((x) => x.neg()) : row)),
  };
}

export function complexCharginos(masses: readonly Quad[], u: Matrix<QuadComplex>, v: Matrix<QuadComplex>): Charginos {
  return { masses, u: u.map((row) => row.map(modulus)), v: v.map((row) => row.map(modulus)), complex: { u, v } };
}

/** U and V, with their phases if they have any. */
export function charginoMixing({ u, v, complex }: Charginos): NonNullable<Charginos['complex']> {
  return complex ?? { u: u.map((row) => row.map(quadComplex)), v: v.map((row) => row.map(quadComplex)) };
}

export function signedGluino(mass: Quad, phase?: QuadComplex): MssmSpectrum['gluino'] {
  const sign = mass.hi < 0 ? QuadComplex.I : QuadComplex.ONE;
  return { mass: mass.abs(), phase: phase?.sqrt().mul(sign) ?? sign };
}

export function treeLevelNeutralinos(parameters: InoParameters, { sm, beta }: Electroweak): Neutralinos {
  const { m1, m2, mu, m1Phase, m2Phase, muPhase } = parameters;
  const [bino, wino] = [sm.zMass.mul(sm.sinThetaW), sm.zMass.mul(sm.cosThetaW)];
  const [b1, b2] = [bino.mul(beta.cos).neg(), bino.mul(beta.sin)];
  const [w1, w2] = [wino.mul(beta.cos), wino.mul(beta.sin).neg()];
  const matrix = [
    [withPhase(m1, m1Phase), 0, b1, b2],
    [0, withPhase(m2, m2Phase), w1, w2],
    [b1, w1, 0, withPhase(mu.neg(), muPhase)],
    [b2, w2, withPhase(mu.neg(), muPhase), 0],
  ].map((row) => row.map(quadComplex));
  if (m1Phase || m2Phase || muPhase) return takagi(matrix);
  const { values, vectors } = eigensystem(matrix.map((row) => row.map(({ re }) => re)));
  return signedNeutralinos(values, vectors);
}

/** X is first turned into a symmetric matrix, so nothing is squared and no angle is ever divided by. */
export function treeLevelCharginos({ m2, mu, m2Phase, muPhase }: InoParameters, { sm, beta }: Electroweak): Charginos {
  const mixing = sm.wMass.mul(quad(2).sqrt());
  const x = [
    [m2, mixing.mul(beta.sin)],
    [mixing.mul(beta.cos), mu],
  ];
  if (m2Phase || muPhase) {
    const { masses, u, v } = singularValues([
      [withPhase(m2, m2Phase), quadComplex(x[0][1])],
      [quadComplex(x[1][0]), withPhase(mu, muPhase)],
    ]);
    return complexCharginos(masses, u, v);
  }
  const turn = rotationMatrix(direction(x[0][0].add(x[1][1]), x[1][0].sub(x[0][1])));
  const product = (a: Matrix, b: Matrix): Quad[][] => a.map((row) => transpose(b).map((column) => dot(row, column)));
  const { values, vectors } = eigensystem(product(turn, x));
  const u = product(vectors, turn).map((row) => row.map((entry) => withoutRounding(entry, 1)));
  return signedCharginos(values, u, vectors);
}
