import type { Locator } from '@grace-susy/core';
import type { Sample } from '../bases/sharing.js';
import type { ChannelState, PartState, PartTally } from '../bases/state.js';
import { axisOf, CELLS, UNIFORM, type Axis } from './axis.js';
import type { Layout } from './layout.js';
import { BLOCK, Tables, type Products } from './tables.js';
import { Training } from './training.js';

const sharedTables = new Tables();

/**
 * The channels of one part as one density, Σ probability × grids/Jacobian. A channel keeps of each of its points the
 * share that it has in this sum, so the weight of a point is the same whichever channel drew it.
 */
export class Mixture {
  private readonly tables = sharedTables;
  private readonly axes: readonly Axis[];
  /** By factor. */
  private readonly heights: readonly Float32Array[];
  private readonly products: Products;
  private readonly coordinates: number[] = [];
  private readonly probabilities: Float64Array;
  /** By channel of the part, its position among those that have not been dropped. */
  private readonly positions: Int32Array;
  private readonly minors: readonly number[];
  private locator?: Locator;
  private training?: Training;

  constructor(
    private readonly layout: Layout,
    channels: readonly ChannelState[],
    state: PartState,
  ) {
    this.axes = layout.origins.map((origin, k) => axisOf(state.own?.[k] ?? state.shared[origin]));
    this.probabilities = Float64Array.from(channels, ({ probability }) => probability);
    this.minors = channels.flatMap(({ risk }, k) => (risk === undefined ? [] : [k]));
    this.positions = new Int32Array(layout.grids.length);
    channels.forEach(({ index }, k) => (this.positions[index - layout.first] = k));

    const lists = channels.map(({ index }) => layout.factorsOf(index - layout.first));
    this.coordinates = [...new Set(lists.flat().map(({ coordinate }) => coordinate))].filter((one) => one >= 0);
    const rowOf = new Map(this.coordinates.map((coordinate, row) => [coordinate, row]));
    const length = 3 * Math.ceil(lists.reduce((most, list) => Math.max(most, list.length), 1) / 3);
    const [factors, gridOf, numbers] = [new Int32Array(length * lists.length), [-1], new Map<number, number>()];
    const rows = [rowOf.size + layout.inverse.common];
    lists.forEach((list, channel) =>
      list.forEach(({ coordinate, grid }, k) => {
        const row = rowOf.get(coordinate) ?? rowOf.size - 1 - coordinate;
        const key = row * (layout.origins.length + 1) + grid + 1;
        if (!numbers.has(key)) {
          numbers.set(key, gridOf.length);
          gridOf.push(grid);
          rows.push(row);
        }
        factors[channel * length + k] = numbers.get(key)!;
      }),
    );
    this.products = { grids: gridOf, rows, factors, length };
    this.heights = gridOf.map((grid) => (grid < 0 ? UNIFORM : this.axes[grid]).heights);
  }

  /** Applies a channel's grids to the variables of some points, and writes their Jacobians. */
  map(channel: number, { variables, dimensions, gridJacobians: jacobians }: Sample, from: number, to: number): void {
    const grids = this.layout.grids[channel - this.layout.first];
    jacobians.fill(1, from, to);
    for (let variable = 0; variable < grids.length; variable++) {
      const axis = grids[variable] < 0 ? UNIFORM : this.axes[grids[variable]];
      if (axis !== UNIFORM) axis.map(variables, from * dimensions + variable, dimensions, jacobians, from, to);
    }
  }

  /** Leaves each channel its share of its points. */
  share(sample: Sample, from: number, to: number, trains: boolean): void {
    if (this.probabilities.length === 1 && !trains) return;
    const { tables, products, probabilities } = this;
    tables.reserve(sample.legs, products.rows[0] + 1, probabilities.length);
    let count = 0;
    for (let i = from; i < to; i++) {
      if (sample.weights[i] !== 0) tables.points[count++] = i;
      if (count < BLOCK && (i < to - 1 || count === 0)) continue;
      this.locate(sample, count);
      this.sumChannels(count);
      this.shareBlock(sample, count);
      if (trains) (this.training ??= new Training(this.products, this.axes, this.minors)).add(tables, count);
      count = 0;
    }
  }

  /** What the points since the last call have shown, if there were any. */
  takeTally(part: number): PartTally | undefined {
    const tally = this.training && { part, origins: this.layout.origins, ...this.training.sums() };
    this.training = undefined;
    return tally;
  }

  private locate({ legs, dimensions, momenta, variables }: Sample, count: number): void {
    const { points, positions, densities, cells, momenta: packed } = this.tables;
    const { coordinates, layout } = this;
    const size = 4 * legs;
    for (let i = 0; i < count; i++) {
      for (let k = 0, from = points[i] * size; k < size; k++) packed[i * size + k] = momenta[from + k];
    }
    (this.locator ??= layout.locator(coordinates))(packed, count, legs, positions, densities);
    let end = coordinates.length * count;
    for (let variable = 0; variable < layout.inverse.common; variable++) {
      densities.fill(1, end, end + count);
      for (let i = 0; i < count; i++) positions[end++] = variables[points[i] * dimensions + variable];
    }
    densities.fill(1, end, end + count);
    for (let at = 0; at < end; at++) {
      const cell = (positions[at] * CELLS) | 0;
      cells[at] = cell < 0 ? 0 : cell < CELLS ? cell : CELLS - 1;
      if (!(densities[at] > 0)) densities[at] = 0;
    }
  }

  private sumChannels(count: number): void {
    const { densities, cells, products, totals } = this.tables;
    const { probabilities, heights } = this;
    const { factors, rows, length } = this.products;
    totals.fill(0);
    for (let channel = 0, at = 0; channel < probabilities.length; channel++, at += BLOCK) {
      const probability = probabilities[channel];
      for (let k = 0, next = channel * length; k < length; k += 3, next += 3) {
        const ofA = heights[factors[next]];
        const ofB = heights[factors[next + 1]];
        const ofC = heights[factors[next + 2]];
        let a = rows[factors[next]] * count;
        let b = rows[factors[next + 1]] * count;
        let c = rows[factors[next + 2]] * count;
        const isLast = k + 3 === length;
        for (let i = 0; i < count; i++, a++, b++, c++) {
          const grids = ofA[cells[a]] * ofB[cells[b]] * ofC[cells[c]];
          const product =
            (k === 0 ? probability : products[at + i]) * grids * (densities[a] * densities[b] * densities[c]);
          products[at + i] = product;
          if (isLast) totals[i] += product;
        }
      }
    }
  }

  private shareBlock({ weights, channels, calls }: Sample, count: number): void {
    const { points, products, totals, terms, sizes } = this.tables;
    const { probabilities, positions, layout } = this;
    for (let i = 0; i < count; i++) {
      const point = points[i];
      const own = positions[channels[point] - layout.first];
      if (!(totals[i] > 0 && totals[i] < Infinity)) this.shareByProbability(i);
      weights[point] *= products[own * BLOCK + i] / totals[i];
      terms[i] = Math.abs(weights[point]) / calls[point];
      sizes[i] = Math.abs(weights[point]) / probabilities[own];
    }
  }

  /** On the very edge of phase space, rounding leaves no density to go by. */
  private shareByProbability(i: number): void {
    const { products, totals } = this.tables;
    totals[i] = 0;
    this.probabilities.forEach((probability, channel) => (totals[i] += products[channel * BLOCK + i] = probability));
  }
}
