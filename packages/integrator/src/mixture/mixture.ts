import type { Locator } from '@grace-susy/core';
import type { Sample } from '../bases/sharing.js';
import type { ChannelState, PartState, PartTally } from '../bases/state.js';
import { axisOf, UNIFORM, type Axis } from './axis.js';
import type { Layout } from './layout.js';
import { BLOCK, Tables, type Products } from './tables.js';
import { Training } from './training.js';

const tables = new Tables();

/**
 * The channels of one part as one density, Σ probability × grids/Jacobian. A channel keeps of each of its points the
 * share that it has in this sum, so the weight of a point is the same whichever channel drew it.
 */
export class Mixture {
  private readonly axes: readonly Axis[];
  private readonly products: Products;
  /** For each factor, its row among the coordinates, after which come the common variables. */
  private readonly rows: number[] = [-1];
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
    lists.forEach((list, channel) =>
      list.forEach(({ coordinate, grid }, k) => {
        const row = rowOf.get(coordinate) ?? rowOf.size - 1 - coordinate;
        const key = row * (layout.origins.length + 1) + grid + 1;
        if (!numbers.has(key)) {
          numbers.set(key, gridOf.length);
          gridOf.push(grid);
          this.rows.push(row);
        }
        factors[channel * length + k] = numbers.get(key)!;
      }),
    );
    this.products = { grids: gridOf, factors, length };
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
    const { rows, probabilities, layout } = this;
    tables.reserve(sample.legs, this.coordinates.length + layout.inverse.common, rows.length, probabilities.length);
    let count = 0;
    for (let i = from; i < to; i++) {
      if (sample.weights[i] !== 0) tables.points[count++] = i;
      if (count < BLOCK && (i < to - 1 || count === 0)) continue;
      this.weighFactors(sample, count);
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

  private weighFactors({ legs, dimensions, momenta, variables }: Sample, count: number): void {
    const { points, positions, densities, values, bins, momenta: packed } = tables;
    const { rows, coordinates, layout, products } = this;
    const size = 4 * legs;
    for (let i = 0; i < count; i++) {
      for (let k = 0, from = points[i] * size; k < size; k++) packed[i * size + k] = momenta[from + k];
    }
    (this.locator ??= layout.locator(coordinates))(packed, count, legs, positions, densities);
    for (let variable = 0; variable < layout.inverse.common; variable++) {
      const row = (coordinates.length + variable) * count;
      for (let i = 0; i < count; i++) positions[row + i] = variables[points[i] * dimensions + variable];
      densities.fill(1, row, row + count);
    }
    values.fill(1, 0, BLOCK);
    for (let factor = 1; factor < rows.length; factor++) {
      const grid = products.grids[factor];
      const axis = grid < 0 ? UNIFORM : this.axes[grid];
      axis.weigh(positions, densities, rows[factor] * count, count, values, bins, factor * BLOCK);
    }
  }

  private sumChannels(count: number): void {
    const { values, products, totals } = tables;
    const { probabilities } = this;
    const { factors, length } = this.products;
    totals.fill(0);
    for (let channel = 0, at = 0; channel < probabilities.length; channel++, at += BLOCK) {
      const probability = probabilities[channel];
      for (let k = 0, next = channel * length; k < length; k += 3, next += 3) {
        const a = factors[next] * BLOCK;
        const b = factors[next + 1] * BLOCK;
        const c = factors[next + 2] * BLOCK;
        if (k === 0)
          for (let i = 0; i < count; i++)
            products[at + i] = probability * values[a + i] * values[b + i] * values[c + i];
        else for (let i = 0; i < count; i++) products[at + i] *= values[a + i] * values[b + i] * values[c + i];
      }
      for (let i = 0; i < count; i++) totals[i] += products[at + i];
    }
  }

  private shareBlock({ weights, channels, calls }: Sample, count: number): void {
    const { points, products, totals, terms, sizes } = tables;
    const { probabilities, positions, layout } = this;
    for (let i = 0; i < count; i++) {
      const point = points[i];
      const own = positions[channels[point] - layout.first];
      // On the very edge of phase space no density can be told, and the channels share the point equally.
      const isTold = totals[i] > 0 && totals[i] < Infinity;
      weights[point] *= isTold ? products[own * BLOCK + i] / totals[i] : 1 / probabilities.length;
      const size = isTold ? Math.abs(weights[point]) : 0;
      terms[i] = size / calls[point];
      sizes[i] = size / probabilities[own];
    }
  }
}
