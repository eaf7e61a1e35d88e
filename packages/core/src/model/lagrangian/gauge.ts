import type { Colour } from '../../contracts/particle.js';
import { InputError } from '../../support/errors/index.js';
import type { Real } from '../../support/numeric/quad.js';
import { QuadComplex, type Scalar } from '../../support/numeric/quad-complex.js';
import { conjugate } from './conjugate.js';
import { derivative, difference, product, sum, type Expression, type Factor, type Index } from './expression.js';
import { remembered } from './remembered.js';
import { bilinear } from './spinors.js';
import { colourTensor } from './tensors.js';

/** The components of a field under SU(2), at a colour index. One is a singlet, two a doublet, three the adjoint. */
export type Components = (colour: Index) => readonly Expression[];

export interface Multiplet {
  readonly components: Components;
  readonly colour?: Colour;
  /** By the name of a U(1) group; zero where left out. */
  readonly charges?: Readonly<Record<string, Real>>;
}

/** One factor of the gauge group. The covariant derivative is D = ∂ + i g T^A V^A. */
export interface GaugeGroup {
  /** The gauge bosons V_μ, as a multiplet. */
  bosons(mu: Index): Multiplet;
  /** g T^A φ at colour `i`, for each component A of the bosons at colour `a`. Empty where φ is neutral. */
  generators(phi: Multiplet, a: Index, i: Index): readonly (readonly Expression[])[];
}

const { I } = QuadComplex;
const HALF_I = I.mul(0.5);

/** σ^A/2, and (T^A)_BC = −i ε_ABC, by the number of components. */
// prettier-ignore
const ISOSPIN: Readonly<Record<number, readonly (readonly (readonly Scalar[])[])[]>> = {
  1: [],
  2: [
    [[0, 0.5], [0.5, 0]],
    [[0, HALF_I.neg()], [HALF_I, 0]],
    [[0.5, 0], [0, -0.5]],
  ],
  3: [
    [[0, 0, 0], [0, 0, I.neg()], [0, I, 0]],
    [[0, 0, I], [0, 0, 0], [I.neg(), 0, 0]],
    [[0, I.neg(), 0], [I, 0, 0], [0, 0, 0]],
  ],
};

const colourless = (components: readonly Expression[]): Multiplet => ({ components: () => components });

/** @param name The key of `Multiplet.charges` that this group reads. */
export function abelianGroup(name: string, coupling: Factor, boson: (mu: Index) => Expression): GaugeGroup {
  return {
    bosons: remembered((mu) => colourless([boson(mu)])),
    generators({ charges, components }, _, i) {
      const charge = charges?.[name];
      return charge === undefined ? [] : [components(i).map((phi) => product(coupling, charge, phi))];
    },
  };
}

export function isospinGroup(coupling: Factor, bosons: (mu: Index) => readonly Expression[]): GaugeGroup {
  return {
    bosons: remembered((mu) => colourless(bosons(mu))),
    generators({ components }, _, i) {
      const phi = components(i);
      if (!ISOSPIN[phi.length]) throw new InputError('A multiplet of SU(2) has one, two or three components.');
      return ISOSPIN[phi.length].map((matrix) =>
        matrix.map((row) => sum(...row.flatMap((entry, k) => (entry === 0 ? [] : product(coupling, entry, phi[k]))))),
      );
    },
  };
}

export function colourGroup(coupling: Factor, gluon: (mu: Index, a: Index) => Expression): GaugeGroup {
  const generator = (colour: Colour, a: Index, i: Index, j: Index): Expression => {
    if (colour === 8) return product(I.neg(), colourTensor('f', a, i, j));
    const kind = Math.abs(colour) === 6 ? 'T6' : 'T';
    return colour > 0 ? colourTensor(kind, a, i, j) : product(-1, colourTensor(kind, a, j, i));
  };
  return {
    bosons: remembered((mu) => ({ colour: 8, components: remembered((a) => [gluon(mu, a)]) })),
    generators: ({ colour = 1, components }, a, i) =>
      colour === 1 ? [] : [components(`${i}′`).map((phi) => product(coupling, generator(colour, a, i, `${i}′`), phi))],
  };
}

/** φ†χ, summed over the components. */
export function innerProduct(phi: readonly Expression[], chi: readonly Expression[]): Expression {
  return sum(...phi.map((component, k) => product(conjugate(component), chi[k])));
}

/** D_μ φ. */
export function covariantDerivative(groups: readonly GaugeGroup[], mu: Index, phi: Multiplet): Multiplet {
  const components: Components = (i) => {
    const connection = groups.flatMap((group) => {
      const bosons = group.bosons(mu).components(`${i}°`);
      return group.generators(phi, `${i}°`, i).map((rotated, A) => ({ boson: product(I, bosons[A]), rotated }));
    });
    return phi
      .components(i)
      .map((own, k) => sum(derivative(mu, own), ...connection.map(({ boson, rotated }) => product(boson, rotated[k]))));
  };
  return { ...phi, components };
}

/** F_μν = ∂_μ V_ν − ∂_ν V_μ − g f V_μ V_ν, which is D_μ V_ν − ∂_ν V_μ. */
export function fieldStrength(group: GaugeGroup, mu: Index, nu: Index): Multiplet {
  const first = covariantDerivative([group], mu, group.bosons(nu));
  const components: Components = (a) => {
    const bosons = group.bosons(mu).components(a);
    return first.components(a).map((term, A) => difference(term, derivative(nu, bosons[A])));
  };
  return { ...first, components };
}

/** −¼ F_μν F^μν. */
export function gaugeKinetic(group: GaugeGroup): Expression {
  const strength = fieldStrength(group, 'mu', 'nu').components('a');
  return product(-0.25, sum(...strength.map((F) => product(F, F))));
}

/** |D_μ φ|², for a complex scalar. */
export function scalarKinetic(groups: readonly GaugeGroup[], phi: Multiplet): Expression {
  const gradient = covariantDerivative(groups, 'mu', phi).components('i');
  return innerProduct(gradient, gradient);
}

/** i ψ̄ γ^μ D_μ ψ, for a Weyl or a Dirac field. */
export function fermionKinetic(groups: readonly GaugeGroup[], psi: Multiplet): Expression {
  const gradient = covariantDerivative(groups, 'mu', psi).components('i');
  return product(I, sum(...psi.components('i').map((component, k) => bilinear(component, ['mu'], gradient[k]))));
}
