import {
  type FieldDefinition,
  type ModelInputs,
  type ModelPoint,
  type Quad,
  type QuadComplex,
  type Remark,
  runningAlphaS,
  type RunningCoupling,
} from '@grace-susy/core';
import { evaluate, type Values } from '../formulas/evaluate.js';
import type { Formula } from '../formulas/formula.js';
import { isReal, isZero } from '../formulas/functions.js';
import { at } from '../python/fault.js';
import { partsOf } from '../read/couplings.js';
import type { UfoModel } from '../read/model.js';
import { isNeutrino } from '../read/names.js';
import { valuesAt } from '../read/parameters.js';
import type { Species } from '../read/particles.js';
import { differ, inputValues, type InputValues, listed } from './inputs.js';
import { hasRightHandedCoupling } from './neutrinos.js';
import { type Restriction, valueIn } from './restriction.js';
import { type Numbers, propagatorOf, type Rule, rulesOf } from './rules.js';

export interface UfoPoint extends ModelPoint {
  readonly fields: readonly FieldDefinition[];
  readonly rules: readonly Rule[];
}

const Z_CODE = 23;
/** In GeV, where αs is given, for a model without a Z. */
const Z_MASS = 91.1876;

export const parameterOf = (formula: Formula): string | undefined =>
  formula.kind === 'parameter' ? formula.name : undefined;

function numbersAt(model: UfoModel, inputs: ReadonlyMap<string, number>, values: Values): Numbers {
  const byStrength = new Map([[1, values]]);
  const withStrength = (strength: number): Values =>
    byStrength.get(strength) ??
    byStrength.set(strength, valuesAt(model.parameters, inputs, strength).values).get(strength)!;
  const parts = new Map(model.couplings.map((coupling) => [coupling, partsOf(coupling, withStrength)]));
  const quantity =
    (key: 'mass' | 'width') =>
    (species: Species): QuadComplex =>
      at(species.object.placeOf(key), species.object.title, () => evaluate(species[key], values));
  return { values, mass: quantity('mass'), width: quantity('width'), parts: (coupling) => parts.get(coupling)! };
}

function runningOf(
  { runningOrder, parameters: { strong }, species }: UfoModel,
  numbers: Numbers,
): RunningCoupling | undefined {
  if (!runningOrder || !strong) return undefined;
  const value = numbers.values.get(strong.name)!.re.hi;
  const alphaS = strong.power === 2 ? value : value ** 2 / (4 * Math.PI);
  const z = species.find(({ field }) => field.pdg === Z_CODE);
  return { order: runningOrder, alphaS, at: runningAlphaS(alphaS, (z && numbers.mass(z).size()) || Z_MASS) };
}

/** What depends on the values of the inputs alone. */
function solved(model: UfoModel, inputs: ReadonlyMap<string, number>): UfoPoint & { numbers: Numbers } {
  const { values, remarks } = valuesAt(model.parameters, inputs);
  const numbers = numbersAt(model, inputs, values);
  const { rules, remarks: onRules } = rulesOf(model, numbers);
  const neutrinos = model.species.filter(
    (each) => isNeutrino(each.field.pdg) && each.field.anti && isZero(numbers.mass(each)),
  );
  const twoHanded = neutrinos.filter((species) => hasRightHandedCoupling(species, rules));
  if (twoHanded.length > 0) {
    const names = listed(twoHanded.map(({ field }) => field.name));
    remarks.push({
      level: 'note',
      text: `There are right-handed couplings of ${names}, so an initial one is averaged over two helicities.`,
    });
  }
  const fields = model.species.map((species): FieldDefinition => {
    const mass = numbers.mass(species);
    if (!isReal(mass)) {
      remarks.push({
        level: 'warning',
        text: `The mass of ${species.field.name} is complex at this point. Its real part is used.`,
      });
    }
    const helicities = neutrinos.includes(species) && !twoHanded.includes(species) ? ([-1] as const) : undefined;
    return { ...species.field, mass: mass.re.abs(), helicities, propagator: propagatorOf(species, numbers) };
  });
  const reals = [...values].flatMap(([name, value]): [string, Quad][] =>
    isReal(value) && name !== 'ZERO' ? [[name, value.re]] : [],
  );
  return {
    numbers,
    fields,
    rules,
    values: { ...Object.fromEntries(reals), ...Object.fromEntries(inputs) },
    running: runningOf(model, numbers),
    remarks: [...model.remarks, ...remarks, ...onRules],
  };
}

/** Each width, with the mass that it was given for, so that a run can warn where the two have come apart. */
function widthsOf(
  model: UfoModel,
  restriction: Restriction | undefined,
  { slha }: ModelInputs,
  inputs: InputValues,
  numbers: Numbers,
): ModelPoint['inFile'] {
  const byName = new Map(model.parameters.inputs.map((input) => [input.name as string | undefined, input]));
  const entries = model.species.map((species) => {
    const [massInput, widthInput] = [species.mass, species.width].map((formula) => byName.get(parameterOf(formula)));
    let mass = numbers.mass(species).re.hi;
    if (massInput && mass !== 0 && (widthInput || isZero(numbers.width(species)))) {
      const isInFile = slha && (!widthInput || valueIn(slha, widthInput) !== undefined);
      mass =
        (isInFile ? valueIn(slha, massInput) : undefined) ??
        restriction?.defaults.get(massInput.name) ??
        massInput.default;
    }
    const width =
      widthInput && inputs.automatic.has(widthInput.name) ? undefined : Math.abs(numbers.width(species).re.hi);
    return [species.field.pdg, { mass, width }] as const;
  });
  return new Map(entries);
}

function remarksOnDerivedMasses(
  model: UfoModel,
  { slha }: ModelInputs,
  inputs: InputValues,
  numbers: Numbers,
): Remark[] {
  const ignored = model.species.filter((species) => {
    const inFile = inputs.values.has(parameterOf(species.mass) ?? '')
      ? undefined
      : slha?.block('MASS')?.get(species.field.pdg);
    return inFile !== undefined && differ(Math.abs(inFile), numbers.mass(species).size());
  });
  if (ignored.length === 0) return [];
  const names = listed(ignored.map(({ field }) => field.name));
  return [{ level: 'note', text: `The model itself sets the mass of ${names}, so that in ${slha!.name} is ignored.` }];
}

/** The commands of one run build the model several times at one point. */
const lastPoints = new WeakMap<UfoModel, { key: string; point: ReturnType<typeof solved> }>();

export function pointOf(model: UfoModel, restriction: Restriction | undefined, given: ModelInputs): UfoPoint {
  const inputs = inputValues(model, restriction, given);
  const key = [...inputs.values.values()].join();
  if (lastPoints.get(model)?.key !== key) lastPoints.set(model, { key, point: solved(model, inputs.values) });
  const { numbers, remarks = [], ...point } = lastPoints.get(model)!.point;
  return {
    ...point,
    inFile: widthsOf(model, restriction, given, inputs, numbers),
    remarks: [...remarks, ...inputs.remarks, ...remarksOnDerivedMasses(model, given, inputs, numbers)],
  };
}
