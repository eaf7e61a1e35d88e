import type { Colour } from '../../contracts/particle.js';
import { quad } from '../../support/numeric/quad.js';
import { plusConjugate } from './conjugate.js';
import { product, sum, type Expression, type Factor, type Index } from './expression.js';
import { innerProduct, type Components, type GaugeGroup, type Multiplet } from './gauge.js';
import { remembered } from './remembered.js';
import { spinorProduct } from './spinors.js';
import { colourTensor } from './tensors.js';

/** One SU(2) component of a chiral superfield, at a colour index. Its fermion is left-handed. */
export interface Superfield {
  readonly colour: Colour;
  scalar(colour: Index): Expression;
  fermion(colour: Index): Expression;
}

export interface ChiralMultiplet {
  readonly scalars: Multiplet;
  readonly fermions: Multiplet;
  /** By component. */
  readonly superfields: readonly Superfield[];
}

/** Left-handed fermions with their scalar partners, which have the same charges. */
export function chiralMultiplet(fermions: Multiplet, partners: Components): ChiralMultiplet {
  const [psi, phi] = [remembered(fermions.components), remembered(partners)];
  return {
    scalars: { ...fermions, components: phi },
    fermions: { ...fermions, components: psi },
    superfields: phi('i').map((_, k) => ({
      colour: fermions.colour ?? 1,
      scalar: (i) => phi(i)[k],
      fermion: (i) => psi(i)[k],
    })),
  };
}

/** A coupling times superfields. Their colours are joined in the only way: by δ, or by ε in the order given. */
export interface SuperpotentialTerm {
  readonly coupling: Factor;
  readonly superfields: readonly Superfield[];
}

/** coupling × A·B × singlets, for two doublets with A·B = A₁B₂ − A₂B₁. */
export function doubletTerms(
  coupling: Factor,
  { superfields: A }: ChiralMultiplet,
  { superfields: B }: ChiralMultiplet,
  ...singlets: readonly ChiralMultiplet[]
): SuperpotentialTerm[] {
  const others = singlets.map(({ superfields }) => superfields[0]);
  return [
    { coupling, superfields: [A[0], B[1], ...others] },
    { coupling: product(-1, coupling), superfields: [A[1], B[0], ...others] },
  ];
}

/** The coupling with its colour tensor, and a colour index for each superfield, which is `i` at position `first`. */
function indexed({ coupling, superfields }: SuperpotentialTerm, first = 0): { factor: Factor; indices: Index[] } {
  const { colour } = superfields[0];
  const isBaryonic =
    superfields.length === 3 && Math.abs(colour) === 3 && superfields.every((s) => s.colour === colour);
  if (!isBaryonic) return { factor: coupling, indices: superfields.map(() => 'i') };
  const indices = ['j', 'k'].toSpliced(first, 0, 'i');
  return { factor: product(coupling, colourTensor(colour === 3 ? 'epsilon' : 'epsilonBar', ...indices)), indices };
}

function scalarsOf(term: SuperpotentialTerm, indices: readonly Index[], ...without: number[]): Expression[] {
  return term.superfields.flatMap((superfield, k) => (without.includes(k) ? [] : superfield.scalar(indices[k])));
}

/** −W(φ) + h.c.: soft terms, which have the form of a superpotential of the scalars. */
export function softTerms(terms: readonly SuperpotentialTerm[]): Expression {
  const monomials = terms.map((term) => {
    const { factor, indices } = indexed(term);
    return product(-1, factor, ...scalarsOf(term, indices));
  });
  return plusConjugate(...monomials);
}

/** −½ ∂²W/∂φ_a∂φ_b ψ_a ψ_b + h.c. */
function yukawaTerms(superpotential: readonly SuperpotentialTerm[]): Expression {
  const monomials = superpotential.flatMap((term) => {
    const { factor, indices } = indexed(term);
    const fermions = term.superfields.map((superfield, k) => superfield.fermion(indices[k]));
    return fermions.flatMap((psi, a) =>
      fermions
        .slice(0, a)
        .map((chi, b) => product(-1, factor, ...scalarsOf(term, indices, a, b), spinorProduct(chi, psi))),
    );
  });
  return plusConjugate(...monomials);
}

/** −Σ |∂W/∂φ|². A superfield must be one object wherever it occurs. */
function fTerms(superpotential: readonly SuperpotentialTerm[]): Expression {
  const gradient = new Map<Superfield, Expression[]>();
  for (const term of superpotential) {
    for (const [k, superfield] of term.superfields.entries()) {
      const { factor, indices } = indexed(term, k);
      if (!gradient.has(superfield)) gradient.set(superfield, []);
      gradient.get(superfield)!.push(product(factor, ...scalarsOf(term, indices, k)));
    }
  }
  const F = [...gradient.values()].map((terms) => sum(...terms));
  return product(-1, innerProduct(F, F));
}

/** The Yukawa couplings and the F-terms of a superpotential. */
export function superpotentialTerms(superpotential: readonly SuperpotentialTerm[]): Expression {
  return sum(yukawaTerms(superpotential), fTerms(superpotential));
}

/** D^A = Σ g φ† T^A φ, at the colour index `a`. The potential is ½ D^A D^A. */
export function dFields(group: GaugeGroup, matter: readonly ChiralMultiplet[]): Expression[] {
  const byMultiplet = matter.map(({ scalars: phi }) =>
    group.generators(phi, 'a', 'i').map((rotated) => innerProduct(phi.components('i'), rotated)),
  );
  return group
    .bosons('mu')
    .components('a')
    .map((_, A) => sum(...byMultiplet.map((terms) => terms[A] ?? 0)));
}

/** −√2 g (φ† T^A ψ) λ^A + h.c. */
export function gauginoTerms(group: GaugeGroup, gauginos: Multiplet, matter: ChiralMultiplet): Expression {
  const { scalars: phi, fermions: psi } = matter;
  const lambda = gauginos.components('a');
  const terms = group
    .generators(psi, 'a', 'i')
    .map((rotated, A) => spinorProduct(lambda[A], innerProduct(phi.components('i'), rotated)));
  return product(quad(2).sqrt().neg(), plusConjugate(...terms));
}
