import { colourPhase } from '../../model/colour/vertex-colour.js';
import type { ColourFactor, LorentzFactor, Vertex } from '../../contracts/vertex.js';
import type { QuadComplex } from '../../support/numeric/quad-complex.js';
import { opposite, type Shape } from '../kernels/blocks.js';
import {
  lorentzFormula,
  normalisation,
  productName,
  type LorentzFormula,
  type WeightedProduct,
} from '../kernels/lorentz.js';

/** A product of Lorentz factors, with the coefficient that its formula needs. */
export interface LorentzTerm {
  readonly name: string;
  readonly factors: readonly LorentzFactor[];
  readonly coefficient: QuadComplex;
}

/** The terms of a vertex that take the same chiralities, by their colour factors. */
export interface ChiralPart {
  readonly shapes: readonly Shape[];
  readonly colours: { readonly factors: readonly ColourFactor[]; readonly terms: LorentzTerm[] }[];
}

function shapesOf(vertex: Vertex, factors: readonly LorentzFactor[]): Shape[] {
  const shapes = vertex.fields.map(({ spin }): Shape => (spin === 'vector' ? 'vector' : 'scalar'));
  for (const factor of factors) {
    if (factor.kind !== 'bilinear') continue;
    shapes[factor.ket] = factor.chirality;
    shapes[factor.bar] = factor.slots.length % 2 ? opposite(factor.chirality) : factor.chirality;
  }
  return shapes;
}

const chiralPartsOf = new WeakMap<Vertex, ChiralPart[]>();

export function chiralParts(vertex: Vertex): readonly ChiralPart[] {
  if (chiralPartsOf.has(vertex)) return chiralPartsOf.get(vertex)!;
  const parts = new Map<string, ChiralPart>();
  for (const { coupling, lorentz, colour } of vertex.terms) {
    const shapes = shapesOf(vertex, lorentz);
    if (!parts.has(shapes.join())) parts.set(shapes.join(), { shapes, colours: [] });
    const { colours } = parts.get(shapes.join())!;
    const known = colours.find(({ factors }) => JSON.stringify(factors) === JSON.stringify(colour));
    const { terms } = known ?? colours[colours.push({ factors: colour, terms: [] }) - 1];
    terms.push({
      name: productName(lorentz),
      factors: lorentz,
      coefficient: coupling.mul(colourPhase(colour)).mul(normalisation(lorentz, shapes[0])),
    });
  }
  chiralPartsOf.set(vertex, [...parts.values()]);
  return chiralPartsOf.get(vertex)!;
}

const ROUNDING = 1e-29;
const SIMPLE_RATIOS = [1, -1, 2, -2, 0.5, -0.5];

/** Adds terms of equal products, and drops those that cancel. */
function collected(terms: readonly LorentzTerm[]): LorentzTerm[] {
  const sums = new Map<string, LorentzTerm>();
  for (const term of terms) {
    const coefficient = sums.get(term.name)?.coefficient.add(term.coefficient) ?? term.coefficient;
    if (coefficient.size() <= ROUNDING * term.coefficient.size()) sums.delete(term.name);
    else sums.set(term.name, { ...term, coefficient });
  }
  return [...sums.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Formulas for a sum of terms. Terms whose coefficients have simple ratios share one, as the six of a three-gluon vertex do. */
export function formulasOf(
  terms: readonly LorentzTerm[],
  shapes: readonly Shape[],
): { formula: LorentzFormula; coefficient: QuadComplex }[] {
  const groups: { coefficient: QuadComplex; products: WeightedProduct[] }[] = [];
  for (const { factors, coefficient } of collected(terms)) {
    const joined = groups.some((group) => {
      const weight = SIMPLE_RATIOS.find(
        (ratio) => group.coefficient.mul(ratio).sub(coefficient).size() <= ROUNDING * coefficient.size(),
      );
      return weight && group.products.push({ weight, factors });
    });
    if (!joined) groups.push({ coefficient, products: [{ weight: 1, factors }] });
  }
  return groups.map(({ coefficient, products }) => ({ formula: lorentzFormula(products, shapes), coefficient }));
}

/** Whether the vertex turns into its complex conjugate when left and right are exchanged. */
export function conservesParity(vertex: Vertex): boolean {
  const reflected = (factor: LorentzFactor): LorentzFactor =>
    factor.kind === 'bilinear' ? { ...factor, chirality: opposite(factor.chirality) } : factor;
  const couplings = new Map<string, QuadComplex>();
  const keyOf = (lorentz: readonly LorentzFactor[], colour: readonly ColourFactor[]): string =>
    productName(lorentz) + JSON.stringify(colour);
  for (const { coupling, lorentz, colour } of vertex.terms) {
    const key = keyOf(lorentz, colour);
    couplings.set(key, coupling.mul(colourPhase(colour)).add(couplings.get(key) ?? 0));
  }
  return vertex.terms.every(({ lorentz, colour }) => {
    const [own, flipped] = [lorentz, lorentz.map(reflected)].map((factors) => couplings.get(keyOf(factors, colour)));
    return flipped !== undefined && flipped.conj().sub(own!).size() <= ROUNDING * flipped.size();
  });
}
