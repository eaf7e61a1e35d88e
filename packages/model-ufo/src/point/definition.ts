import type { Card, ModelDefinition, ModelInputs, ParameterDefinition, Remark } from '@grace-susy/core';
import { readModel, type UfoModel } from '../read/model.js';
import { LABELS } from '../read/names.js';
import type { Species } from '../read/particles.js';
import { parameterOf, pointOf, type UfoPoint } from './point.js';
import { type Restriction, restrictionOf } from './restriction.js';
import { totalOf } from './rules.js';

/** Parameter cards give mixing matrices to seven or nine digits, and graphs that cancel lose a few more. */
const TOLERANCE = 1e-5;

function parametersOf({ parameters, species }: UfoModel, restriction: Restriction | undefined): ParameterDefinition[] {
  const owners = (key: 'mass' | 'width'): Map<string | undefined, Species['field']> =>
    new Map(species.toReversed().map((each) => [parameterOf(each[key]), each.field]));
  const [masses, widths] = [owners('mass'), owners('width')];
  return parameters.inputs.map((input) => {
    const { name, block, indices } = input;
    const [massOf, widthOf] = [masses.get(name), widths.get(name)];
    return {
      name,
      description: massOf
        ? `mass of ${massOf.name}`
        : widthOf
          ? `width of ${widthOf.name}`
          : [block, ...indices].join(' '),
      unit: massOf || widthOf ? 'GeV' : undefined,
      // The core would take the default of a width for a measurement, where a parameter card says Auto.
      default: widthOf ? undefined : (restriction?.defaults.get(name) ?? input.default),
      min: name === parameters.strong?.name && parameters.strong.power === 2 ? 0 : undefined,
      massOf: massOf?.pdg,
      widthOf: widthOf?.name,
      slha: block === 'DECAY' ? undefined : [block, ...indices],
    };
  });
}

/** The quantum numbers that particles.py gives, and that every vertex keeps. */
function lawsOf({ species, vertices }: UfoModel): { name: string }[] {
  const names = new Set(species.flatMap(({ field }) => Object.keys(field.numbers!)));
  return [...names].flatMap((name) => {
    const numberOf = ({ field }: Species): number => field.numbers![name] ?? 0;
    const isKept =
      species.every((each) => each.field.anti || numberOf(each) === 0) &&
      vertices.every((vertex) => Math.abs(totalOf(vertex, numberOf)) < 1e-9);
    return isKept ? [{ name }] : [];
  });
}

/** A name that a particle has stays the particle's. */
function labelsOf({ species }: UfoModel): Record<string, readonly number[]> {
  const codes = new Set(species.flatMap(({ field: { pdg, anti } }) => (anti ? [pdg, -pdg] : [pdg])));
  const names = new Set(
    species.flatMap(({ field }) => [field.name, field.anti?.name ?? ''].map((name) => name.toLowerCase())),
  );
  const entries = Object.entries(LABELS).map(([label, members]) => {
    // A Majorana neutrino is its own antiparticle.
    const present = members.map((code) => (codes.has(code) ? code : -code)).filter((code) => codes.has(code));
    return [label, [...new Set(present)]] as const;
  });
  return Object.fromEntries(entries.filter(([label, members]) => members.length > 0 && !names.has(label)));
}

/** A run warns of a width whose masses have changed, but cannot know which couplings it was computed with. */
function remarksOnWidths(card: Card, parameters: readonly ParameterDefinition[], { given }: ModelInputs): Remark[] {
  const isChanged = ({ name, unit }: ParameterDefinition): boolean =>
    !unit && name !== 'aS' && given(name) !== undefined;
  if (card.widths !== undefined || !parameters.some(isChanged)) return [];
  return [
    {
      level: 'note',
      text: 'A width that is an input of the model does not follow its couplings. "widths: auto" computes it.',
    },
  ];
}

export function definitionOf(card: Card): ModelDefinition<UfoPoint> {
  const model = readModel(card.ufo!);
  const restriction = restrictionOf(model, card.restriction);
  const parameters = parametersOf(model, restriction);
  const { orders } = model;
  const definition: ModelDefinition<UfoPoint> = {
    name: model.files.name,
    description: 'A model in the UFO format',
    verified: true,
    tolerance: TOLERANCE,
    parameters,
    caseSensitive: true,
    orders: orders.map(({ name }) => name),
    exactOrders: true,
    orderWeights: Object.fromEntries(orders.map(({ name, hierarchy }) => [name, hierarchy])),
    orderLimits: Object.fromEntries(orders.flatMap(({ name, limit }) => (limit === undefined ? [] : [[name, limit]]))),
    labels: labelsOf(model),
    laws: lawsOf(model),
    solve(inputs) {
      const { remarks = [], ...point } = pointOf(model, restriction, inputs);
      return { ...point, remarks: [...remarks, ...remarksOnWidths(card, parameters, inputs)] };
    },
    fields: (inputs) => inputs.point(definition).fields,
    feynmanRules: (inputs) => inputs.point(definition).rules,
  };
  return definition;
}
