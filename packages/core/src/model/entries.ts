import { didYouMean, InputError } from '../support/errors/index.js';
import { QuadComplex } from '../support/numeric/quad-complex.js';
import type { Widths } from '../contracts/amplitude.js';
import { lagrangianOf } from './lagrangian/bare-vertex.js';
import { Expression, fieldOf, order, product } from './lagrangian/expression.js';
import { EXACT_ORDERS } from './lagrangian/feynman-rules.js';
import type { LagrangianContext, ModelInputs } from '../contracts/model-definition.js';
import type { ParticleTable } from './particles.js';
import { blaming, type ModelPart } from './parts.js';
import { requireShape } from './schema.js';

/** The number of legs of a vertex, beyond which no process that we can compute could hold it. */
const MOST_LEGS = 8;

/** A named term of a Lagrangian, or a bare vertex. */
export interface Entry {
  readonly part: ModelPart;
  readonly name: string;
  readonly expression: Expression;
}

function entry(part: ModelPart, name: string, make: () => unknown): Entry {
  return blaming({ title: `${part.title}, entry "${name}"` }, () => {
    const expression = make();
    if (!(expression instanceof Expression)) throw new InputError('It is not an expression.');
    if (expression.isSpinor) throw new InputError('It holds a spinor that is in no bilinear.');
    if (expression.free.length > 0) throw new InputError(`The index ${expression.free[0]} is not summed over.`);
    if (expression.mostFields > MOST_LEGS) throw new InputError(`A vertex can have at most ${MOST_LEGS} legs.`);
    return {
      part,
      name,
      expression: part.definition.exactOrders ? product(order(EXACT_ORDERS), expression) : expression,
    };
  });
}

function ownEntries(part: ModelPart, context: LagrangianContext, table: ParticleTable): Entry[] {
  const { definition } = part;
  const terms = blaming(part, () => definition.lagrangian?.(context) ?? {});
  const vertices = blaming(part, () => definition.vertices?.(context) ?? []);
  if (terms instanceof Expression) throw new InputError(`${part.title}: "lagrangian" must return { name: terms }.`);
  requireShape(part, 'vertices', vertices);
  return [
    ...Object.entries(terms).map(([name, expression]) => entry(part, name, () => expression)),
    ...vertices.map((vertex) =>
      entry(part, vertex.fields.join(' '), () => lagrangianOf(vertex, vertex.fields.map(table.get, table))),
    ),
  ];
}

/** The entries of every part, less those that a later part replaces. */
export function entriesOf(
  parts: readonly ModelPart[],
  inputs: ModelInputs,
  table: ParticleTable,
  widths?: Widths,
): Entry[] {
  const context: LagrangianContext = {
    ...inputs,
    field: (name, ...indices) => fieldOf(table.get(name), indices),
    mass: (name) => table.get(name).mass,
    complexMass(name) {
      const particle = table.get(name);
      const [{ mass }, width] = [particle, widths?.(particle) ?? 0];
      return width === 0 ? new QuadComplex(mass) : new QuadComplex(mass.square(), mass.mul(-width)).sqrt();
    },
  };
  let entries: Entry[] = [];
  for (const part of parts) {
    for (const name of part.definition.replaces ?? []) {
      const old = entries.find((each) => each.name === name);
      if (!old) {
        const names = entries.map((each) => each.name);
        throw new InputError(`${part.title}: There is no entry "${name}" to replace.${didYouMean(name, names)}`);
      }
      if (old.part.definition.replaces?.includes(name)) {
        throw new InputError(`${part.title}: The entry "${name}" is already replaced. ${old.part.title} did so.`);
      }
      entries = entries.filter((each) => each !== old);
    }
    entries.push(...ownEntries(part, context, table));
  }
  return entries;
}
