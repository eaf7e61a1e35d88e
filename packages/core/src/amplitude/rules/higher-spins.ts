import type { Spin } from '../../contracts/particle.js';
import type { LorentzFactor, VectorSlot, VertexTerm } from '../../contracts/vertex.js';
import { quad, type Quad } from '../../support/numeric/quad.js';
import { QuadComplex, quadComplex, type Scalar } from '../../support/numeric/quad-complex.js';

/** ⟨1 λ, j s | 1 + j, λ + s⟩ for j = 1 or ½, where s is in the units of a helicity. */
export function clebschGordan(spin: 'tensor' | 'vectorSpinor', lambda: number, s: number): Quad {
  const binomial = (n: number, k: number): number => (k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);
  // Each state is so many spins ½, of which these point up.
  const [halves, up] = spin === 'tensor' ? [2, s + 1] : [1, (s + 1) / 2];
  return quad(binomial(2, lambda + 1) * binomial(halves, up))
    .div(binomial(2 + halves, lambda + 1 + up))
    .sqrt();
}

/** A sum of products of metrics and γ matrices, the latter from left to right. */
type Polynomial = readonly {
  readonly coupling: QuadComplex;
  readonly metrics: readonly LorentzFactor[];
  readonly gammas: readonly VectorSlot[];
}[];

const number = (value: Scalar): Polynomial => [{ coupling: quadComplex(value), metrics: [], gammas: [] }];
const gamma = (slot: VectorSlot): Polynomial => [{ ...number(1)[0], gammas: [slot] }];
const dot = (...slots: VectorSlot[]): Polynomial => [{ ...number(1)[0], metrics: [{ kind: 'metric', slots }] }];
const sum = (...parts: Polynomial[]): Polynomial => parts.flat();

function product(...parts: Polynomial[]): Polynomial {
  return parts.reduce((left, right) =>
    left.flatMap((a) =>
      right.map((b) => ({
        coupling: a.coupling.mul(b.coupling),
        metrics: [...a.metrics, ...b.metrics],
        gammas: [...a.gammas, ...b.gammas],
      })),
    ),
  );
}

const MU: VectorSlot = { kind: 'polarisation', index: 0 };
const NU: VectorSlot = { kind: 'polarisation', index: 1 };
const K: VectorSlot = { kind: 'momentum', index: 1 };

/**
 * The numerator of the propagator of spin 2 or 3/2, as a `CustomPropagator` has it. With B = g − k k/m², these are
 * ½ (B B + B B) − ⅓ B B and −(k̸ + m) B − ⅓ (γ + k/m)(k̸ − m)(γ + k/m). Without a mass, k/m is left out and ⅓ becomes ½.
 */
export function numeratorTerms(spin: Spin, mass: QuadComplex): VertexTerm[] {
  const isMassive = mass.size() > 0;
  const overMass = (slot: VectorSlot): Polynomial =>
    isMassive ? product(number(QuadComplex.ONE.div(mass)), dot(slot, K)) : [];
  const b = (first: VectorSlot, second: VectorSlot): Polynomial =>
    sum(dot(first, second), product(number(-1), overMass(first), overMass(second)));
  const trace = number(quad(-1).div(isMassive ? 3 : 2));
  if (spin === 'tensor') {
    const terms = sum(product(b(MU, NU), b(MU, NU)), product(trace, b(MU, MU), b(NU, NU)));
    return terms.map(({ coupling, metrics }) => ({ coupling, lorentz: metrics, colour: [] }));
  }
  const terms = sum(
    product(number(-1), sum(gamma(K), number(mass)), b(MU, NU)),
    product(trace, sum(gamma(MU), overMass(MU)), sum(gamma(K), number(mass.neg())), sum(gamma(NU), overMass(NU))),
  );
  return terms.flatMap(({ coupling, metrics, gammas }) =>
    (['left', 'right'] as const).map((chirality): VertexTerm => ({
      coupling,
      lorentz: [...metrics, { kind: 'bilinear', bar: 0, ket: 1, slots: gammas, chirality }],
      colour: [],
    })),
  );
}
