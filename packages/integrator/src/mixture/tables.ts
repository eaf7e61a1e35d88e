/** Points at a time. The factors of all channels then stay in the cache. */
export const BLOCK = 64;

/** Channels as products of factors. Factor 0 is 1, and fills each channel's list up to a multiple of three. */
export interface Products {
  /** The grid of each factor, or −1. */
  readonly grids: readonly number[];
  /** Its row among the coordinates, after which come the common variables and a row of ones. */
  readonly rows: readonly number[];
  /** `length` factors a channel. */
  readonly factors: Int32Array;
  readonly length: number;
}

/** By coordinate or channel, and then by point. One set serves all parts. */
export class Tables {
  momenta = new Float64Array(0);
  positions = new Float64Array(0);
  densities = new Float64Array(0);
  cells = new Uint8Array(0);
  products = new Float64Array(0);
  readonly totals = new Float64Array(BLOCK);
  /** What each point adds to the integral of |w|, and its |w| as a trial for an event. */
  readonly terms = new Float64Array(BLOCK);
  readonly sizes = new Float64Array(BLOCK);
  /** Where the points are in their batch. */
  readonly points = new Int32Array(BLOCK);

  reserve(legs: number, coordinates: number, channels: number): void {
    const grown = (table: Float64Array<ArrayBuffer>, rows: number): Float64Array<ArrayBuffer> =>
      table.length < rows * BLOCK ? new Float64Array(rows * BLOCK) : table;
    this.momenta = grown(this.momenta, 4 * legs);
    [this.positions, this.densities] = [grown(this.positions, coordinates), grown(this.densities, coordinates)];
    this.products = grown(this.products, channels);
    if (this.cells.length < this.positions.length) this.cells = new Uint8Array(this.positions.length);
  }
}
