import {
  type BareTerm,
  type CustomPropagator,
  type FeynmanRule,
  type Orders,
  type QuadComplex,
  type Remark,
} from '@grace-susy/core';
import type { Values } from '../formulas/evaluate.js';
import { isZero } from '../formulas/functions.js';
import { at, describePlace, Fault, faultAt, quoted } from '../python/fault.js';
import type { Coupling } from '../read/couplings.js';
import type { UfoModel } from '../read/model.js';
import { nameOf, type Species } from '../read/particles.js';
import type { Structure, Summand, UfoVertex } from '../read/vertices.js';
import { formFactorOf, times } from '../structures/form-factors.js';
import { expand, type Legs } from '../structures/lorentz.js';
import {
  fermiSign,
  type LorentzTerm,
  propagatorIndices,
  rephased,
  termOf,
  vertexIndices,
} from '../structures/terms.js';

const MAX_LEGS = 8;

/** What the rules at one point are made from. */
export interface Numbers {
  readonly values: Values;
  /** With its sign. */
  mass(species: Species): QuadComplex;
  width(species: Species): QuadComplex;
  /** One for each of its powers of g_s. */
  parts(coupling: Coupling): readonly QuadComplex[];
}

export interface Rule extends FeynmanRule {
  readonly vertex: UfoVertex;
}

/** By the spins of the legs. */
const constantTerms = new WeakMap<Structure, Map<string, readonly LorentzTerm[]>>();

const describeVertex = ({ object, legs }: UfoVertex): string =>
  `${object.title} (${legs.map(nameOf).join(' ')}, all incoming)`;

function lorentzTerms(structure: Structure, vertex: UfoVertex, numbers: Numbers): readonly LorentzTerm[] {
  const spins = vertex.legs.map(({ species }) => species.field.spin);
  const known = constantTerms.get(structure)?.get(spins.join());
  if (known) return known;
  const legOf = (number: string | number): number => {
    if (typeof number === 'string' || !vertex.legs[number - 1]) throw new Fault(`there is no leg ${number}`);
    return number - 1;
  };
  const legs: Legs = {
    values: numbers.values,
    momentum: (number) => ({ leg: legOf(number), sign: -1 }),
    mass: (number) => numbers.mass(vertex.legs[legOf(number)].species),
    width: (number) => numbers.width(vertex.legs[legOf(number)].species),
  };
  const { object, formula } = structure;
  const indices = vertexIndices(spins);
  const terms = at(object.placeOf('structure'), `${object.title} of ${describeVertex(vertex)}`, () =>
    expand(formula, legs).map((monomial) => termOf(monomial, indices)),
  );
  if (structure.isConstant)
    constantTerms.set(structure, (constantTerms.get(structure) ?? new Map()).set(spins.join(), terms));
  return terms;
}

/** A coupling of the file holds the i of iL, which the core's rules leave out. */
function termsOf(
  vertex: UfoVertex,
  { structure, colour, colourText }: Summand,
  value: QuadComplex,
  numbers: Numbers,
): BareTerm[] {
  if (!colour) {
    const cause = `${describeVertex(vertex)} is not invariant under colour rotations: ${quoted(colourText)} does not fit its legs`;
    throw faultAt(vertex.object.placeOf('color'), cause);
  }
  const hasNegativeMass = (leg: number): boolean => numbers.mass(vertex.legs[leg].species).re.hi < 0;
  return lorentzTerms(structure, vertex, numbers).flatMap((written) => {
    const term = rephased(written, hasNegativeMass);
    const coupling = term.coupling.mul(value).mul({ re: 0, im: -fermiSign(term.lorentz) });
    return colour.map((each) => ({ ...term, coupling: coupling.mul(each.factor), colour: each.colour }));
  });
}

/** One for each set of orders at which the vertex does not vanish. */
function rulesOfVertex(vertex: UfoVertex, { runningOrder }: UfoModel, numbers: Numbers): Rule[] {
  const groups = new Map<string, { orders: Orders; summands: [Summand, QuadComplex][] }>();
  for (const summand of vertex.summands) {
    const { coupling } = summand;
    for (const [k, value] of numbers.parts(coupling).entries()) {
      if (isZero(value)) continue;
      const power = coupling.powers[k];
      const orders = runningOrder && power !== 0 ? { ...coupling.orders, [runningOrder]: power } : coupling.orders;
      const key = JSON.stringify(orders);
      if (!groups.has(key)) groups.set(key, { orders, summands: [] });
      groups.get(key)!.summands.push([summand, value]);
    }
  }
  return [...groups.values()].map(({ orders, summands }) => ({
    vertex,
    fields: vertex.legs.map(nameOf),
    orders,
    terms: () => summands.flatMap(([summand, value]) => termsOf(vertex, summand, value, numbers)),
  }));
}

/** The warning about the first of some faulty vertices. */
function warningOn(rules: readonly Rule[], fault: string): Remark[] {
  const [first, ...others] = new Set(rules.map(({ vertex }) => vertex));
  if (!first) return [];
  const more = others.length > 0 ? ` So it is with ${others.length} more.` : '';
  return [
    { level: 'warning', text: `${describePlace(first.object.place)}: ${describeVertex(first)} ${fault}.${more}` },
  ];
}

export const totalOf = ({ legs }: UfoVertex, numberOf: (species: Species) => number): number =>
  legs.reduce((total, { species, sign }) => total + sign * numberOf(species), 0);

export function rulesOf(model: UfoModel, numbers: Numbers): { rules: Rule[]; remarks: Remark[] } {
  const all = model.vertices.flatMap((vertex) => rulesOfVertex(vertex, model, numbers));
  const fits = ({ fields }: Rule): boolean => fields.length >= 3 && fields.length <= MAX_LEGS;
  const isCharged = ({ vertex }: Rule): boolean => Math.abs(totalOf(vertex, ({ field }) => field.charge)) > 1e-9;
  const isIrregular = ({ vertex }: Rule): boolean => vertex.summands.some(({ coupling }) => coupling.isIrregular);
  return {
    rules: all.filter(fits),
    remarks: [
      ...warningOn(
        all.filter((rule) => !fits(rule)),
        `is left out, since a vertex must have 3 to ${MAX_LEGS} legs`,
      ),
      ...warningOn(all.filter(isCharged), 'does not conserve electric charge'),
      ...warningOn(all.filter(isIrregular), 'is no polynomial in g_s. Where αs runs, its power of QCD stands in'),
    ],
  };
}

/** i × numerator / denominator, where P(…, id) flows from index 2 to index 1. */
export function propagatorOf(species: Species, numbers: Numbers): CustomPropagator | undefined {
  if (!species.propagator) return undefined;
  const { object, numerator, denominator } = species.propagator;
  const mass = numbers.mass(species);
  const legs: Legs = {
    values: numbers.values,
    momentum: () => ({ leg: 1, sign: 1 }),
    mass: () => mass,
    // The product of mass and width is positive.
    width: () => times({ kind: 'number', value: mass.re.hi < 0 ? -1 : 1 }, { kind: 'width' }),
  };
  return at(object.place, object.title, () => {
    const below = formFactorOf(expand(denominator, legs));
    return expand(numerator, legs).map((monomial) => {
      const formFactors = [...monomial.formFactors, { kind: 'power', base: below, exponent: -1 } as const];
      return rephased(
        termOf({ ...monomial, formFactors }, propagatorIndices(species.field.spin)),
        () => mass.re.hi < 0,
      );
    });
  });
}
