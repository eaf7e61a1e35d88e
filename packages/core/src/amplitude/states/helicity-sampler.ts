import { choleskyFactor } from '../../model/colour/relations.js';
import type { Random } from '../../support/numeric/random.js';
import type { ColourSum } from '../rules/colour-sum.js';
import { draw } from './draw.js';
import { PartialTable, type Outputs, type Rows } from './partial-table.js';
import type { TransverseLegs } from './transverse-legs.js';

/**
 * Draws helicities exactly from the amplitudes of linear states, which are real for the most part and so much cheaper.
 * Given a choice of linear states that was drawn by its |M|², it draws a vector of an orthonormal basis of colours. The
 * chance of that vector is the same in every basis of spins, so the helicities can then be drawn for it alone.
 */
export class HelicitySampler {
  private readonly table: PartialTable;
  /** Row c has the components of the c-th orthonormal vector, from the c-th to the last that is not zero. */
  private readonly basis: readonly Float64Array[];
  private readonly rows: Rows;
  private readonly numbers: Rows;
  private readonly weights: Float64Array;

  /** @param corners The most that a cube has. */
  constructor({ partials, matrix }: ColourSum, outputs: Outputs, corners: number) {
    this.table = new PartialTable(partials, outputs);
    const factor = choleskyFactor(matrix);
    this.basis = factor.map((_, c) => {
      const column = Float64Array.from(factor.slice(c), (row) => row[c]);
      return column.slice(0, column.findLastIndex((entry) => entry !== 0) + 1);
    });
    this.rows = new Float64Array(2 * corners * matrix.length);
    this.numbers = new Float64Array(2 * corners);
    this.weights = new Float64Array(Math.max(corners, matrix.length));
  }

  /** A corner of the cube. */
  draw(values: Float64Array, factors: Float64Array, cube: TransverseLegs, random: Random): number {
    const { table, numbers, weights } = this;
    const corners = cube.choices.length;
    if (corners === 1) return 0;
    table.read(values, cube.choices, factors, this.rows);
    for (let colour = 0; colour < table.colours; colour++) {
      this.component(cube.corner, colour, 0);
      weights[colour] = numbers[0] ** 2 + numbers[1] ** 2;
    }
    const colour = draw(weights, table.colours, random);
    for (let corner = 0; corner < corners; corner++) this.component(corner, colour, 2 * corner);
    cube.toHelicities(numbers);
    for (let corner = 0; corner < corners; corner++)
      weights[corner] = numbers[2 * corner] ** 2 + numbers[2 * corner + 1] ** 2;
    return draw(weights, corners, random);
  }

  private component(corner: number, colour: number, target: number): void {
    const { rows } = this;
    const vector = this.basis[colour];
    let re = 0;
    let im = 0;
    for (let k = 0, at = 2 * (corner * this.basis.length + colour); k < vector.length; k++, at += 2) {
      re += vector[k] * rows[at];
      im += vector[k] * rows[at + 1];
    }
    this.numbers[target] = re;
    this.numbers[target + 1] = im;
  }
}
