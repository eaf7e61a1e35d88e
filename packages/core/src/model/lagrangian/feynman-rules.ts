import type { Particle } from '../../contracts/particle.js';
import type { Orders, Vertex, VertexTerm } from '../../contracts/vertex.js';
import { fermionLegs } from './canonical-lorentz.js';
import { collect, isTotalDerivative } from './collect.js';
import type { Expression } from './expression.js';
import { fieldContents } from './field-contents.js';
import { signOf } from '../../support/numeric/permutation.js';
import { PlaneWaves } from './plane-waves.js';
import { permuteVertex } from './vertex-algebra.js';

/** The answers so far, by the ids of the incoming particles. */
interface Answers {
  vertices: readonly Vertex[] | undefined;
  next: (Answers | undefined)[] | undefined;
}

/** As an order, it marks the terms whose orders are taken as they are written. No model can have this name. */
export const EXACT_ORDERS = '';

/** Vertices that need not be derived. */
export interface ReadyVertices {
  readonly mostLegs: number;
  /** The legs of each, in the order of the particles' ids. */
  fieldContents(): (readonly Particle[])[];
  /** For incoming particles in that order. Several may have the same legs and orders. */
  fusions(incoming: readonly Particle[]): readonly Vertex[];
}

const NO_VERTICES: readonly Vertex[] = [];

/** The vertices that have exactly these legs. */
export function verticesWith(rules: Pick<FeynmanRules, 'fusions'>, [first, ...others]: readonly Particle[]): Vertex[] {
  return rules.fusions(others).filter(({ fields }) => fields[0] === first);
}

/** The vertices of a Lagrangian, each derived when it is first asked for. */
export class FeynmanRules {
  private readonly answers: Answers = { vertices: undefined, next: undefined };
  private ready: ReadyVertices | undefined;

  /**
   * @param defaultOrder Takes what the orders of a vertex of n legs lack to n − 2.
   * @param rounding The share of its terms below which a sum counts as zero.
   */
  constructor(
    private readonly lagrangian: Expression,
    private readonly defaultOrder: string,
    private readonly rounding?: number,
  ) {}

  /** Adds vertices to those of the Lagrangian, before any is asked for. */
  with(ready: ReadyVertices): this {
    this.ready = ready;
    return this;
  }

  fusions(incoming: readonly Particle[]): readonly Vertex[] {
    let answers = this.answers;
    for (const { id } of incoming) answers = (answers.next ??= [])[id] ??= { vertices: undefined, next: undefined };
    return (answers.vertices ??= this.inThisOrder(incoming));
  }

  /** With their legs in the order of the particles' ids. */
  vertices(hasWantedLegs: (fields: readonly Particle[]) => boolean = () => true): Vertex[] {
    const contents = [...fieldContents(this.lagrangian), ...(this.ready?.fieldContents() ?? [])];
    return [...new Map(contents.map((fields) => [fields.map(({ id }) => id).join(), fields])).values()]
      .filter((fields) => fields.length > 2 && hasWantedLegs(fields))
      .flatMap((fields) => verticesWith(this, fields));
  }

  /** The terms with two fields that turn one particle into another. The particles are then no mass eigenstates. */
  mixings(): readonly Vertex[] {
    return fieldContents(this.lagrangian)
      .filter((fields) => fields.length === 2 && fields[0] !== fields[1].anti)
      .flatMap(([first, second]) => this.derive([second]).filter(({ fields }) => fields[0] === first));
  }

  private inThisOrder(incoming: readonly Particle[]): readonly Vertex[] {
    if (incoming.length < 2 || incoming.length >= Math.max(this.lagrangian.mostFields, this.ready?.mostLegs ?? 0))
      return NO_VERTICES;
    if (incoming.every(({ id }, k) => k === 0 || incoming[k - 1].id <= id)) return this.withReady(incoming);
    const byId = incoming.map((_, k) => k).sort((a, b) => incoming[a].id - incoming[b].id);
    const vertices = this.fusions(byId.map((k) => incoming[k]));
    if (vertices.length === 0) return NO_VERTICES;
    const order = [0, ...incoming.map((_, k) => 1 + byId.indexOf(k))];
    return vertices.map((vertex) => permuteVertex(vertex, order));
  }

  /** Vertices with the same legs and orders add. */
  private withReady(incoming: readonly Particle[]): readonly Vertex[] {
    const derived = incoming.length < this.lagrangian.mostFields ? this.derive(incoming) : NO_VERTICES;
    const ready = this.ready?.fusions(incoming) ?? NO_VERTICES;
    if (ready.length === 0) return derived;
    const sums = new Map<string, Vertex>();
    for (const vertex of [...derived, ...ready]) {
      const key = `${vertex.fields[0].id} ${Object.entries(vertex.orders).sort()}`;
      const earlier = sums.get(key);
      sums.set(
        key,
        earlier ? { ...vertex, terms: collect([...earlier.terms, ...vertex.terms], vertex.fields) } : vertex,
      );
    }
    return [...sums.values()].filter(({ terms }) => terms.length > 0).sort((a, b) => a.fields[0].id - b.fields[0].id);
  }

  private derive(incoming: readonly Particle[]): readonly Vertex[] {
    const groups = new Map<string, Vertex & { terms: VertexTerm[] }>();
    const assignments = new PlaneWaves(incoming).assignments(this.lagrangian);
    for (const { partner, orders, coupling, lorentz, colour } of assignments) {
      const tags = this.tagsOf(orders, incoming.length + 1);
      const key = `${partner!.id} ${tags.toSorted()}`;
      if (!groups.has(key)) {
        groups.set(key, { fields: [partner!, ...incoming], orders: powersOf(tags), terms: [] });
      }
      const anticommuted = signOf(fermionLegs(lorentz)) < 0 ? coupling.neg() : coupling;
      groups.get(key)!.terms.push({ coupling: anticommuted, lorentz, colour });
    }
    if (groups.size === 0) return NO_VERTICES;
    return [...groups.values()]
      .map((vertex) => ({ ...vertex, terms: collect(vertex.terms, vertex.fields, this.rounding) }))
      .filter(({ terms, fields }) => !isTotalDerivative(terms, fields, this.rounding))
      .sort((a, b) => a.fields[0].id - b.fields[0].id);
  }

  /** The name of each order, as often as its power. */
  private tagsOf(written: readonly string[], legs: number): string[] {
    if (written.includes(EXACT_ORDERS)) return written.filter((name) => name !== EXACT_ORDERS).sort();
    const others = written.filter((name) => name !== this.defaultOrder);
    return [...Array<string>(Math.max(0, legs - 2 - others.length)).fill(this.defaultOrder), ...others.sort()];
  }
}

function powersOf(tags: readonly string[]): Orders {
  const powers: Record<string, number> = {};
  for (const name of tags) powers[name] = (powers[name] ?? 0) + 1;
  return powers;
}
