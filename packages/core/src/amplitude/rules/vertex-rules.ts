import { colourPhase } from '../../model/colour/vertex-colour.js';
import { formFactorKey } from '../../model/lagrangian/form-factors.js';
import type { GraphSet } from '../../contracts/graphs.js';
import type { ColourFactor, FormFactor, LorentzFactor, Vertex } from '../../contracts/vertex.js';
import { colourFault, describeFields } from '../../model/vertex-faults.js';
import { InputError } from '../../support/errors/index.js';
import type { QuadComplex } from '../../support/numeric/quad-complex.js';
import { opposite, type Chirality, type Shape } from '../kernels/blocks.js';
import { timesScalar } from '../kernels/form-factor.js';
import {
  lorentzFormula,
  normalisation,
  productName,
  type LorentzFormula,
  type WeightedProduct,
} from '../kernels/lorentz.js';
import type { Term, Wavefunction } from '../routine/wavefunction.js';

/** A product of Lorentz factors, with the coefficient that its formula needs. */
export interface LorentzTerm {
  readonly name: string;
  readonly factors: readonly LorentzFactor[];
  readonly coefficient: QuadComplex;
}

/** The terms of a vertex that take the same chiralities and have the same form factor, by their colour factors. */
export interface ChiralPart {
  readonly shapes: readonly Shape[];
  readonly formFactor?: FormFactor;
  readonly colours: { readonly factors: readonly ColourFactor[]; readonly terms: LorentzTerm[] }[];
}

/** The distinct ones. */
export function verticesOf({ currents, closings }: GraphSet): Vertex[] {
  return [...new Set([...currents, ...closings].flatMap(({ fusions }) => fusions.map(({ vertex }) => vertex)))];
}

function shapesOf(vertex: Vertex, factors: readonly LorentzFactor[]): Shape[] {
  const shapes = vertex.fields.map(({ spin }): Shape => (spin === 'vector' || spin === 'tensor' ? spin : 'scalar'));
  const shapeOf = (leg: number, chirality: Chirality): Shape =>
    vertex.fields[leg].spin === 'vectorSpinor' ? `${chirality}Vector` : chirality;
  for (const factor of factors) {
    if (factor.kind !== 'bilinear') continue;
    shapes[factor.ket] = shapeOf(factor.ket, factor.chirality);
    shapes[factor.bar] = shapeOf(factor.bar, factor.slots.length % 2 ? opposite(factor.chirality) : factor.chirality);
  }
  return shapes;
}

const chiralPartsOf = new WeakMap<Vertex, ChiralPart[]>();

export function chiralParts(vertex: Vertex): readonly ChiralPart[] {
  if (chiralPartsOf.has(vertex)) return chiralPartsOf.get(vertex)!;
  // No check at the start of a run has seen a rule from a table. A propagator leaves its colour out.
  const fault = vertex.fields.length > 2 && colourFault(vertex);
  if (fault) throw new InputError(`The vertex ${describeFields(vertex)} ${fault}.`);
  const parts = new Map<string, ChiralPart>();
  for (const { coupling, lorentz, colour, formFactor } of vertex.terms) {
    const shapes = shapesOf(vertex, lorentz);
    const key = shapes + formFactorKey(formFactor);
    if (!parts.has(key)) parts.set(key, { shapes, formFactor, colours: [] });
    const { colours } = parts.get(key)!;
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
/** Keeps each kernel of a large vertex quick to compile. */
const MAX_PRODUCTS = 24;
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
function formulasOf(
  terms: readonly LorentzTerm[],
  shapes: readonly Shape[],
): { formula: LorentzFormula; coefficient: QuadComplex }[] {
  const groups: { coefficient: QuadComplex; products: WeightedProduct[] }[] = [];
  for (const { factors, coefficient } of collected(terms)) {
    const joined = groups.some((group) => {
      if (group.products.length === MAX_PRODUCTS) return false;
      const weight = SIMPLE_RATIOS.find(
        (ratio) => group.coefficient.mul(ratio).sub(coefficient).size() <= ROUNDING * coefficient.size(),
      );
      return weight && group.products.push({ weight, factors });
    });
    if (!joined) groups.push({ coefficient, products: [{ weight: 1, factors }] });
  }
  return groups.map(({ coefficient, products }) => ({ formula: lorentzFormula(products, shapes), coefficient }));
}

/** What some Lorentz terms add to the source at leg 0, given what enters the other legs and any scalar factor. */
export function vertexTerms(
  terms: readonly LorentzTerm[],
  shapes: readonly Shape[],
  inputs: readonly Wavefunction[],
  momentumOf: (leg: number) => Wavefunction,
  factor?: Wavefunction,
): Term[] {
  return formulasOf(terms, shapes).map(({ formula, coefficient }) => ({
    formula: factor ? timesScalar(formula) : formula,
    inputs: [...inputs, ...formula.momentumLegs.map(momentumOf), ...(factor ? [factor] : [])],
    coefficient,
  }));
}

/** Whether the vertex turns into its complex conjugate when left and right are exchanged. */
export function conservesParity(vertex: Vertex): boolean {
  if (vertex.terms.some(({ formFactor }) => formFactor)) return false;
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
