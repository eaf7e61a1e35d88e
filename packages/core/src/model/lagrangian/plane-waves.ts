import type { Particle } from '../../contracts/particle.js';
import type { LegSet } from '../../contracts/process.js';
import type { ColourFactor, LorentzFactor, VectorSlot, VertexTerm } from '../../contracts/vertex.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { legsOf } from '../../support/numeric/leg-sets.js';
import type { Chirality, Expression, Index, Operation } from './expression.js';

/** One way of giving legs to the fields of an expression. Its indices are not yet contracted. */
export interface Assignment extends VertexTerm {
  /** One name for each power. */
  readonly orders: readonly string[];
  /** The particle on leg 0, once that leg is given. */
  readonly partner: Particle | undefined;
  /** The fermion leg that is not yet in a bilinear. */
  readonly spinor: { readonly leg: number; readonly chirality: Chirality } | undefined;
}

/** The dummy labels of the indices that enclosing products sum over, innermost first. */
type Scope = { readonly index: Index; readonly label: number; readonly outer: Scope } | undefined;

const NONE: readonly never[] = [];
const MINUS_I = QuadComplex.I.neg();

function assignment(parts: Partial<Assignment>): Assignment {
  const { coupling = QuadComplex.ONE, lorentz = NONE, colour = NONE, orders = NONE, partner, spinor } = parts;
  return { coupling, lorentz, colour, orders, partner, spinor };
}

const joined = <T>(a: readonly T[], b: readonly T[]): readonly T[] => (!a.length ? b : !b.length ? a : a.concat(b));

function times(a: Assignment, b: Assignment): Assignment {
  const { ONE } = QuadComplex;
  return {
    coupling: a.coupling === ONE ? b.coupling : b.coupling === ONE ? a.coupling : a.coupling.mul(b.coupling),
    lorentz: joined(a.lorentz, b.lorentz),
    colour: joined(a.colour, b.colour),
    orders: joined(a.orders, b.orders),
    partner: a.partner ?? b.partner,
    spinor: a.spinor ?? b.spinor,
  };
}

function labelOf(index: Index, scope: Scope): number {
  while (scope!.index !== index) scope = scope!.outer;
  return scope!.label;
}

const dummy = (index: Index, scope: Scope): VectorSlot => ({ kind: 'dummy', index: labelOf(index, scope) });

/** w̄ P γ…γ P′ w vanishes unless the projectors agree once one has passed the γ matrices. */
function closed(row: Assignment, slots: readonly VectorSlot[], column: Assignment): Assignment[] {
  const [bar, ket] = [row.spinor!, column.spinor!];
  if ((bar.chirality === ket.chirality) !== (slots.length % 2 === 0)) return [];
  const factor: LorentzFactor = { kind: 'bilinear', bar: bar.leg, ket: ket.leg, slots, chirality: ket.chirality };
  const both = times(row, column);
  return [{ ...both, lorentz: [...both.lorentz, factor], spinor: undefined }];
}

/** Puts plane waves for the fields of an expression. Leg 0 may be any particle; leg k + 1 is `incoming[k]`. */
export class PlaneWaves {
  /** By set of legs: the particles that an expression must hold, and their number with leg 0. */
  private readonly needed: bigint[] = [0n, 0n];
  private readonly sizes: number[] = [0, 1];
  private labels = 0;

  constructor(incoming: readonly Particle[]) {
    for (const { id } of incoming) {
      const bit = 1n << BigInt(id);
      this.needed.push(...this.needed.map((particles) => particles | bit));
      this.sizes.push(...this.sizes.map((size) => size + 1));
    }
  }

  /** The terms that hold each leg once. */
  assignments(expression: Expression): readonly Assignment[] {
    return this.expand(expression, this.sizes.length - 1, undefined);
  }

  private fits(expression: Expression, legs: LegSet): boolean {
    const size = this.sizes[legs];
    if (size < expression.fewestFields || size > expression.mostFields) return false;
    return legs < 2 || (expression.particles & this.needed[legs]) === this.needed[legs];
  }

  private expand(expression: Expression, legs: LegSet, scope: Scope): readonly Assignment[] {
    if (!this.fits(expression, legs)) return NONE;
    for (const index of expression.summed) scope = { index, label: ++this.labels, outer: scope };
    const { operation, parts } = expression;
    switch (operation.kind) {
      case 'number':
        return [assignment({ coupling: operation.value })];
      case 'order':
        return [assignment({ orders: [operation.name] })];
      case 'lorentz': {
        const slots = operation.indices.map((index) => dummy(index, scope));
        return [assignment({ lorentz: [{ kind: operation.tensor, slots }] })];
      }
      case 'colour': {
        const indices = operation.indices.map((index) => -labelOf(index, scope));
        return [assignment({ colour: [{ kind: operation.tensor, indices }] })];
      }
      case 'field':
        return this.field(operation, 31 - Math.clz32(legs), scope);
      case 'sum': {
        let terms: readonly Assignment[] = NONE;
        for (const part of parts) terms = joined(terms, this.expand(part, legs, scope));
        return terms;
      }
      case 'projection':
        return this.expand(parts[0], legs, scope).filter(({ spinor }) => spinor!.chirality === operation.chirality);
      case 'derivative':
        return this.derivative(this.expand(parts[0], legs, scope), legs, dummy(operation.index, scope));
      case 'product':
        return this.pairs(parts, legs, scope, (a, b, terms) => terms.push(times(a, b)));
      case 'bilinear': {
        const slots = operation.gammas.map((index) => dummy(index, scope));
        return this.pairs(parts, legs, scope, (row, column, terms) => terms.push(...closed(row, slots, column)));
      }
    }
  }

  private field(field: Extract<Operation, { kind: 'field' }>, leg: number, scope: Scope): Assignment[] {
    const polarisation: VectorSlot = { kind: 'polarisation', index: leg };
    const lorentz: readonly LorentzFactor[] =
      field.lorentz === undefined ? NONE : [{ kind: 'metric', slots: [polarisation, dummy(field.lorentz, scope)] }];
    const colour: readonly ColourFactor[] =
      field.colour === undefined ? NONE : [{ kind: 'delta', indices: [leg, -labelOf(field.colour, scope)] }];
    const partner = leg === 0 ? field.particle : undefined;
    if (field.particle.spin !== 'fermion') return [assignment({ lorentz, colour, partner })];
    return (['left', 'right'] as const).map((chirality) => assignment({ colour, partner, spinor: { leg, chirality } }));
  }

  /** ∂ → −i Σp, over the incoming momenta of the legs that it acts on. */
  private derivative(terms: readonly Assignment[], legs: LegSet, slot: VectorSlot): readonly Assignment[] {
    if (terms.length === 0) return NONE;
    return legsOf(legs).flatMap((index) => {
      const slots: VectorSlot[] = [{ kind: 'momentum', index }, slot];
      const momentum = assignment({ coupling: MINUS_I, lorentz: [{ kind: 'metric', slots }] });
      return terms.map((term) => times(term, momentum));
    });
  }

  /** Shares the legs between two factors in every way. */
  private pairs(
    [first, second]: readonly Expression[],
    legs: LegSet,
    scope: Scope,
    join: (a: Assignment, b: Assignment, terms: Assignment[]) => void,
  ): Assignment[] {
    const terms: Assignment[] = [];
    for (let some = first.mostFields === 0 ? 0 : legs; ; some = (some - 1) & legs) {
      if (this.fits(first, some)) {
        const seconds = this.expand(second, legs ^ some, scope);
        if (seconds.length > 0) {
          for (const a of this.expand(first, some, scope)) for (const b of seconds) join(a, b, terms);
        }
      }
      if (some === 0) return terms;
    }
  }
}
