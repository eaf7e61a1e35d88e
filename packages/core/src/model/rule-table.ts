import type { ModelInputs } from '../contracts/model-definition.js';
import type { Particle } from '../contracts/particle.js';
import type { FeynmanRule, Orders, Vertex, VertexTerm } from '../contracts/vertex.js';
import { InputError } from '../support/errors/index.js';
import { append } from '../support/numeric/lists.js';
import { quadComplex } from '../support/numeric/quad-complex.js';
import { collect } from './lagrangian/collect.js';
import type { ReadyVertices } from './lagrangian/feynman-rules.js';
import { permuteVertex } from './lagrangian/vertex-algebra.js';
import type { ParticleTable } from './particles.js';
import { blaming, type ModelPart } from './parts.js';
import { requireShape } from './schema.js';
import { requireScalar } from './term-faults.js';

const MOST_LEGS = 8;

interface Row {
  readonly part: ModelPart;
  readonly rule: FeynmanRule;
  readonly fields: readonly Particle[];
  vertex?: Vertex;
}

const byId = (a: Particle, b: Particle): number => a.id - b.id;
const keyOf = (sorted: readonly Particle[]): string => sorted.map(({ id }) => id).join();
const withoutZeros = (orders: Orders): Orders =>
  Object.fromEntries(Object.entries(orders).filter(([, power]) => power !== 0));

function vertexOf({ part, rule, fields }: Row): Vertex {
  const title = `${part.title}, rule "${rule.fields.join(' ')}"`;
  const terms = blaming({ title }, () => rule.terms());
  requireShape({ ...part, title }, 'terms', terms);
  blaming({ title }, () => terms.forEach((term) => requireScalar(term, fields)));
  const whole = terms.map(({ coupling, lorentz = [], colour = [], formFactor }): VertexTerm => ({
    coupling: quadComplex(coupling),
    lorentz,
    colour,
    ...(formFactor && { formFactor }),
  }));
  return { fields, orders: withoutZeros(rule.orders), terms: blaming({ title }, () => collect(whole, fields)) };
}

/** The `feynmanRules` of a model's parts, by their fields. A rule is worked out when it is first asked for. */
export class RuleTable implements ReadyVertices {
  readonly mostLegs: number = 0;
  readonly negativeOrders: readonly string[];
  private readonly rows: Row[];
  /** By all of their fields but one. */
  private readonly byIncoming = new Map<string, { readonly row: Row; readonly partner: Particle }[]>();

  constructor(parts: readonly ModelPart[], inputs: ModelInputs, table: ParticleTable) {
    this.rows = parts.flatMap((part) => {
      const rules = blaming(part, () => part.definition.feynmanRules?.(inputs) ?? []);
      requireShape(part, 'feynmanRules', rules);
      return blaming(part, () => rules.map((rule) => ({ part, rule, fields: rule.fields.map(table.get, table) })));
    });
    const negative = new Set<string>();
    for (const row of this.rows) {
      const sorted = row.fields.toSorted(byId);
      if (sorted.length > MOST_LEGS)
        throw new InputError(`${row.part.title}: A vertex can have at most ${MOST_LEGS} legs.`);
      this.mostLegs = Math.max(this.mostLegs, sorted.length);
      for (const [leg, partner] of sorted.entries()) {
        if (partner !== sorted[leg - 1]) append(this.byIncoming, keyOf(sorted.toSpliced(leg, 1)), { row, partner });
      }
      for (const [name, power] of Object.entries(row.rule.orders)) if (power < 0) negative.add(name);
    }
    this.negativeOrders = [...negative];
  }

  fieldContents(): (readonly Particle[])[] {
    return this.rows.map(({ fields }) => fields.toSorted(byId));
  }

  fusions(incoming: readonly Particle[]): Vertex[] {
    if (incoming.length >= this.mostLegs) return [];
    return (this.byIncoming.get(keyOf(incoming)) ?? []).map(({ row, partner }) => {
      const left = [...row.fields.keys()];
      const order = [partner, ...incoming].flatMap((particle) =>
        left.splice(
          left.findIndex((leg) => row.fields[leg] === particle),
          1,
        ),
      );
      return permuteVertex((row.vertex ??= vertexOf(row)), order);
    });
  }
}
