import type { ColourFactor, LorentzFactor, Particle, VectorSlot, Vertex } from '../../../contracts/index.js';
import type { QuadComplex } from '../../../support/numeric/index.js';
import { fitsInTables, type Shape, type Table, Tables } from './tables.js';

export interface Rule {
  readonly coupling: QuadComplex;
  readonly table: Table;
}

/**
 * What can be done to one field w, given two momenta a and b. Each is a sum of tables.
 * - `copy`: w. `slash`: a̸ w. `scaled`: (a·b) w. `along`: a (b·w).
 * - `close`: the number that w makes with a source J, which is φ J, ε·J or w̄ J.
 */
export type Operators = Readonly<Record<'copy' | 'slash' | 'scaled' | 'along' | 'close', readonly Table[]>>;

const polarisation = (index: number): VectorSlot => ({ kind: 'polarisation', index });
const momentum = (index: number): VectorSlot => ({ kind: 'momentum', index });
const metric = (...slots: VectorSlot[]): LorentzFactor => ({ kind: 'metric', slots });

function bilinears(bar: number, ...slots: VectorSlot[]): LorentzFactor[][] {
  return (['left', 'right'] as const).map((chirality) => [{ kind: 'bilinear', bar, ket: bar + 1, slots, chirality }]);
}

/** The terms that join the legs `first` and `first + 1` as a mass term does. */
function pairing({ spin }: Shape, first: number): LorentzFactor[][] {
  if (spin === 'scalar') return [[]];
  return spin === 'fermion' ? bilinears(first) : [[metric(polarisation(first), polarisation(first + 1))]];
}

export class VertexTooLarge extends Error {}

/** The tables of vertices and propagators, made when first needed. */
export class Rules {
  private readonly tables = new Tables();
  private readonly vertices = new Map<Vertex, Rule[]>();
  private readonly operators = new Map<Particle, Operators>();

  ofVertex(vertex: Vertex): readonly Rule[] {
    let rules = this.vertices.get(vertex);
    if (!rules) {
      if (!fitsInTables(vertex)) throw new VertexTooLarge();
      rules = vertex.terms.map((term) => ({ coupling: term.coupling, table: this.tables.of(vertex.fields, term) }));
      this.vertices.set(vertex, rules);
    }
    return rules;
  }

  ofParticle(particle: Particle): Operators {
    if (!this.operators.has(particle)) this.operators.set(particle, this.tabulate(particle));
    return this.operators.get(particle)!;
  }

  private tabulate(particle: Particle): Operators {
    const tables = (terms: LorentzFactor[][], before: Shape[] = []): Table[] => {
      const indices = [before.length, before.length + 1];
      const colour: ColourFactor[] = particle.colour === 1 ? [] : [{ kind: 'delta', indices }];
      return terms.map((lorentz) => this.tables.of([...before, particle, particle], { lorentz, colour }));
    };
    const [a, b, open, field] = [momentum(0), momentum(1), polarisation(0), polarisation(1)];
    const isVector = particle.spin === 'vector';
    return {
      copy: tables(pairing(particle, 0)),
      slash: tables(particle.spin === 'fermion' ? bilinears(0, a) : []),
      scaled: tables(isVector ? [[metric(open, field), metric(a, b)]] : []),
      along: tables(isVector ? [[metric(open, a), metric(field, b)]] : []),
      close: tables(pairing(particle, 1), [{ spin: 'scalar', colour: 1 }]),
    };
  }
}
