import type { Random } from '../../support/numeric/random.js';
import { drawIndex } from '../draw.js';
import { addProducts, applyDensities, contracted, type Density, type LegDensity } from './density.js';
import type { PieceAmplitude } from './piece-amplitude.js';

/**
 * The joint spin state of the particles of an event that have yet to decay. All else has been drawn, so it is pure,
 * and the density matrix of one particle is its trace over the others (Collins 1988, Knowles 1988). The particles are a
 * stack: the top one decays, and its unstable products take its place.
 */
export class SpinState {
  private amplitudes: Float64Array = Float64Array.of(1, 0);
  private readonly dimensions: number[] = [];
  /** Of the particles whose decay products already have their momenta, as in a chain. */
  private readonly decays: (LegDensity | undefined)[] = [];

  /** That of the top particle, up to a factor. */
  density(): Density {
    const { amplitudes, dimensions } = this;
    const states = dimensions.at(-1)!;
    const weighted = applyDensities(amplitudes, amplitudes.length / 2, dimensions, this.decays.with(-1, undefined));
    const density = new Float64Array(2 * states * states);
    for (let from = 0; from < amplitudes.length; from += 2 * states)
      addProducts(weighted, amplitudes, from, states, 1, 1, density, 0);
    return density;
  }

  /**
   * Draws a block of a piece, and puts its open legs on the stack: in place of the top particle, if it is a decay.
   * @param decays By open leg.
   */
  pass(
    piece: PieceAmplitude,
    tensor: Float64Array,
    decays: readonly (LegDensity | undefined)[],
    parent: Density | undefined,
    random: Random,
  ): number {
    const { parentStates: states, openStates, blocks } = piece;
    const weighted = applyDensities(tensor, piece.size, piece.dimensions, decays);
    const own = new Float64Array(2 * states * states);
    const weights = Array.from({ length: blocks }, (_, block) => {
      addProducts(weighted, tensor, 2 * block * states * openStates, states, openStates, 1, own.fill(0), 0);
      return parent ? contracted(parent, own) : own[0];
    });
    const block = drawIndex(weights, random);
    if (parent) this.pop();
    this.transform(tensor.subarray(2 * block * states * openStates), states, openStates);
    this.dimensions.push(...piece.dimensions);
    this.decays.push(...piece.dimensions.map((_, leg) => decays[leg]));
    return block;
  }

  /** Draws the state of the top particle, and takes it off the stack. */
  measure(random: Random): number {
    const states = this.dimensions.at(-1)!;
    if (states === 1) return (this.pop(), 0);
    const density = this.density();
    const state = drawIndex(
      Array.from({ length: states }, (_, k) => density[2 * k * (states + 1)]),
      random,
    );
    this.pop();
    this.transform(unit(states, state), states, 1);
    return state;
  }

  /** Adds a particle that is in one of its states, whatever the others do. */
  push(states: number, state: number): void {
    if (states > 1) this.transform(unit(states, state), 1, states);
    this.dimensions.push(states);
    this.decays.push(undefined);
  }

  private pop(): void {
    this.dimensions.pop();
    this.decays.pop();
  }

  /** Contracts the last index with the rows of a matrix. The result is normalised, so no cascade leaves a double's range. */
  private transform(matrix: Float64Array, rows: number, columns: number): void {
    const from = this.amplitudes;
    const to = new Float64Array((from.length / rows) * columns);
    let norm = 0;
    for (let rest = 0, out = 0; rest < from.length; rest += 2 * rows) {
      for (let column = 0; column < columns; column++, out += 2) {
        for (let row = 0; row < rows; row++) {
          const [i, j] = [rest + 2 * row, 2 * (columns * row + column)];
          to[out] += from[i] * matrix[j] - from[i + 1] * matrix[j + 1];
          to[out + 1] += from[i] * matrix[j + 1] + from[i + 1] * matrix[j];
        }
        norm = Math.max(norm, Math.abs(to[out]), Math.abs(to[out + 1]));
      }
    }
    for (let k = 0; norm > 0 && k < to.length; k++) to[k] /= norm;
    this.amplitudes = to;
  }
}

function unit(states: number, state: number): Float64Array {
  const vector = new Float64Array(2 * states);
  vector[2 * state] = 1;
  return vector;
}
