// |M|² of a chain. Each decay hands a density matrix to the piece before it, so the cost is the sum of the pieces'.
import type { AmplitudeTerms } from '../../contracts/amplitude.js';
import { combinations } from '../../support/numeric/lists.js';
import { massAt } from '../frames.js';
import { addProducts, applyColumns, applyDensities, factorise, type LegDensity } from '../spin/density.js';
import type { PieceAmplitude } from '../spin/piece-amplitude.js';
import { Arena } from './arena.js';
import { squaredPropagator } from '../breit-wigner.js';
import { type LegRange, sumLegs } from './legs.js';
import type { DecayPiece, Piece, Pieces } from './pieces.js';
import { type Children, type Decay, spansOf } from './tree.js';

/** A batch is cut into as many points as keep the amplitudes of its largest piece within this many numbers. */
const MOST_NUMBERS = 1 << 15;

const arena = new Arena();

/** One product of a part of the amplitude, of a conjugate part, and of one power of g_s from each decay. */
interface Product {
  readonly parts: readonly [number, number];
  readonly picks: readonly number[];
  readonly power: number;
}

interface Summand extends Pick<DecayPiece, 'shares'> {
  readonly amplitude: PieceAmplitude;
  readonly factor: number;
}

/** With D = L L†, Σ M D M* is the square of M L, which has fewer entries than M where D has a low rank. */
class Reduction {
  private readonly columns: Float64Array;
  private spare: Float64Array;

  constructor(private readonly amplitude: PieceAmplitude) {
    this.columns = arena.take(2 * Math.max(1, ...amplitude.dimensions) ** 2);
    this.spare = arena.take(2 * amplitude.size);
  }

  /** Replaces each tensor by its product with the L of all open legs, and returns how many states those legs then have. */
  apply(tensors: Float64Array[], densities: readonly LegDensity[]): number {
    const { dimensions, size } = this.amplitude;
    let [outer, inner] = [size, 1];
    for (let leg = dimensions.length - 1; leg >= 0; leg--) {
      const rank = factorise(densities[leg], dimensions[leg], this.columns);
      outer /= dimensions[leg];
      for (let part = 0; part < tensors.length; part++) {
        const reduced = this.spare;
        applyColumns(tensors[part], outer, dimensions[leg], inner, this.columns, rank, reduced);
        this.spare = tensors[part];
        tensors[part] = reduced;
      }
      inner *= rank;
    }
    return inner;
  }
}

/** The density matrix of a piece with all that it decays into: a number, for the production. */
class Subtree {
  readonly powers: readonly number[];
  /** How many numbers a matrix has. */
  readonly size: number;
  readonly stride: number;
  /** Whether each decay has one matrix, which is then positive. The part of one power of g_s need not be. */
  private readonly isPositive: boolean;
  private readonly products: readonly (readonly Product[])[];

  constructor(
    private readonly terms: readonly Summand[],
    private readonly inner: readonly Subtree[],
    /** By leg of the piece, its parent left out. */
    private readonly spans: readonly number[],
    /** Those of the decaying legs, among the legs of the whole subtree. */
    private readonly starts: readonly number[],
    private readonly parent?: Decay,
  ) {
    const picks = combinations(inner.map(({ powers }) => [...powers.keys()]));
    this.products = terms.map(({ amplitude }) =>
      amplitude.compiled.terms.flatMap(({ power, pairs }) =>
        pairs
          .flatMap(([a, b]): (readonly [number, number])[] =>
            a === b
              ? [[a, b]]
              : [
                  [a, b],
                  [b, a],
                ],
          )
          .flatMap((parts) =>
            picks.map((own) => ({
              parts,
              picks: own,
              power: own.reduce((sum, pick, k) => sum + inner[k].powers[pick], power),
            })),
          ),
      ),
    );
    const powers = [...new Set(this.products.flat().map(({ power }) => power))].sort((a, b) => a - b);
    this.powers = powers.length > 0 ? powers : [0];
    this.isPositive = picks.length === 1;
    this.size = 2 * terms[0].amplitude.parentStates ** 2;
    this.stride = Math.max(...terms.map(({ amplitude }) => amplitude.stride), ...inner.map(({ stride }) => stride));
  }

  /** By point and power. */
  evaluate(range: LegRange): Float64Array {
    const { parent, spans, size, powers } = this;
    const { count } = range;
    const below = this.inner.map((subtree, k) => subtree.evaluate({ ...range, first: range.first + this.starts[k] }));
    const densities = below.map((values) => ({ values, at: 0 }));
    const legs = spans.length + (parent ? 1 : 0);
    const momenta = sumLegs(range, spans, parent !== undefined, arena.take(4 * legs * count));
    const result = arena.take(count * powers.length * size).fill(0);
    this.terms.forEach(({ amplitude, factor, shares }, term) => {
      const { parentStates: rows, dimensions } = amplitude;
      const values = arena.take(amplitude.stride * count);
      const tensors = amplitude.compiled.powers.map(() => arena.take(2 * amplitude.size));
      const reduction = this.isPositive ? new Reduction(amplitude) : undefined;
      amplitude.evaluate(momenta, count, values);
      const kept = shares?.(momenta, count);
      for (let point = 0; point < count; point++) {
        const propagator = parent ? squaredPropagator(parent, massAt(momenta, 4 * legs * point)) : 1;
        const scale = factor * propagator * (kept?.[point] ?? 1);
        for (let part = 0; part < tensors.length; part++)
          amplitude.addPart(values, point, part, 1, tensors[part].fill(0));
        for (let k = 0; k < densities.length; k++) densities[k].at = this.inner[k].size * point;
        const open = reduction?.apply(tensors, densities) ?? amplitude.openStates;
        const entries = amplitude.blocks * rows * open;
        // Without a parent, all blocks are one row.
        const length = parent ? open : entries;
        for (const { parts, picks, power } of this.products[term]) {
          for (let k = 0; !reduction && k < picks.length; k++)
            densities[k].at = this.inner[k].size * (this.inner[k].powers.length * point + picks[k]);
          const weighted = reduction
            ? tensors[parts[0]]
            : applyDensities(tensors[parts[0]], entries, dimensions, densities);
          const at = size * (powers.length * point + powers.indexOf(power));
          for (let from = 0; from < 2 * entries; from += 2 * rows * length)
            addProducts(weighted, tensors[parts[1]], from, rows, length, scale, result, at);
        }
      }
    });
    return result;
  }
}

const subtrees = new WeakMap<Decay, Subtree>();

function subtreeOf(
  terms: readonly Summand[],
  initialLegs: number,
  children: Children,
  pieces: Pieces,
  parent?: Decay,
): Subtree {
  const spans = [...new Array<number>(initialLegs).fill(1), ...spansOf(children)];
  const starts = children.flatMap((child, k) =>
    child ? [spans.slice(0, initialLegs + k).reduce((sum, span) => sum + span, 0)] : [],
  );
  const inner = children.flatMap((child) => {
    if (!child) return [];
    if (!subtrees.has(child)) {
      const own = child.terms.map(({ step, members, factor }) => ({
        amplitude: pieces.of(step, child).summed(),
        shares: pieces.of(step, child).shares,
        factor: factor * members.length,
      }));
      subtrees.set(child, subtreeOf(own, 0, child.children, pieces, child));
    }
    return subtrees.get(child)!;
  });
  return new Subtree(terms, inner, spans, starts, parent);
}

/** With the squared propagators of the resonances, and the factors of their decays. */
export function chainTerms(production: Piece, initialLegs: number, children: Children, pieces: Pieces): AmplitudeTerms {
  const whole = subtreeOf([{ amplitude: production.summed(), factor: 1 }], initialLegs, children, pieces);
  const legs = spansOf(children).reduce((sum, span) => sum + span, initialLegs);
  const { powers } = whole;
  const isSquare = powers.length === 1 && !production.options.squaredOrders?.length;
  const batch = Math.max(2, 2 * Math.floor(Math.min(128, MOST_NUMBERS / whole.stride) / 2));
  return {
    powers,
    evaluate(momenta, count, values) {
      for (let done = 0; done < count; done += batch) {
        const size = Math.min(batch, count - done);
        arena.clear();
        const result = whole.evaluate({ momenta: momenta.subarray(4 * legs * done), count: size, legs, first: 0 });
        // Rounding can take a square that vanishes below zero.
        for (let k = 0; k < size * powers.length; k++)
          values[powers.length * done + k] = isSquare ? Math.max(result[2 * k], 0) : result[2 * k];
      }
    },
  };
}
