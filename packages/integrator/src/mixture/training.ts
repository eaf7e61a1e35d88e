import type { PartTally } from '../bases/state.js';
import type { Axis } from './axis.js';
import { BLOCK, type Products, type Tables } from './tables.js';

/** A channel with less of a point than this, over the number of channels, learns nothing from it. */
const LEAST_SHARE = 0.1;
/** A point is at risk by the minor channels' share to the eighth power: by half, where its weight would grow twelvefold. */
const SQUARINGS = 3;

/** Every channel and every grid learns from every point, in proportion to its share in the density there. */
export class Training {
  private readonly integrals: Float64Array;
  private readonly squares: Float64Array;
  private readonly risks: Float64Array;
  /** The share of all minor channels in each point. */
  private readonly minorShares = new Float64Array(BLOCK);
  /** For each grid: the sums of `Evidence`, and then those of its bins. */
  private readonly grids: readonly Float64Array[];
  /** By factor and point. */
  private readonly shares: Float64Array;

  /** @param minors The positions of the minor channels. */
  constructor(
    private readonly products: Products,
    private readonly axes: readonly Axis[],
    private readonly minors: readonly number[],
  ) {
    const channels = products.factors.length / products.length;
    [this.integrals, this.squares, this.risks] = [0, 1, 2].map(() => new Float64Array(channels));
    this.grids = axes.map(({ bins }) => new Float64Array(4 + bins));
    this.shares = new Float64Array(products.grids.length * BLOCK);
  }

  add(tables: Tables, count: number): void {
    const { totals, terms } = tables;
    for (let i = 0; i < count; i++) totals[i] = terms[i] > 0 ? 1 / totals[i] : 0;
    this.addToChannels(tables, count);
    this.addToRisks(tables, count);
    this.addToGrids(tables, count);
  }

  sums(): Omit<PartTally, 'part' | 'origins'> {
    return {
      integrals: Array.from(this.integrals),
      squares: Array.from(this.squares),
      risks: Array.from(this.risks),
      grids: this.grids.map((sums) => (sums[0] > 0 ? Array.from(sums) : [])),
    };
  }

  private addToChannels({ products, totals, terms, sizes }: Tables, count: number): void {
    const { shares, integrals, squares } = this;
    const { factors, length } = this.products;
    const least = LEAST_SHARE / integrals.length;
    shares.fill(0);
    for (let channel = 0; channel < integrals.length; channel++) {
      let integral = 0;
      let square = 0;
      for (let i = 0; i < count; i++) {
        const share = products[channel * BLOCK + i] * totals[i];
        if (!(share > 0)) continue;
        integral += share * terms[i];
        square += share * terms[i] * sizes[i];
        if (share < least) continue;
        for (let k = channel * length, end = k + length; k < end; k++) shares[factors[k] * BLOCK + i] += share;
      }
      integrals[channel] += integral;
      squares[channel] += square;
    }
  }

  /** A point would have a far larger weight without the minor channels only where they have nearly all of it. */
  private addToRisks({ products, totals, terms }: Tables, count: number): void {
    const { minors, minorShares, risks } = this;
    minorShares.fill(0);
    for (const channel of minors) for (let i = 0; i < count; i++) minorShares[i] += products[channel * BLOCK + i];
    for (let i = 0; i < count; i++) {
      let power = minorShares[i] * totals[i];
      for (let k = 0; k < SQUARINGS; k++) power *= power;
      minorShares[i] = terms[i] * totals[i] * power;
    }
    for (const channel of minors) {
      let risk = 0;
      for (let i = 0; i < count; i++) if (terms[i] > 0) risk += products[channel * BLOCK + i] * minorShares[i];
      risks[channel] += risk;
    }
  }

  private addToGrids({ positions, cells, terms, sizes }: Tables, count: number): void {
    const { shares } = this;
    const { grids, rows } = this.products;
    for (let factor = 0; factor < grids.length; factor++) {
      if (grids[factor] < 0) continue;
      const sums = this.grids[grids[factor]];
      const axis = this.axes[grids[factor]];
      const row = rows[factor] * count;
      for (let i = 0, at = factor * BLOCK; i < count; i++, at++) {
        const share = shares[at];
        if (share === 0) continue;
        const term = share * terms[i];
        const square = term * sizes[i];
        sums[0] += term;
        sums[1] += term * term;
        sums[2] += share;
        sums[3] += square * square;
        sums[4 + axis.binAt(positions[row + i], cells[row + i])] += square;
      }
    }
  }
}
