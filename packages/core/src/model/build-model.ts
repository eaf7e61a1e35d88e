import type { Widths } from '../contracts/amplitude.js';
import type { Card } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Orders, Vertex } from '../contracts/vertex.js';
import { InputError } from '../support/errors/index.js';
import { sum } from './lagrangian/expression.js';
import { FeynmanRules } from './lagrangian/feynman-rules.js';
import type { Registry } from '../contracts/registry.js';
import { readSlha } from '../formats/slha/parse.js';
import type { ModelInputs } from '../contracts/model-definition.js';
import { entriesOf } from './entries.js';
import { assignWidths, fileDecaysOf } from './given-widths.js';
import { ignoredMasses, withFileMasses } from './file-masses.js';
import { lawsOf } from './laws.js';
import { solvePoint } from './parameters.js';
import { ParticleTable } from './particles.js';
import { blaming, partsOf, type ModelPart } from './parts.js';
import { checkCharges, checkPart } from './plugin-checks.js';
import { RuleTable } from './rule-table.js';
import { requireDefinition, requireShape } from './schema.js';
import { withEntriesApart } from './slha-entries.js';
import { slhaOutput } from './slha-output.js';
import { watched } from './unread-blocks.js';

/** Adds a part's fields to the table, and returns its new particles. */
function addFields(part: ModelPart, inputs: ModelInputs, table: ParticleTable): Particle[] {
  const firstId = table.particles.length;
  const { fields = [] } = part.definition;
  const list = typeof fields === 'function' ? blaming(part, () => fields(inputs)) : fields;
  requireShape(part, 'fields', list);
  blaming(part, () => {
    table.add(part.definition.verified ? list : withFileMasses(list, part, inputs), inputs);
    if (part.definition.verified) return;
    for (const { widthOf } of part.definition.parameters ?? []) if (widthOf) table.get(widthOf);
  });
  return table.particles.slice(firstId);
}

function labelsOf(parts: readonly ModelPart[], table: ParticleTable): Record<string, Particle[]> {
  const entries = parts.flatMap((part) =>
    Object.entries(part.definition.labels ?? {}).map(([label, words]) => [
      label,
      blaming(part, () => words.map((word) => table.get(String(word)))),
    ]),
  );
  return Object.fromEntries(entries);
}

const merged = (tables: readonly (Orders | undefined)[]): Orders | undefined =>
  tables.some(Boolean) ? Object.assign({}, ...tables) : undefined;

function atFilePoint(card: Card, registry: Registry): Model | undefined {
  try {
    return card.slha === undefined ? undefined : buildModel({ ...card, parameters: undefined }, registry);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The card's model, with the extensions of the registry, at the card's parameter point. */
export function buildModel(card: Card, registry: Registry, varied: readonly string[] = []): Model {
  const { name, parts } = partsOf(card, registry);
  for (const part of parts) requireDefinition(part);
  const definitions = parts.map(({ definition }) => definition);
  const orders = [...new Set(definitions.flatMap((definition) => definition.orders ?? []))];
  if (orders.length === 0) throw new InputError(`${parts[0].title}: It needs "orders", or a "base" that has them.`);

  const { card: named, changes } = withEntriesApart(card, parts);
  const file = card.slha === undefined ? undefined : watched(readSlha(card.slha, changes));
  const solved = solvePoint(named, parts, file, varied);
  const standIns = solved.points.flatMap((point) => point.standIns ?? []);
  const table = new ParticleTable();
  const particlesByPart = parts.map((part) => addFields(part, solved.inputs, table));
  assignWidths(table, solved);
  const laws = lawsOf(parts, table, solved.points);
  const entries = entriesOf(parts, solved.inputs, table);
  const lagrangian = sum(...entries.map(({ expression }) => expression));
  const ready = new RuleTable(parts, solved.inputs, table);
  const rules = new FeynmanRules(lagrangian, orders[0]).with(ready);
  const warnings = parts.flatMap((part, k) => [
    ...checkPart(part, entries, { laws, orders }),
    ...blaming(part, () => checkCharges(part, particlesByPart[k], table.particles, rules)),
  ]);
  const ofFile = file ? [...ignoredMasses(parts, particlesByPart, solved), ...file.unread(parts)] : [];
  let vertices: readonly Vertex[] | undefined;
  const violations = [...solved.points, ...definitions].flatMap(({ gaugeViolation }) => gaugeViolation ?? []);

  const model: Model = {
    name,
    particles: table.particles,
    orders,
    maxVertexLegs: Math.max(3, lagrangian.mostFields, ready.mostLegs),
    orderWeights: merged(definitions.map(({ orderWeights }) => orderWeights)),
    orderLimits: merged(definitions.map(({ orderLimits }) => orderLimits)),
    negativeOrders: ready.negativeOrders,
    laws,
    ...(standIns.length > 0 && {
      standIns: { inputs: standIns, varied: (names) => buildModel(card, registry, names) },
    }),
    inputs: solved.parameters,
    parameters: solved.values,
    remarks: [...solved.points.flatMap(({ remarks = [] }) => remarks), ...warnings, ...ofFile],
    labels: labelsOf(parts, table),
    running: solved.points.findLast(({ running }) => running)?.running,
    fileDecays: fileDecaysOf(solved),
    gaugeViolation: violations.join('; ') || undefined,
    tolerance: Math.max(...definitions.map(({ tolerance = 0 }) => tolerance)) || undefined,
    verified: definitions.every(({ verified, feynmanRules }) => verified && !feynmanRules),
    atFilePoint: () => atFilePoint(card, registry),
    particle: (word) => table.find(word),
    fusions: (incoming) => rules.fusions(incoming),
    vertices: () => (vertices ??= rules.vertices()),
    slha: () => slhaOutput(table.particles, solved),
  };
  const withComplexMasses = (widths: Widths): Model => {
    const terms = entriesOf(parts, solved.inputs, table, widths).map(({ expression }) => expression);
    const complex = new FeynmanRules(sum(...terms), orders[0]).with(ready);
    let all: readonly Vertex[] | undefined;
    return {
      ...model,
      withComplexMasses,
      fusions: (incoming) => complex.fusions(incoming),
      vertices: () => (all ??= complex.vertices()),
    };
  };
  return definitions.some(({ complexMasses }) => complexMasses) ? { ...model, withComplexMasses } : model;
}
