// The CKM matrix V in the charged currents of the Standard Model, which has the unit matrix in its place.
import { bilinear, left, plusConjugate, product, quad, quadComplex, right, sum } from '@grace-susy/core';

const UP = ['u', 'c', 't'];
const DOWN = ['d', 's', 'b'];

/** The standard form R₂₃ R₁₃(δ) R₁₂. It is unitary to the 31 digits that the gauge check can see. */
function ckmMatrix(value) {
  const rotation = (i, j, angle, phase = quadComplex(1)) => {
    const matrix = UP.map((_, row) => DOWN.map((_, column) => quadComplex(Number(row === column))));
    matrix[i][i] = matrix[j][j] = quadComplex(angle.cos());
    matrix[i][j] = phase.conj().mul(angle.sin());
    matrix[j][i] = phase.mul(angle.sin()).neg();
    return matrix;
  };
  const times = (A, B) =>
    A.map((row) => row.map((_, j) => row.map((a, k) => a.mul(B[k][j])).reduce((x, y) => x.add(y))));
  const phase = quadComplex({ re: value('ckmPhase').cos(), im: value('ckmPhase').sin() });
  const factors = [
    rotation(1, 2, value('theta23')),
    rotation(0, 2, value('theta13'), phase),
    rotation(0, 1, value('theta12')),
  ];
  return factors.reduce(times);
}

function lagrangian({ field, value, mass }) {
  const V = ckmMatrix(value);
  const terms = UP.flatMap((up, i) =>
    DOWN.map((down, j) => {
      const [u, d] = [field(up, 'i'), field(down, 'i')];
      const gauge = product(-1, field('W-plus', 'mu'), bilinear(u, ['mu'], left(d)));
      const masses = sum(product(mass(up), left(d)), product(-1, mass(down), right(d)));
      const goldstone = product(quad(1).div(mass('W-plus')), field('Goldstone-plus'), bilinear(u, [], masses));
      return product(value('g').div(quad(2).sqrt()), V[i][j].sub(Number(i === j)), sum(gauge, goldstone));
    }),
  );
  return { 'quark mixing': plusConjugate(...terms) };
}

export default {
  name: 'quark-mixing',
  apiVersion: 1,
  models: [
    {
      name: 'sm-ckm',
      description: 'The Standard Model with quark mixing',
      base: 'sm',
      parameters: [
        { name: 'theta12', description: 'The Cabibbo angle', default: 0.227 },
        { name: 'theta13', description: 'Mixing of the first and third generations', default: 0.0037 },
        { name: 'theta23', description: 'Mixing of the second and third generations', default: 0.042 },
        { name: 'ckmPhase', description: 'The phase δ, which violates CP', default: 1.15 },
      ],
      breaks: ['first', 'second', 'third'].map((ordinal) => `${ordinal}-generation quark number`),
      lagrangian,
    },
  ],
};
