import type { ColourBasis } from '../../model/colour/basis.js';
import type { ColourAlgebra, CurrentColour } from '../../model/colour/colour-algebra.js';
import type { Current, Fusion } from '../../contracts/graphs.js';
import type { LegSet } from '../../contracts/process.js';
import { append, combinations } from '../../support/numeric/lists.js';
import { signOf } from '../../support/numeric/permutation.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { legsOf } from '../../process/legs.js';
import type { Shape } from '../kernels/blocks.js';
import { COPY } from '../kernels/formulas.js';
import type { Assembler } from '../routine/assembler.js';
import { applyFormula, sumTerms, totalCoefficient, type Term, type Wavefunction } from '../routine/wavefunction.js';
import type { Field } from './external-legs.js';
import type { Invariants } from './invariants.js';
import { chiralParts, vertexTerms, type LorentzTerm } from './vertex-rules.js';

/** A current or a source is Σ colour × field, over a basis of colour tensors. */
export type ColouredField = readonly { readonly colour: CurrentColour; readonly field: Field }[];

/** The terms of a source, by their position in its colour basis and by their shape. */
type Targets = Map<Shape, Term[]>[];

/** The sign of sorting the external fermions of some sets of legs, taken in this order. */
export function fermionSign(sets: readonly LegSet[], fermions: LegSet): number {
  return signOf(sets.flatMap((legs) => legsOf(legs & fermions)));
}

/** One vertex on particular wavefunctions: Lorentz terms, by the colour that they give. */
interface Contribution {
  readonly shapes: readonly Shape[];
  readonly inputs: readonly Wavefunction[];
  /** What flows into each leg of the vertex. */
  readonly legs: readonly LegSet[];
  readonly sign: number;
  readonly formFactor?: Wavefunction;
  readonly colours: readonly { readonly colour: CurrentColour; readonly terms: readonly LorentzTerm[] }[];
}

/** Makes the sources that fusions of known currents give. */
export class Sources {
  constructor(
    private readonly assembler: Assembler,
    private readonly invariants: Invariants,
    private readonly algebra: ColourAlgebra,
    private readonly currents: ReadonlyMap<Current, ColouredField>,
    private readonly legSets: { readonly all: LegSet; readonly fermions: LegSet },
  ) {}

  /** A source for each list of fusions. They have the same legs, so they can share products, as a photon and a Z do. */
  of(lists: readonly (readonly Fusion[])[]): ColouredField[] {
    const sums = lists.map((fusions) => this.sum(fusions.flatMap((fusion) => this.contributions(fusion))));
    const share = this.sharing(sums.flatMap(({ targets }) => targets));
    return sums.map(({ basis, targets }) =>
      targets.flatMap((byShape, position) => {
        const field = [...byShape].map(
          ([shape, terms]) =>
            [
              shape,
              sumTerms(
                this.assembler,
                shape,
                terms.map((term) => share(term, shape)),
              ),
            ] as const,
        );
        return field.length > 0
          ? [{ colour: this.algebra.intern(basis.tensors[position]), field: new Map(field) }]
          : [];
      }),
    );
  }

  private contributions({ vertex, parts }: Fusion): Contribution[] {
    const sets = parts.map(({ legs }) => legs);
    const sign = fermionSign(sets, this.legSets.fermions);
    const legs = [sets.reduce((rest, set) => rest ^ set, this.legSets.all), ...sets];
    return combinations(parts.map((part) => this.currents.get(part)!)).flatMap((chosen) =>
      chiralParts(vertex).flatMap(({ shapes, colours, formFactor }) => {
        const inputs = chosen
          .map(({ field }, k) => field.get(shapes[k + 1]))
          .filter((wavefunction) => wavefunction !== undefined);
        if (inputs.length < parts.length) return [];
        const partColours = chosen.map(({ colour }) => colour);
        return [
          {
            shapes,
            inputs,
            legs,
            sign,
            formFactor: formFactor && this.invariants.formFactor(formFactor, legs),
            colours: colours.map(({ factors, terms }) => ({
              colour: this.algebra.fuse(factors, vertex.fields, partColours),
              terms,
            })),
          },
        ];
      }),
    );
  }

  private sum(contributions: readonly Contribution[]): { basis: ColourBasis; targets: Targets } {
    const basis = this.algebra.basis(contributions.flatMap(({ colours }) => colours.map(({ colour }) => colour)));
    const targets: Targets = basis.tensors.map(() => new Map());
    for (const { shapes, inputs, legs, sign, colours, formFactor } of contributions) {
      const byPosition: LorentzTerm[][] = [];
      for (const { colour, terms } of colours) {
        for (const [position, weight] of basis.coordinates(colour.tensor)) {
          (byPosition[position] ??= []).push(
            ...terms.map((term) => ({ ...term, coefficient: term.coefficient.mul(weight.mul(sign)) })),
          );
        }
      }
      byPosition.forEach((terms, position) => {
        const momentumOf = (leg: number): Wavefunction => this.invariants.momentum(legs[leg]);
        for (const term of vertexTerms(terms, shapes, inputs, momentumOf, formFactor))
          append(targets[position], shapes[0], term);
      });
    }
    return { basis, targets };
  }

  /** Turns a term whose product several sums need into a copy of that product, which is computed once. */
  private sharing(targets: Targets): (term: Term, shape: Shape) => Term {
    const ids = new Map<Wavefunction['values'], number>();
    const idOf = ({ values }: Wavefunction): number => ids.get(values) ?? ids.set(values, ids.size).size - 1;
    const keyOf = ({ formula, inputs }: Term): string => `${formula.name} ${inputs.map(idOf)}`;
    const uses = new Map<string, number>();
    for (const key of targets.flatMap((byShape) => [...byShape.values()].flat().map(keyOf)))
      uses.set(key, (uses.get(key) ?? 0) + 1);
    const products = new Map<string, Wavefunction>();
    return (term, shape) => {
      const key = keyOf(term);
      if (uses.get(key) === 1) return term;
      if (!products.has(key))
        products.set(key, {
          ...applyFormula(this.assembler, shape, term.formula, ...term.inputs),
          scale: QuadComplex.ONE,
        });
      return { formula: COPY, inputs: [products.get(key)!], coefficient: totalCoefficient(term) };
    };
  }
}
