import type { Model, Particle, Vertex } from '@grace-susy/core';
import type { Outcome } from '../frame/command.js';
import { columns } from '../../terminal/columns.js';
import { rounded, RULE_LEGEND, ruleText } from './rule-text.js';

const optional = (value: number | undefined): string => (value === undefined ? '' : rounded(value));

function chargeText(charge: number): string {
  return !Number.isInteger(charge) && Number.isInteger(3 * charge) ? `${3 * charge}/3` : rounded(charge);
}

export function fieldListing(model: Model): Outcome {
  const fields = model.particles
    .filter(({ isAnti }) => !isAnti)
    .map(({ name, anti, aliases, pdg, spin, colour, charge, mass, width, goldstoneOf }) => ({
      ...{ name, anti: anti.name, aliases: [...new Set([...aliases, ...anti.aliases])], pdg },
      ...{ spin, colour, charge, mass: mass.hi, width, goldstoneOf: goldstoneOf?.name },
    }));
  const laws = model.laws.map(({ name }) => name);
  const rows = fields.map(({ name, anti, aliases, pdg, spin, colour, charge, mass, width }) => [
    ...[name, anti === name ? '' : anti, String(pdg), spin, String(colour), chargeText(charge)],
    ...[rounded(mass), optional(width), aliases.join(' ')],
  ]);
  const head = ['field', 'antiparticle', 'PDG', 'spin', 'colour', 'charge', 'mass/GeV', 'width/GeV', 'also called'];
  return {
    json: { fields, laws, orders: model.orders },
    text: `${columns([head, ...rows])}\n\nConserved: ${laws.join(', ')}.\nCoupling orders: ${model.orders.join(', ')}.`,
  };
}

export function parameterListing(model: Model): Outcome {
  const inputs = model.inputs.map(({ name, aliases = [], description = '', unit, widthOf }) => {
    const value = widthOf ? model.particle(widthOf)?.width : model.parameters[name];
    return { name, aliases, description, value, unit };
  });
  const derived = Object.entries(model.parameters).filter(([name]) => !inputs.some((input) => input.name === name));
  const rows = [
    ...inputs.map(({ name, aliases, description, value, unit = '' }) => [
      name,
      optional(value),
      unit,
      aliases.join(' '),
      description,
    ]),
    ...derived.map(([name, value]) => [name, rounded(value), '', '', 'Derived']),
  ];
  return {
    json: { parameters: inputs, derived: Object.fromEntries(derived) },
    text: columns([['parameter', 'value', 'unit', 'also called', ''], ...rows]),
  };
}

function holds({ fields }: Vertex, legs: readonly Particle[]): boolean {
  const copies = (particles: readonly Particle[], leg: Particle): number => particles.filter((p) => p === leg).length;
  return legs.every((leg) => copies(fields, leg) >= copies(legs, leg));
}

/** @param legs Incoming particles that a vertex must have. */
export function vertexListing(model: Model, legs: readonly Particle[]): Outcome {
  const vertices = model
    .vertices()
    .filter((vertex) => holds(vertex, legs))
    .sort((a, b) => a.fields.length - b.fields.length)
    .map((vertex) => ({
      fields: vertex.fields.map(({ name }) => name),
      orders: vertex.orders,
      rule: ruleText(vertex),
    }));
  const rows = vertices.map(({ fields, orders, rule }) => {
    const powers = Object.entries(orders).map(([name, power]) => `${name}=${power}`);
    return [fields.join(' '), powers.join(' '), rule];
  });
  const count = `${vertices.length} ${vertices.length === 1 ? 'vertex' : 'vertices'} at this parameter point.`;
  return { json: { vertices }, text: rows.length > 0 ? `${count} ${RULE_LEGEND}\n${columns(rows)}` : count };
}
